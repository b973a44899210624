namespace Emptor.Campaigns.Kinds.Records;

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

/// <summary>Erases, voids, leaves out and puts back purchased records. Each command is safe to repeat.</summary>
internal sealed class Amendments(RecordCampaign campaign)
{
    /// <summary>Acts on several purchases at once: on all of them or, if one is refused, on none.</summary>
    public List<PurchaseRow> Apply(ReviewAction action, IReadOnlyList<int> numbers)
    {
        CheckCount(numbers.Count);
        var purchases = numbers.Distinct().Select(number => campaign.Db.RequirePurchase(campaign.Id, number)).ToList();
        if (action == ReviewAction.Void)
        {
            purchases.ForEach(RefuseVoidAfterPayout);
            return purchases.ConvertAll(purchase => Erase(purchase.Number, voids: true));
        }

        if (action == ReviewAction.PutBack && purchases.Find(purchase => purchase.Record is null) is { } erased)
        {
            throw new InputException(
                $"The record of purchase {erased.Number} was erased, so it cannot be put back.",
                "purchases"
            );
        }

        return purchases.ConvertAll(purchase => SetLeftOut(purchase, action == ReviewAction.LeaveOut));
    }

    /// <exception cref="InputException">One request cannot act on so many purchases.</exception>
    public static void CheckCount(int purchases)
    {
        if (purchases is 0 or > RecordLimits.PurchasesAtOnce)
        {
            string most = Phrase.Count(RecordLimits.PurchasesAtOnce);
            throw new InputException($"Choose from 1 to {most} purchases.", nameof(purchases));
        }
    }

    /// <summary>Removes a purchase's record. Voiding also returns its money to the budget.</summary>
    public PurchaseRow Erase(int number, bool voids, bool bySeller = false)
    {
        var purchase = campaign.Db.RequirePurchase(campaign.Id, number);
        bool wasVoided = purchase.State == PurchaseState.Voided;
        bool refunds = voids && !wasVoided;
        if (voids)
        {
            RefuseVoidAfterPayout(purchase);
        }

        if (purchase.State == PurchaseState.Held)
        {
            campaign.Db.OverwriteRecord(campaign.Id, number);
            campaign.Append(new Erased(number, bySeller ? true : null));
            if (bySeller)
            {
                campaign.Db.MarkWithdrawn(campaign.Id, number);
            }
        }

        if (refunds)
        {
            campaign.Append(new Voided(number, purchase.Price));
        }

        var state = voids || wasVoided ? PurchaseState.Voided : PurchaseState.Erased;
        campaign.Db.SetState(campaign.Id, number, state);
        return purchase with { State = state, Record = null, IsLeftOut = false };
    }

    private void RefuseVoidAfterPayout(PurchaseRow purchase)
    {
        if (purchase.State != PurchaseState.Voided && purchase.Number <= campaign.Totals.PaidThrough)
        {
            throw new RefusalException(
                Refusal.AlreadyPaid,
                $"Purchase {purchase.Number} is in a payout, so it cannot be voided. Its record can still be erased."
            );
        }
    }

    private PurchaseRow SetLeftOut(PurchaseRow purchase, bool isLeftOut)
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
