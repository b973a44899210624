using System.Globalization;

namespace Emptor.Campaigns;

/// <summary>What names one payment within its campaign, in the journal and in a payout's files.</summary>
internal static class PaymentReference
{
    /// <summary>A price, together with any base pay.</summary>
    public static string OfPurchase(int purchase) => purchase.ToString(CultureInfo.InvariantCulture);

    /// <summary>Base pay alone.</summary>
    public static string OfAnswer(int answer) => $"a{answer}";

    /// <summary>A compensation, or the repeat of a payment that bounced.</summary>
    public static string OfExtra(int extra) => $"e{extra}";
}
