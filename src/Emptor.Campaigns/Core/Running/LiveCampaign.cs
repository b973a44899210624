using System.Diagnostics;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Running;

/// <summary>A campaign in this process: its one writer, and the refits that run beside it. Thread-safe.</summary>
internal sealed class LiveCampaign
{
    private static readonly TimeSpan PauseAfterFailedRefit = TimeSpan.FromSeconds(1);

    private readonly Store _store;
    private readonly TimeProvider _clock;
    private readonly Action<string, Exception> _report;
    private readonly CommandQueue _queue;
    private readonly Lock _refitLock = new();
    private Task _backgroundRefit = Task.CompletedTask;
    private bool _stopping;
    private long _lastUseTicks;
    private CampaignWording? _lastWording;

    /// <param name="store">Where it is kept.</param>
    /// <param name="plan">The campaign.</param>
    /// <param name="clock">The time.</param>
    /// <param name="report">Takes the campaign's id and a failure that no request is waiting to hear of.</param>
    public LiveCampaign(Store store, CampaignPlan plan, TimeProvider clock, Action<string, Exception> report)
    {
        _store = store;
        _clock = clock;
        _report = report;
        Plan = plan;
        var purchases = new PurchaseLoader(store, plan);
        Trainer = new Trainer(purchases, plan);
        Models = new ModelCache(purchases, plan);
        Reviews = new ReviewCache(purchases, plan);
        BuyersJournal = new BuyersJournal(store, plan);
        Pool = new LivePool(store, plan, error => report(plan.Id, error));
        _queue = new CommandQueue(RunBatch, store.WaitLimit);
        NoteUse();
    }

    public CampaignPlan Plan { get; }

    public string Id => Plan.Id;

    public CampaignSettings Settings => Plan.Settings;

    public Trainer Trainer { get; }

    public ModelCache Models { get; }

    public ReviewCache Reviews { get; }

    public BuyersJournal BuyersJournal { get; }

    public LivePool Pool { get; }

    public DateTime Now => _clock.Now();

    /// <summary>The wording that is in force.</summary>
    public CampaignWording CurrentWording() => WordingOf(_store.Read(db => db.Snapshot(Id)).Totals.Wording());

    /// <summary>One of its wordings. They never change, and the one that was last asked for is kept.</summary>
    public CampaignWording WordingOf(int number)
    {
        var last = _lastWording;
        return _lastWording = last?.Number == number ? last : _store.Read(db => Plan.FindWording(db, number));
    }

    public void NoteUse() => Volatile.Write(ref _lastUseTicks, _clock.GetUtcNow().UtcTicks);

    /// <summary>Whether nobody has used it for so long, and it has no work under way.</summary>
    public bool HasBeenIdleFor(TimeSpan time)
    {
        bool isUnused = _clock.GetUtcNow().UtcTicks - Volatile.Read(ref _lastUseTicks) >= time.Ticks;
        lock (_refitLock)
        {
            return isUnused && _backgroundRefit.IsCompleted && _queue.IsIdle;
        }
    }

    /// <summary>Runs a command in its turn, and answers once its commit is durable.</summary>
    /// <exception cref="RefusalException">The campaign refused, and nothing changed.</exception>
    /// <exception cref="StoreException">
    /// The commit may or may not have happened. Repeating the command is safe.
    /// </exception>
    public Task<T> DoAsync<T>(Func<Campaign, T> change, int? invite = null)
    {
        var command = new Command<T>(change) { Invite = invite };
        _queue.Add(command);
        return command.Answer;
    }

    /// <summary>Runs a command, and gives the campaign as it stands after it.</summary>
    public Task<Snapshot> ChangeAsync(Action<Campaign> change) =>
        DoAsync(campaign =>
        {
            change(campaign);
            return campaign.TakeSnapshot();
        });

    /// <summary>
    /// Runs an empty command, since every batch expires overdue offers, drops stale models and starts a due refit.
    /// </summary>
    public Task<Snapshot> DoPendingWorkAsync() => ChangeAsync(_ => { });

    /// <summary>The campaign as it stands, with overdue offers expired if the store can be written.</summary>
    public async Task<Snapshot> ReadAsync()
    {
        var snapshot = _store.Read(db => db.Snapshot(Id));
        bool mayHaveOverdueOffers = snapshot.PendingWork.ExpireAt <= _clock.Now();
        if (!mayHaveOverdueOffers)
        {
            return snapshot;
        }

        try
        {
            return await DoPendingWorkAsync();
        }
        catch (StoreException)
        {
            return snapshot;
        }
    }

    /// <summary>Notes for the roster that a link was opened. Its page matters more, so a failure is let go.</summary>
    public async Task NoteOpenedAsync(int invite)
    {
        if (_store.Read(db => db.RosterRows(Id, InviteRange.Only(invite))) is not [{ State: SellerState.Invited }])
        {
            return;
        }

        try
        {
            await ChangeAsync(campaign => campaign.Db.MarkOpened(Id, invite));
        }
        catch (Exception error) when (error is StoreException or RefusalException)
        {
            // The next visit tries again.
        }
    }

    /// <summary>Erases or voids a purchase, and returns once neither the store nor any model has its record.</summary>
    public async Task<PurchaseRow> EraseAsync(int number, bool voids, bool bySeller = false)
    {
        var purchase = await DoAsync(campaign => campaign.Erase(number, voids, bySeller));
        await LearnOfAmendmentsAsync(erases: true);
        return purchase;
    }

    /// <summary>Acts on some purchases, and returns once the models follow.</summary>
    public async Task<List<PurchaseRow>> ApplyAsync(ReviewAction action, IReadOnlyList<int> numbers)
    {
        var purchases = await DoAsync(campaign => campaign.Apply(action, numbers));
        await LearnOfAmendmentsAsync(erases: action == ReviewAction.Void);
        return purchases;
    }

    /// <summary>Finishes the refit that is running and the commands that are waiting.</summary>
    public async Task StopAsync()
    {
        Task refit;
        lock (_refitLock)
        {
            _stopping = true;
            refit = _backgroundRefit;
        }

        await refit;
        await Pool.Adviser.StopAsync();
        await _queue.StopAsync();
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
                await OwnThread.RunAsync(_store.Scrub);
            }
        }
    }

    private async Task ReplaceStaleModelsAsync()
    {
        var snapshot = await RefitAsync();
        while (snapshot.HasUnlearntAmendments() || snapshot.PendingWork.HasModelsToDrop)
        {
            // A refit is not published if another record was amended while it ran.
            snapshot = snapshot.HasUnlearntAmendments() ? await RefitAsync() : await DoPendingWorkAsync();
        }
    }

    private void RunBatch(IReadOnlyList<Command> commands)
    {
        var committed = Batch.Run(_store, Plan, _clock, commands);
        if (committed is null || !committed.RefitIsDue())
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

    private async Task RefitInBackgroundAsync()
    {
        try
        {
            Snapshot snapshot;
            do
            {
                snapshot = await RefitAsync();
            } while (snapshot.RefitIsDue() && !Volatile.Read(ref _stopping));
        }
        catch (Exception error)
        {
            _report(Id, error);

            // Every commit would otherwise start the same failing fit.
            await Task.Delay(PauseAfterFailedRefit);
        }
    }

    private async Task<Snapshot> RefitAsync()
    {
        long start = Stopwatch.GetTimestamp();
        var refit = await OwnThread.RunAsync(Trainer.Refit);
        Meters.RefitTime.Record(Stopwatch.GetElapsedTime(start).TotalSeconds);
        return await ChangeAsync(campaign => campaign.Publish(refit));
    }
}
