namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A record campaign within one transaction, with the pacer and the strategy that set its prices.</summary>
internal sealed class RecordCampaign : Campaign
{
    /// <summary>What the pacer and the strategy are restored from, and save themselves into.</summary>
    private readonly Dictionary<string, double> _pacing;
    private readonly HashSet<int> _invitesWithoutOffer = [];
    private ILiveStrategy? _strategy;
    private Pacer? _pacer;

    public RecordCampaign(Session db, RecordPlan plan, DateTime now)
        : base(db, plan, now)
    {
        var before = (RecordSnapshot)Before;
        _pacing = before.Pacing;
        Line = before.Line ?? WaitingLine.Empty;
        HeldPlaces = before.HeldPlaces;
        plan.ForgetDroppedModels(PendingWork);
    }

    public override RecordPlan Plan => (RecordPlan)base.Plan;

    public override RecordSettings Settings => Plan.Settings;

    public override RecordLedger Ledger => (RecordLedger)base.Ledger;

    public override RecordTotals Totals => Ledger.Totals;

    public new ModelWork PendingWork
    {
        get => (ModelWork)base.PendingWork;
        set => base.PendingWork = value;
    }

    public WaitingLine Line { get; set; }

    /// <inheritdoc cref="RecordSnapshot.HeldPlaces"/>
    public int HeldPlaces { get; set; }

    public override Money HeldForPlaces => Settings.Terms.CostOfSale(Settings.Terms.LowestPrice).Times(HeldPlaces);

    /// <summary>The model that new offers price by.</summary>
    public PricingModel Model =>
        Plan.FindModel(Db, Totals.Model) ?? throw new InvalidOperationException("The latest model is missing.");

    /// <summary>The strategy's pricing half, restored when it is first needed.</summary>
    public ILiveStrategy Strategy =>
        _strategy ??= Pacing.RestoreStrategy(Settings, Ledger.Account.Terms, _pacing, Model);

    /// <summary>The pacer, restored when it is first needed.</summary>
    public Pacer Pacer => _pacer ??= Pacing.RestorePacer(Settings, Ledger, _pacing);

    public Admission Admission => new(this);

    public SellerPlaces Places => new(this);

    public Offers Offers => new(this);

    public Sales Sales => new(this);

    public Amendments Amendments => new(this);

    public PlanChanges PlanChanges => new(this);

    public PricingModels PricingModels => new(this);

    protected override bool HasChanged =>
        base.HasChanged
        || (Before is RecordSnapshot before && (LineToStore, HeldPlaces) != (before.Line, before.HeldPlaces));

    private WaitingLine? LineToStore => Line is { Places.IsEmpty: true, LastOfferEnded: null } ? null : Line;

    /// <summary>An invite's offer, if it has had one.</summary>
    public OfferRow? FindOffer(int invite)
    {
        // The caller may go on to make an offer, so a prefetched answer is used only once.
        bool isKnownToHaveNone = _invitesWithoutOffer.Remove(invite);
        return isKnownToHaveNone ? null : Db.FindOffer(Id, invite);
    }

    public override JournalHead Append(JournalEvent happened)
    {
        var head = base.Append(happened);
        if (happened is ToppedUp or Planned or Published)
        {
            // The strategy was made for the old terms and the old model, so it must be made again.
            SaveAndDropStrategy();
        }
        else if (happened is Paused or Resumed)
        {
            // Nobody can come during a pause, so that time says nothing of their rate.
            Pacer.Forecast.SkipTo(Pacing.Seconds(EventTime));
        }

        return head;
    }

    public override void BeforeCommands(IReadOnlyCollection<int> invites)
    {
        base.BeforeCommands(invites);
        if (PendingWork.HasModelsToDrop)
        {
            PricingModels.DropStaleModels();
        }

        // One query finds out which of them have no offer, which saves a query for each.
        if (invites.Count > 1)
        {
            _invitesWithoutOffer.UnionWith(invites.Except(Db.InvitesWithOffers(Id, invites)));
        }
    }

    /// <summary>Publishes a model that knows only the warm start.</summary>
    public override void AfterCreation()
    {
        Deadline.RequireAhead(Settings.File.Deadline, Now);
        PricingModels.Publish(new Refit(Settings.NewLearner().FitParameters(), Through: 0, Amendments: 0));
    }

    public override void AfterRevoking(int invite) => Admission.Dismiss(invite);

    public override (Money, string) MostThatWorkEarns(int invite) =>
        (Settings.Terms.MaxPrice + Settings.Terms.BasePay, "a sale");

    protected override DateTime? EndOffersUntil(DateTime until, OfferState reason)
    {
        var ofOffers = Offers.RefuseUntil(until, reason);
        if (reason == OfferState.Closed)
        {
            Places.PayAll();
        }

        var ofPlaces = Places.ReleaseExpired();
        PricingModels.DropStaleModels();
        return ofPlaces < ofOffers ? ofPlaces : ofOffers ?? ofPlaces;
    }

    protected override Snapshot ToSnapshot()
    {
        SaveAndDropStrategy();
        _pacer?.SaveOrRestore(new PacingState(_pacing, restoring: false), Totals.Purchases);
        return new RecordSnapshot(Head, Totals, PendingWork)
        {
            Pacing = new(_pacing),
            Line = LineToStore,
            HeldPlaces = HeldPlaces,
        };
    }

    private void SaveAndDropStrategy()
    {
        _strategy?.SaveOrRestore(new PacingState(_pacing, restoring: false));
        _strategy = null;
    }
}
