namespace Emptor.Files.Output;

/// <summary>Who a payout file is for.</summary>
internal enum PayoutFormat
{
    /// <summary>People, and any other payment system.</summary>
    Csv,

    /// <summary>Prolific's bulk bonus box.</summary>
    Prolific,

    /// <summary>PayPal Payouts Web.</summary>
    Paypal,
}

/// <summary>One payment, with its amounts already written to the currency's decimals.</summary>
internal sealed record PaymentLine(string Seller, string Amount, string Fee, string Currency, string Reference);

/// <summary>A batch of payments in the layout that a payment platform takes.</summary>
internal static class PayoutCsv
{
    private const int PaypalRows = 5_000;

    /// <summary>
    /// Prolific's file names no currency, so an amount in any other would be paid as pounds or dollars.
    /// </summary>
    public static bool Takes(PayoutFormat format, string currency) =>
        format != PayoutFormat.Prolific || currency is "GBP" or "USD";

    public static void Check(PayoutFormat format, string currency)
    {
        if (!Takes(format, currency))
        {
            throw new InputException(
                $"Prolific pays in GBP or USD, and this campaign is in {currency}. Choose another format.",
                nameof(format)
            );
        }
    }

    public static int Parts(PayoutFormat format, int payments) =>
        format == PayoutFormat.Paypal ? Math.Max(1, (payments + PaypalRows - 1) / PaypalRows) : 1;

    public static string FileName(string campaign, int batch, string currency, PayoutFormat format, int part) =>
        format switch
        {
            PayoutFormat.Prolific => $"{campaign}-payout-{batch}-prolific-{currency}.csv",
            PayoutFormat.Paypal => $"{campaign}-payout-{batch}-paypal-{part}.csv",
            _ => $"{campaign}-payout-{batch}.csv",
        };

    /// <param name="output">Where to write.</param>
    /// <param name="format">The layout. Only the plain one has a header.</param>
    /// <param name="part">Which file of the batch, from 1.</param>
    /// <param name="payments">The whole batch.</param>
    /// <param name="note">What PayPal shows to each recipient.</param>
    public static void Write(
        TextWriter output,
        PayoutFormat format,
        int part,
        IReadOnlyList<PaymentLine> payments,
        string note
    )
    {
        var rows = format switch
        {
            PayoutFormat.Prolific => payments.Select(ProlificRow),
            PayoutFormat.Paypal => PaypalPart(payments, part).Select(payment => PaypalRow(payment, note)),
            _ => payments.Select(PlainRow).Prepend(["seller", "amount", "currency", "fee", "reference"]),
        };
        bool isForPlatform = format != PayoutFormat.Csv;
        CsvOutput.Write(output, rows, isExact: cell => isForPlatform && IsAddress(cell));
    }

    private static string[] PlainRow(PaymentLine payment) =>
        [payment.Seller, payment.Amount, payment.Currency, payment.Fee, payment.Reference];

    private static string[] ProlificRow(PaymentLine payment) => [payment.Seller, payment.Amount];

    private static string[] PaypalRow(PaymentLine payment, string note) =>
        [payment.Seller, payment.Amount, payment.Currency, payment.Reference, Wording.Printable(note), "PAYPAL"];

    private static IEnumerable<PaymentLine> PaypalPart(IReadOnlyList<PaymentLine> payments, int part) =>
        payments.Skip((part - 1) * PaypalRows).Take(PaypalRows);

    /// <summary>
    /// An apostrophe would make it someone else's address, and without brackets it can call no function.
    /// </summary>
    private static bool IsAddress(string cell) => cell.IndexOf('@') > 0 && cell.All(IsAddressCharacter);

    private static bool IsAddressCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || "._@+-".Contains(character);
}
