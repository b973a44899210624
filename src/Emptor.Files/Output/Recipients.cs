using System.Text.RegularExpressions;

namespace Emptor.Files.Output;

/// <summary>
/// Finds sellers and currencies that a payment platform is unlikely to pay. None is refused, since the platform has the
/// last word.
/// </summary>
internal static partial class Recipients
{
    private static readonly string[] PaypalCurrencies =
        "AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF ILS JPY MXN MYR NOK NZD PHP PLN SEK SGD THB TWD USD".Split(' ');

    public static bool PaypalLists(string currency) => PaypalCurrencies.Contains(currency);

    /// <summary>PayPal's file takes only an e-mail address or a payer id for one of its own accounts.</summary>
    public static bool IsPhoneNumber(string recipient) => Phone().IsMatch(recipient);

    /// <summary>
    /// An apostrophe would make it someone else's address, and without brackets it can call no function.
    /// </summary>
    public static bool IsPlainAddress(string cell) =>
        cell.IndexOf('@') > 0
        && cell.All(character => char.IsAsciiLetterOrDigit(character) || "._@+-".Contains(character));

    public static bool IsBrokenAddress(string recipient) =>
        recipient.IndexOf('@') > 0 && !EmailAddress().IsMatch(recipient);

    /// <summary>Names the odd ones in a list that is mostly e-mail addresses.</summary>
    public static IEnumerable<Notice> CheckList(IReadOnlyList<string> sellers)
    {
        List<string> odd = [.. sellers.Where(seller => !EmailAddress().IsMatch(seller.Trim()))];
        if (odd.Count > 0 && 2 * odd.Count < sellers.Count)
        {
            yield return new Notice(
                $"Most are e-mail addresses, but not {Phrase.List(odd)}. "
                    + "Payouts name each exactly as invited, unless you correct the payee."
            );
        }
    }

    public static IEnumerable<string> CheckPayout(
        PayoutFormat format,
        string currency,
        IEnumerable<string> sellers,
        bool isHandedOver
    )
    {
        if (format == PayoutFormat.Paypal && !PaypalLists(currency))
        {
            yield return $"PayPal does not list the currency {currency}.";
        }

        var odd = sellers.Where(seller => !CanPay(format, seller)).Distinct().ToList();
        if (format == PayoutFormat.Paypal && !isHandedOver && odd.FindAll(IsPhoneNumber) is [_, ..] phones)
        {
            odd.RemoveAll(IsPhoneNumber);
            yield return $"PayPal takes no phone number, so its file leaves out {Phrase.List(phones)}. "
                + "What they are owed then moves to the next batch. Correct each payee to an e-mail address.";
        }

        if (odd.Count > 0)
        {
            string needs =
                format == PayoutFormat.Paypal
                    ? "PayPal needs an e-mail address or a payer id"
                    : "Prolific needs its own ids, of 24 characters";
            yield return $"{needs}, and the file names {Phrase.List(odd)}. "
                + "Correct the payee, and if the batch has been fetched, mark the payment as bounced.";
        }
    }

    private static bool CanPay(PayoutFormat format, string seller) =>
        format switch
        {
            PayoutFormat.Paypal => PaypalCanPay(seller),
            PayoutFormat.Prolific => ProlificId().IsMatch(seller),
            _ => true,
        };

    private static bool PaypalCanPay(string recipient)
    {
        bool getsApostrophe = FormulaGuard.LooksLikeFormula(recipient) && !IsPlainAddress(recipient);
        return !getsApostrophe && (EmailAddress().IsMatch(recipient) || PayerId().IsMatch(recipient));
    }

    [GeneratedRegex(@"^\+?([\s()./\p{Pd}]*[0-9]){7,16}$")]
    private static partial Regex Phone();

    [GeneratedRegex(@"^[^\s@<>,;:]+@[^\s@<>,;:.]+(\.[^\s@<>,;:.]+)+$")]
    private static partial Regex EmailAddress();

    [GeneratedRegex("^(?=.*[A-Z])[A-Z0-9]{13}$")]
    private static partial Regex PayerId();

    [GeneratedRegex("^[A-Za-z0-9]{24}$")]
    private static partial Regex ProlificId();
}
