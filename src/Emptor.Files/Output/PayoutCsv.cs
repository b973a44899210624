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
internal sealed record PaymentLine(string Seller, string Amount, string Fee, string Currency, string Reference)
{
    /// <summary>The parts of the amount, where the campaign has base pay.</summary>
    public (string BasePay, string Price)? Parts { get; init; }
}

/// <summary>A batch of payments in the layout that a payment platform takes.</summary>
internal static class PayoutCsv
{
    private const int ProlificRows = 200;
    private const int PaypalRows = 5_000;

    /// <summary>
    /// Prolific's file names no currency, so an amount in any other would be paid as pounds or dollars.
    /// </summary>
    public static bool Takes(PayoutFormat format, string currency) =>
        format != PayoutFormat.Prolific || currency is "GBP" or "USD";

    public static string Title(this PayoutFormat format) =>
        format switch
        {
            PayoutFormat.Csv => "CSV",
            PayoutFormat.Prolific => "Prolific",
            _ => "PayPal",
        };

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

    /// <summary>
    /// Whether amounts get a decimal comma, which PayPal demands of senders in countries that use one.
    /// </summary>
    /// <param name="format">The layout.</param>
    /// <param name="mark">point, comma, or null for a point.</param>
    public static bool HasDecimalComma(PayoutFormat format, string? mark) =>
        mark switch
        {
            null or "point" => false,
            "comma" when format == PayoutFormat.Paypal => true,
            "comma" => throw new InputException("Only PayPal's files can have decimal commas.", "decimal"),
            _ => throw new InputException($"The decimal mark is point or comma, not {Phrase.Quote(mark)}.", "decimal"),
        };

    /// <summary>The number of files that a platform needs a batch in.</summary>
    public static int Parts(PayoutFormat format, int payments) =>
        payments == 0 ? 1 : ((payments - 1) / RowsInPart(format)) + 1;

    /// <summary>The payments in one of those files, which are numbered from 1.</summary>
    public static IEnumerable<T> Part<T>(IEnumerable<T> payments, PayoutFormat format, int part) =>
        payments.Skip((part - 1) * RowsInPart(format)).Take(RowsInPart(format));

    public static string FileName(
        string campaign,
        int batch,
        string currency,
        PayoutFormat format,
        int part,
        int parts
    ) =>
        format switch
        {
            PayoutFormat.Prolific when parts == 1 => $"{campaign}-payout-{batch}-prolific-{currency}.csv",
            PayoutFormat.Prolific => $"{campaign}-payout-{batch}-prolific-{currency}-{part}.csv",
            PayoutFormat.Paypal => $"{campaign}-payout-{batch}-paypal-{part}.csv",
            _ => $"{campaign}-payout-{batch}.csv",
        };

    /// <param name="output">Where to write.</param>
    /// <param name="format">The layout. Only the plain one has a header.</param>
    /// <param name="payments">The payments of this file.</param>
    /// <param name="note">What PayPal shows to each recipient.</param>
    /// <param name="hasBasePay">Whether the plain layout also has the parts of each amount.</param>
    public static void Write(
        TextWriter output,
        PayoutFormat format,
        IEnumerable<PaymentLine> payments,
        string note,
        bool hasBasePay
    )
    {
        string[] partNames = hasBasePay ? ["base_pay", "price"] : [];
        var rows = format switch
        {
            PayoutFormat.Prolific => payments.Select(ProlificRow),
            PayoutFormat.Paypal => payments.Select(payment => PaypalRow(payment, note)),
            _ => payments.Select(PlainRow).Prepend(["seller", "amount", "currency", "fee", "reference", .. partNames]),
        };
        bool isForPlatform = format != PayoutFormat.Csv;
        CsvOutput.Write(output, rows, isExact: cell => isForPlatform && Recipients.IsPlainAddress(cell));
    }

    private static string[] PlainRow(PaymentLine payment)
    {
        string[] parts = payment.Parts is var (basePay, price) ? [basePay, price] : [];
        return [payment.Seller, payment.Amount, payment.Currency, payment.Fee, payment.Reference, .. parts];
    }

    private static string[] ProlificRow(PaymentLine payment) => [payment.Seller, payment.Amount];

    private static string[] PaypalRow(PaymentLine payment, string note) =>
        [payment.Seller, payment.Amount, payment.Currency, payment.Reference, Phrase.Printable(note), "PAYPAL"];

    private static int RowsInPart(PayoutFormat format) =>
        format switch
        {
            PayoutFormat.Prolific => ProlificRows,
            PayoutFormat.Paypal => PaypalRows,
            _ => int.MaxValue,
        };
}
