namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign within one transaction.</summary>
internal sealed class LabelCampaign : Campaign
{
    private const int AnswersInAVisit = 1_000;

    public LabelCampaign(Session db, LabelPlan plan, DateTime now)
        : base(db, plan, now) => plan.Pool.CatchUp(db, Id, Totals);

    public override LabelPlan Plan => (LabelPlan)base.Plan;

    public override LabelSettings Settings => Plan.Settings;

    public override LabelLedger Ledger => (LabelLedger)base.Ledger;

    public override LabelTotals Totals => Ledger.Totals;

    /// <summary>Who holds what.</summary>
    public PoolState Pool => Plan.Pool;

    public PoolItems Items => new(this);

    public Turns Turns => new(this);

    public Money? OwnPriceOf(int invite) => Pool.Find(invite) is { } worker ? worker.Price : Db.PriceOf(Id, invite);

    public override void CheckInvites(int newcomers, Money? price)
    {
        CampaignTerms.CheckPrice(Ledger.PriceOf(price), "price", Settings.Terms.PriceStep);

        // Each worker has a confusion matrix, so many classes leave room for fewer workers.
        int classes = Settings.Schema.Target.Classes.Count;
        int workers = Totals.Invites + newcomers;
        if (newcomers > 0 && workers > Limits.WorkersFor(classes))
        {
            throw new InputException(
                $"Nobody was invited, because 'sellers' would make {Phrase.Count(workers)} workers, "
                    + $"and with {classes} classes the limit is {Phrase.Count(Limits.WorkersFor(classes))}.",
                "sellers"
            );
        }
    }

    public override void BeforePayout() => Turns.GatherEarnings();

    public override (Money, string) MostThatWorkEarns(int invite) =>
        (Ledger.PriceOf(OwnPriceOf(invite)).Times(AnswersInAVisit), "a thousand answers");

    protected override DateTime? EndOffersUntil(DateTime until, OfferState reason) => Turns.ReleaseUntil(until);

    protected override Snapshot ToSnapshot() => new LabelSnapshot(Head, Totals, PendingWork);
}
