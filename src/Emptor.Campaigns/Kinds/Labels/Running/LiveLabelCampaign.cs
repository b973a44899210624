namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign in this process, with the fits that weigh its answers. Thread-safe.</summary>
internal sealed class LiveLabelCampaign : LiveCampaign
{
    private readonly PoolModel _model;

    public LiveLabelCampaign(CampaignPlan plan, CampaignHost host)
        : base(plan, host)
    {
        Loader = new PoolLoader(Store, Plan);
        Adviser = new PoolAdviser(Loader, Plan, error => host.Report(Id, error));
        Curve = new PoolCurve(Plan, error => host.Report(Id, error));
        Finish = new FinishWatch(Plan, Adviser, standing => DoAsync(rules => rules.NothingToAskAt = standing));
        _model = new PoolModel(Adviser, Plan);
    }

    public override LabelPlan Plan => (LabelPlan)base.Plan;

    public override LabelSettings Settings => Plan.Settings;

    public PoolLoader Loader { get; }

    public PoolAdviser Adviser { get; }

    public PoolCurve Curve { get; }

    public FinishWatch Finish { get; }

    protected override bool IsIdle => Finish.IsIdle && base.IsIdle;

    /// <inheritdoc cref="LiveCampaign.DoAsync"/>
    public Task<T> DoAsync<T>(Func<LabelCampaign, T> change) =>
        base.DoAsync(campaign => change((LabelCampaign)campaign));

    /// <summary>
    /// Runs a command that erases something, and removes the copies that this process and the store keep.
    /// </summary>
    public async Task<T> EraseAsync<T>(Func<LabelCampaign, T> erase, CancellationToken cancellation)
    {
        try
        {
            return await DoAsync(erase);
        }
        finally
        {
            // A repeat finds nothing left to erase, and must still finish the work.
            await OwnThread.RunAsync(Store.Scrub);
            await Adviser.CurrentAsync(cancellation);
        }
    }

    public override Task<Model> ModelAsync(CancellationToken cancellation) => _model.GetAsync(cancellation);

    public override async Task StopAsync()
    {
        await Finish.StopAsync();
        await Adviser.StopAsync();
        await Curve.StopAsync();
        await base.StopAsync();
    }

    protected override void AfterCommit(Snapshot committed) => Finish.CheckIfDue(committed);
}
