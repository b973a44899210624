using System.Diagnostics;
using Emptor.Estimates;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A record campaign in this process, with the refits that run beside its writer. Thread-safe.</summary>
internal sealed class LiveRecordCampaign : LiveCampaign
{
    private static readonly TimeSpan PauseAfterFailedRefit = TimeSpan.FromSeconds(1);

    private readonly BuyersJournal _buyersJournal;
    private readonly Lock _refitLock = new();
    private volatile Task _backgroundRefit = Task.CompletedTask;
    private bool _stopping;

    public LiveRecordCampaign(CampaignPlan plan, CampaignHost host)
        : base(plan, host)
    {
        var purchases = new PurchaseLoader(Store, Plan);
        Trainer = new Trainer(purchases, Plan);
        Models = new ModelCache(purchases, Plan);
        Reviews = new ReviewCache(purchases, Plan);
        Samples = new SampleLoader(Store, Plan);
        _buyersJournal = new BuyersJournal(Store, Plan);
    }

    public override RecordPlan Plan => (RecordPlan)base.Plan;

    public override RecordSettings Settings => Plan.Settings;

    public Trainer Trainer { get; }

    public ModelCache Models { get; }

    public ReviewCache Reviews { get; }

    public SampleLoader Samples { get; }

    protected override bool IsIdle => _backgroundRefit.IsCompleted && base.IsIdle;

    /// <inheritdoc cref="LiveCampaign.DoAsync"/>
    public Task<T> DoAsync<T>(Func<RecordCampaign, T> change, int? invite = null) =>
        base.DoAsync(campaign => change((RecordCampaign)campaign), invite);

    /// <inheritdoc cref="LiveCampaign.ChangeAsync"/>
    public async Task<RecordSnapshot> ChangeAsync(Action<RecordCampaign> change) =>
        (RecordSnapshot)await base.ChangeAsync(campaign => change((RecordCampaign)campaign));

    /// <summary>Erases or voids a purchase, and returns once neither the store nor any model has its record.</summary>
    public async Task<PurchaseRow> EraseAsync(int number, bool voids, bool bySeller = false)
    {
        var purchase = await DoAsync(campaign => campaign.Amendments.Erase(number, voids, bySeller));
        await LearnOfAmendmentsAsync(erases: true);
        return purchase;
    }

    /// <summary>Acts on some purchases, and returns once the models follow.</summary>
    public async Task<List<PurchaseRow>> ApplyAsync(ReviewAction action, IReadOnlyList<int> numbers)
    {
        var purchases = await DoAsync(campaign => campaign.Amendments.Apply(action, numbers));
        await LearnOfAmendmentsAsync(erases: action == ReviewAction.Void);
        return purchases;
    }

    public override Task<Model> ModelAsync(CancellationToken cancellation) =>
        Settings.HasModel
            ? Models.ModelAsync(cancellation)
            : throw new InputException("This campaign asks one question, so there is nothing to predict it from.");

    public override IEnumerable<byte[]> BuyersJournal() => _buyersJournal.EachPiece();

    public override Task<JournalHead> BuyersHeadAsync(JournalHead original) => _buyersJournal.HeadForAsync(original);

    public override async Task StopAsync()
    {
        lock (_refitLock)
        {
            _stopping = true;
        }

        await _backgroundRefit;
        await base.StopAsync();
    }

    protected override void AfterCommit(Snapshot committed)
    {
        if (!((RecordSnapshot)committed).RefitIsDue())
        {
            return;
        }

        lock (_refitLock)
        {
            // If the task is still running, it goes on by itself until no refit is due.
            if (_backgroundRefit.IsCompleted && !_stopping)
            {
                _backgroundRefit = Task.Run(RefitInBackgroundAsync);
            }
        }
    }

    private async Task LearnOfAmendmentsAsync(bool erases)
    {
        Models.Forget();
        Reviews.Forget();
        try
        {
            await ReplaceStaleModelsAsync();
        }
        catch (RefusalException busy)
        {
            string done = erases ? "The record is erased" : "That is done";
            throw new StoreException(busy.Message, busy)
            {
                Advice = $"{done}, but the server is too busy to replace the model. Repeat this request.",
            };
        }
        finally
        {
            if (erases)
            {
                await OwnThread.RunAsync(Store.Scrub);
            }
        }
    }

    private async Task ReplaceStaleModelsAsync()
    {
        var snapshot = await RefitAsync();
        while (snapshot.HasUnlearntAmendments() || snapshot.PendingWork.HasModelsToDrop)
        {
            // A refit is not published if another record was amended while it ran.
            snapshot = snapshot.HasUnlearntAmendments() ? await RefitAsync() : await ChangeAsync(_ => { });
        }
    }

    private async Task RefitInBackgroundAsync()
    {
        try
        {
            RecordSnapshot snapshot;
            do
            {
                snapshot = await RefitAsync();
            } while (snapshot.RefitIsDue() && !Volatile.Read(ref _stopping));
        }
        catch (Exception error)
        {
            Host.Report(Id, error);

            // Every commit would otherwise start the same failing fit.
            await Task.Delay(PauseAfterFailedRefit);
        }
    }

    private async Task<RecordSnapshot> RefitAsync()
    {
        long start = Stopwatch.GetTimestamp();
        var refit = await OwnThread.RunAsync(Trainer.Refit);
        Meters.RefitTime.Record(Stopwatch.GetElapsedTime(start).TotalSeconds);
        var withStatistic = refit with { Statistic = await StatisticToStopAtAsync() };
        return await ChangeAsync(campaign => campaign.PricingModels.Publish(withStatistic));
    }

    private async Task<Statistic?> StatisticToStopAtAsync() =>
        Settings.Quantity is { } quantity && RecordSnapshot.Read(Store, Id).Totals.Margin is not null
            ? (await Samples.LoadAsync(CancellationToken.None)).ToSample(Settings.Schema).Estimate(quantity)
            : null;
}
