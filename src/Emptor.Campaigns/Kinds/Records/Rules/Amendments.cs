using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>
/// What the operator can do about a doubtful purchase. The names are those of the routes and commands.
/// </summary>
internal enum ReviewAction
{
    /// <summary>The model no longer learns from the record, which is still held and paid for.</summary>
    LeaveOut,

    /// <summary>The model learns from it again.</summary>
    PutBack,

    /// <summary>The record is erased, and its money goes back to the budget.</summary>
    Void,
}

/// <summary>Acts on several purchases at once: on all of them or, if one is refused, on none. Safe to repeat.</summary>
internal static class Reviewing
{
    public static List<PurchaseRow> Apply(this Campaign campaign, ReviewAction action, IReadOnlyList<int> numbers)
    {
        CheckCount(numbers.Count);
        var purchases = numbers.Distinct().Select(number => campaign.Db.RequirePurchase(campaign.Id, number)).ToList();
        if (action == ReviewAction.Void)
        {
            purchases.ForEach(campaign.RefuseVoidAfterPayout);
            return purchases.ConvertAll(purchase => campaign.Erase(purchase.Number, voids: true));
        }

        if (action == ReviewAction.PutBack && purchases.Find(purchase => purchase.Record is null) is { } erased)
        {
            throw new InputException(
                $"The record of purchase {erased.Number} was erased, so it cannot be put back.",
                "purchases"
            );
        }

        return purchases.ConvertAll(purchase => campaign.SetLeftOut(purchase, action == ReviewAction.LeaveOut));
    }

    /// <exception cref="InputException">One request cannot act on so many purchases.</exception>
    public static void CheckCount(int purchases)
    {
        if (purchases is 0 or > CampaignLimits.PurchasesAtOnce)
        {
            string most = Phrase.Count(CampaignLimits.PurchasesAtOnce);
            throw new InputException($"Choose from 1 to {most} purchases.", nameof(purchases));
        }
    }

    private static PurchaseRow SetLeftOut(this Campaign campaign, PurchaseRow purchase, bool isLeftOut)
    {
        // An erased record is in no model anyway.
        if (purchase.Record is null || purchase.IsLeftOut == isLeftOut)
        {
            return purchase;
        }

        campaign.Db.SetLeftOut(campaign.Id, purchase.Number, isLeftOut);
        campaign.Append(isLeftOut ? new LeftOut(purchase.Number) : new PutBack(purchase.Number));
        return purchase with { IsLeftOut = isLeftOut };
    }
}
