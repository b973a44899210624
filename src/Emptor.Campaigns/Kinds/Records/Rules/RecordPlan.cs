namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A record campaign's plan, with the published models that its writer has read.</summary>
internal sealed class RecordPlan(CampaignRow row, CampaignSettings settings) : CampaignPlan(row, settings)
{
    private const int MaxCachedModels = 32;

    private readonly Dictionary<int, PricingModel> _models = [];

    /// <summary>These change whenever models are dropped from the store.</summary>
    private (int LearntAmendments, int? DropModelsBelow) _lastSeen;

    public override RecordSettings Settings => (RecordSettings)base.Settings;

    public override int JournalVersion => Settings.CountsOnlyAnswers ? Created.UsualVersion : 1;

    public override RecordCampaign Open(Session db, DateTime now) => new(db, this, now);

    public override RecordLedger LedgerOf(Totals totals) => new(Settings.Terms, totals, JournalVersion);

    public override Roster Roster(Session db) => new SellerRoster(db, Id, BasePayment.Of(Settings.Terms));

    /// <summary>
    /// A published model, or null if it was dropped after an erasure. Only the campaign's writer may ask.
    /// </summary>
    public PricingModel? FindModel(Session db, int number)
    {
        if (_models.TryGetValue(number, out var cached))
        {
            return cached;
        }

        if (db.FindModel(Id, number) is not { } stored)
        {
            return null;
        }

        if (_models.Count == MaxCachedModels)
        {
            int oldest = _models.Keys.Min();
            _models.Remove(oldest);
        }

        var model = new PricingModel(Settings, stored);
        _models[number] = model;
        return model;
    }

    /// <summary>Forgets the models if another replica may have dropped some.</summary>
    public void ForgetDroppedModels(ModelWork pending)
    {
        var current = (pending.LearntAmendments, pending.DropModelsBelow);
        if (current != _lastSeen)
        {
            _lastSeen = current;
            ForgetCaches();
        }
    }

    /// <summary>Also needed when models are dropped.</summary>
    public override void ForgetCaches() => _models.Clear();

    protected override bool IsExhausted(Snapshot snapshot)
    {
        var own = (RecordSnapshot)snapshot;
        var pacer = Pacing.RestorePacer(Settings, LedgerOf(own.Totals), own.Pacing);
        return own.HeldPlaces == 0 && Admission.WhyNoOffers(Phase.Open, pacer) is not null;
    }

    protected override Created Complete(Created start) =>
        (Settings.Protocol == Protocol.Sealed ? start.With(SealAudit.Mark) : start) with
        {
            MinPrice = Settings.File.MinPrice,
            BasePay = Settings.File.BasePay,
            Deadline = Settings.File.Deadline,
            PointWorth = Settings.File.PointWorth,
            Margin = Settings.File.Margin,
        };

    protected override Snapshot FirstSnapshot(Created start, JournalHead head) =>
        new RecordSnapshot(head, RecordTotals.At(start), new ModelWork());
}
