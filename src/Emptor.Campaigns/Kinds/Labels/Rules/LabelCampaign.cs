namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign within one transaction.</summary>
internal sealed class LabelCampaign : Campaign
{
    private const int AnswersInAVisit = 1_000;

    public LabelCampaign(Session db, LabelPlan plan, DateTime now)
        : base(db, plan, now)
    {
        plan.Pool.CatchUp(db, Id, Totals);
        NothingToAskAt = ((LabelSnapshot)Before).NothingToAskAt;
    }

    public override LabelPlan Plan => (LabelPlan)base.Plan;

    public override LabelSettings Settings => Plan.Settings;

    public override LabelLedger Ledger => (LabelLedger)base.Ledger;

    public override LabelTotals Totals => Ledger.Totals;

    /// <summary>Who holds what.</summary>
    public PoolState Pool => Plan.Pool;

    /// <inheritdoc cref="LabelSnapshot.NothingToAskAt"/>
    public PoolStanding? NothingToAskAt { get; set; }

    public PoolItems Items => new(this);

    public Imports Imports => new(this);

    public PoolCorrections PoolCorrections => new(this);

    public SpotChecks SpotChecks => new(this);

    public Turns Turns => new(this);

    protected override bool HasChanged => base.HasChanged || NothingToAskAt != ((LabelSnapshot)Before).NothingToAskAt;

    public TierEntry TierOf(int invite) =>
        Settings.TierOf(Pool.Find(invite) is { } worker ? worker.Tier : Db.TierOf(Id, invite));

    /// <summary>Stores one of the pool's events. The journal must get its own.</summary>
    public void Record(PoolEvent happened)
    {
        Db.AddPoolEvent(Id, Pool.Events + 1, happened);
        Pool.Apply(happened);
    }

    /// <summary>An event of the present time.</summary>
    public PoolEvent NewEvent(PoolEventKind kind, int invite = 0, int turn = 0, int item = PoolEvent.NoItem) =>
        new(kind, invite, turn, item, EventTime);

    /// <summary>A draft or a preview has its items before its journal.</summary>
    public override void AfterCreation()
    {
        if (Db.CountItems(Id) is > 0 and var items)
        {
            Append(new ItemsAdded(items));
        }
    }

    public override string? PlaceInTier(int newcomers, IReadOnlyCollection<InviteRow> known, string? tier)
    {
        string? name = tier is null ? null : Settings.RequireTier(tier).StoredName();
        var toMove = known.Where(invite => tier is not null && invite.Tier != name).ToList();
        if (toMove.Find(invite => Pool.Find(invite.Number) is not null) is { } started)
        {
            throw new InputException(
                $"Nobody was invited, because {Phrase.Quote(started.Identity)} has had items in the tier "
                    + $"{Phrase.Quote(Settings.TierOf(started.Tier).Name)}, and stays there. "
                    + "Invite them under another reference, and set its payee.",
                "tier"
            );
        }

        CheckRoomForWorkers(newcomers, "sellers");
        foreach (var invite in toMove)
        {
            RefuseIfClosed();
            Append(new TierChanged(invite.Tier, name));
            Db.SetTier(Id, invite.Number, name);
        }

        return name;
    }

    /// <summary>Each worker has a confusion matrix, so many classes leave room for fewer workers.</summary>
    /// <exception cref="InputException">There is none for so many more.</exception>
    public void CheckRoomForWorkers(int newcomers, string field)
    {
        int classes = Settings.Schema.Target.Classes.Count;
        int workers = Totals.Invites + Pool.Workers.Count(worker => worker.Invite < 0) + newcomers;
        if (newcomers > 0 && workers > Limits.WorkersFor(classes))
        {
            throw new InputException(
                $"Nothing was done, because '{field}' would make {Phrase.Count(workers)} workers, "
                    + $"and with {classes} classes the limit is {Phrase.Count(Limits.WorkersFor(classes))}.",
                field
            );
        }
    }

    public override void BeforePayout() => Turns.GatherEarnings();

    public override (Money, string) MostThatWorkEarns(int invite) =>
        (TierOf(invite).Price.Times(AnswersInAVisit), "a thousand answers");

    protected override DateTime? EndOffersUntil(DateTime until, OfferState reason) => Turns.ReleaseUntil(until);

    protected override Snapshot ToSnapshot() =>
        new LabelSnapshot(Head, Totals, PendingWork) { NothingToAskAt = NothingToAskAt };
}
