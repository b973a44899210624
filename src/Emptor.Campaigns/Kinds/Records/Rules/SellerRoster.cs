namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A record campaign's sellers. Each has one payment for their answer: its base pay, and any price.</summary>
internal sealed class SellerRoster(Session db, string campaign, BasePayment? basePay) : Roster(db, campaign)
{
    public override int CountPricesIn(PayoutRow payout) => Db.CountPricesToPay(CampaignId, payout);

    public override Dictionary<ParticipantState, int> CountByState() => Db.CountSellers(CampaignId);

    protected override IEnumerable<PayoutItem> PurchasesIn(PayoutRow payout)
    {
        var items = basePay is null ? Db.PricesToPay(CampaignId, payout) : Db.AnswersToPay(CampaignId, payout);
        return items.Select(item => item.With(basePay));
    }

    protected override IEnumerable<(RosterRow, IEnumerable<ParticipantPayment>)> WithEarnings(
        InviteRange invites,
        List<PayoutRow> payouts,
        ILookup<int, ParticipantPayment> extras
    )
    {
        foreach (var seller in Db.SellerRows(CampaignId, invites))
        {
            var others = extras[seller.Row.Invite];
            var payment = PaymentForAnswer(seller, payouts);
            yield return (seller.Row, payment?.Item.Amount > Money.Zero ? others.Prepend(payment) : others);
        }
    }

    private ParticipantPayment? PaymentForAnswer(SellerRow seller, List<PayoutRow> payouts)
    {
        var row = seller.Row;
        if (row is { Purchase: { } purchase, State: not ParticipantState.Voided })
        {
            var item = Item(PaymentReference.OfPurchase(purchase), seller.Price, seller.Fee);
            return new ParticipantPayment(item, payouts.Find(payout => purchase <= payout.LastPurchase)?.Number);
        }

        if (seller.Answer is { } answer)
        {
            var item = Item(PaymentReference.OfAnswer(answer), Money.Zero, Money.Zero);
            return new ParticipantPayment(item, payouts.Find(payout => answer <= payout.LastAnswer)?.Number);
        }

        return null;

        PayoutItem Item(string reference, Money price, Money fee) =>
            new PayoutItem(reference, row.Invite, row.Participant, BasePay: Money.Zero, price, fee).With(basePay);
    }
}
