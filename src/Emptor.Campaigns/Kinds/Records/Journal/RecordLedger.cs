namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The ledger's rules for offers, sales and what becomes of purchased records.</summary>
/// <param name="terms">The terms at the start.</param>
/// <param name="totals">The sum of the events so far.</param>
/// <param name="version">The journal's version. In the first, an expired offer uses up its arrival.</param>
internal sealed class RecordLedger(Terms terms, Totals totals, int version) : Ledger(terms, totals)
{
    public override RecordTotals Totals => (RecordTotals)base.Totals;

    /// <summary>Whether an offer that ends for this reason is no answer, and so costs nothing.</summary>
    public bool Lapses(OfferState reason) => reason == OfferState.Expired && version > 1;

    protected override Totals? ApplyOwn(JournalEvent happened) =>
        happened switch
        {
            Published published => Publish(published),
            Offered offered => Offer(offered),
            Refused refused => Refuse(refused),
            Sold sold => Sell(sold),
            Erased erased => Totals with
            {
                Erased = Totals.Erased + 1,
                Withdrawn = Totals.Withdrawn + (erased.BySeller is true ? 1 : 0),
            },
            LeftOut or PutBack => Totals with { Reviewed = Totals.Reviewed + 1 },
            Voided voided => Void(voided),
            _ => null,
        };

    protected override bool MayFollowClose(JournalEvent happened) =>
        happened is Published or Erased or LeftOut or PutBack or Voided || base.MayFollowClose(happened);

    private RecordTotals Publish(Published published)
    {
        Ensure(published.Model == Totals.Model + 1, "The model's number is out of order.");
        return Totals with { Model = published.Model };
    }

    private RecordTotals Offer(Offered offered)
    {
        bool wasInvited = offered.Invite >= 1 && offered.Invite <= Totals.Invites;
        Ensure(Phase == Phase.Open || offered.HeldPlace is true, "An offer was made while the campaign was paused.");
        Ensure(wasInvited, "The offer is for a seller who was not invited.");
        Ensure(offered.Model == Totals.Model, "The offer does not use the latest model.");

        // Sharing the free money, keeping some for the time up to a deadline, or answering lies lowers a cap.
        bool mayBeLower = version > 1 || Account.Terms.HasDeadline;
        bool capIsRight = mayBeLower ? offered.Cap <= Account.HighestCap : offered.Cap == Account.HighestCap;
        Ensure(capIsRight, "The cap does not follow from the max price and the free money.");
        Account.Reserve(offered.Ceiling);
        return Totals;
    }

    private Totals Refuse(Refused refused)
    {
        if (!Lapses(refused.Reason))
        {
            return Settle(refused.Ceiling, Money.Zero, refused.BasePay);
        }

        Ensure(refused.BasePay is null, "An offer that expired has no base pay.");
        Account.Lapse(refused.Ceiling);
        return Totals;
    }

    /// <summary>Ends an offer, and adds what its seller gets to what is unpaid.</summary>
    private Totals Settle(Money ceiling, Money price, BasePayment? basePay)
    {
        var terms = Account.Terms;
        Ensure(basePay == BasePayment.Of(terms), "The base pay is not that of the terms.");
        Account.Settle(ceiling, price);
        return Owe(terms.BasePay + price, terms.Fee.OnBasePay + terms.Fee.On(price));
    }

    private Totals Sell(Sold sold)
    {
        Ensure(sold.Purchase == Totals.Purchases + 1, "The purchase's number is out of order.");
        Ensure(sold.Price.IsMultipleOf(Account.Terms.PriceStep), "The price is no multiple of the price step.");
        Ensure(sold.Price >= Account.Terms.MinPrice, "The price is below the min price.");
        Ensure(sold.Cost >= Money.Zero && sold.Cost <= sold.Price, "The price does not cover the cost.");
        Ensure(sold.BuyProbability is > 0 and <= 1, "The buy probability is not above 0 and at most 1.");
        Ensure(sold.Fee == Account.Terms.Fee.On(sold.Price), "The fee is not the one for that price.");
        Ensure(!(sold.Wording < 1 || sold.Wording > Totals.Wording()), "There has been no such wording.");
        return Settle(sold.Ceiling, sold.Price, sold.BasePay) with { Purchases = sold.Purchase };
    }

    private RecordTotals Void(Voided voided)
    {
        Ensure(voided.Purchase > Totals.PaidThrough, "The purchase was voided after its payout.");
        Account.Refund(voided.Price);
        return Totals with
        {
            Voided = Totals.Voided + 1,
            Unpaid = Totals.Unpaid - voided.Price,
            UnpaidFees = Totals.UnpaidFees - Account.Terms.Fee.On(voided.Price),
        };
    }
}
