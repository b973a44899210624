namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The ledger's rules for items and answers. An item that a worker holds is an open offer.</summary>
internal sealed class LabelLedger(Terms terms, Totals totals) : Ledger(terms, totals)
{
    public override LabelTotals Totals => (LabelTotals)base.Totals;

    /// <summary>A worker's pay for an answer: their own price, or else the campaign's.</summary>
    public Money PriceOf(Money? own) => own ?? Account.Terms.MaxPrice;

    protected override Totals? ApplyOwn(JournalEvent happened) =>
        happened switch
        {
            ItemsAdded { Items: > 0 } added => Totals with { Items = checked(Totals.Items + added.Items) },
            Assigned assigned => Assign(assigned),
            Answered answered => PayFor(answered),
            Released released => Release(released),
            Dismissed => Totals with { Dismissals = Totals.Dismissals + 1 },
            Earned earned => OweExtra(earned.Extra, Money.Zero, Money.Zero),
            _ => null,
        };

    protected override bool MayFollowClose(JournalEvent happened) =>
        happened is Earned || base.MayFollowClose(happened);

    private LabelTotals Assign(Assigned assigned)
    {
        Ensure(Phase == Phase.Open, "An item was given out while the campaign was paused.");
        Ensure(assigned.Worker >= 1 && assigned.Worker <= Totals.Invites, "The worker was not invited.");
        Ensure(assigned.Item >= 1 && assigned.Item <= Totals.Items, "The pool has no such item.");
        Account.ReserveAgreed(PriceOf(assigned.Price));
        return Totals;
    }

    /// <summary>The money is unpaid from now on. Its <see cref="Earned"/> only says which payment has it.</summary>
    private Totals PayFor(Answered answered)
    {
        var fee = Account.Terms.Fee.OnTop(answered.Earlier, answered.Price);
        Ensure(answered.Fee == fee, "The fee is not the one for that pay.");
        Account.Settle(answered.Price, answered.Price, answered.Earlier);
        return Owe(answered.Price, fee);
    }

    private LabelTotals Release(Released released)
    {
        Account.Lapse(PriceOf(released.Price));
        return Totals;
    }
}
