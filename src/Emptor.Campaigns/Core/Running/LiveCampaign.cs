namespace Emptor.Campaigns;

/// <summary>What all the campaigns of a process share.</summary>
/// <param name="Store">Where they are kept.</param>
/// <param name="Report">Takes a campaign's id and a failure that no request is waiting to hear of.</param>
internal sealed record CampaignHost(Store Store, TimeProvider Clock, Action<string, Exception> Report);

/// <summary>A campaign in this process: its one writer. A kind adds the fits that run beside it. Thread-safe.</summary>
internal abstract class LiveCampaign
{
    private readonly CommandQueue _queue;
    private long _lastUseTicks;
    private CampaignWording? _lastWording;

    protected LiveCampaign(CampaignPlan plan, CampaignHost host)
    {
        Plan = plan;
        Host = host;
        _queue = new CommandQueue(RunBatch, Store.WaitLimit);
        NoteUse();
    }

    public virtual CampaignPlan Plan { get; }

    public string Id => Plan.Id;

    public virtual CampaignSettings Settings => Plan.Settings;

    public Store Store => Host.Store;

    public DateTime Now => Host.Clock.Now();

    protected CampaignHost Host { get; }

    /// <summary>Whether it has no work under way.</summary>
    protected virtual bool IsIdle => _queue.IsIdle;

    /// <summary>The wording that is in force.</summary>
    public CampaignWording CurrentWording() => WordingOf(Store.Read(db => db.Snapshot(Id)).Totals.Wording());

    /// <summary>One of its wordings. They never change, and the one that was last asked for is kept.</summary>
    public CampaignWording WordingOf(int number)
    {
        var last = _lastWording;
        return _lastWording = last?.Number == number ? last : Store.Read(db => Plan.FindWording(db, number));
    }

    public void NoteUse() => Volatile.Write(ref _lastUseTicks, Now.Ticks);

    /// <summary>Whether nobody has used it for so long, and it has no work under way.</summary>
    public bool HasBeenIdleFor(TimeSpan time) => Now.Ticks - Volatile.Read(ref _lastUseTicks) >= time.Ticks && IsIdle;

    /// <summary>Runs a command in its turn, and answers once its commit is durable.</summary>
    /// <exception cref="RefusalException">The campaign refused, and nothing changed.</exception>
    /// <exception cref="StoreException">
    /// The commit may or may not have happened. Repeating the command is safe.
    /// </exception>
    public Task<T> DoAsync<T>(Func<Campaign, T> change, int? invite = null)
    {
        var command = new QueuedCommand<T>(change) { Invite = invite };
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

    /// <summary>Runs an empty command, since every batch does the work that is due.</summary>
    public Task<Snapshot> DoPendingWorkAsync() => ChangeAsync(_ => { });

    /// <summary>The campaign as it stands, with overdue offers expired if the store can be written.</summary>
    public async Task<Snapshot> ReadAsync()
    {
        var snapshot = Store.Read(db => db.Snapshot(Id));
        bool mayHaveOverdueOffers = snapshot.PendingWork.ExpireAt <= Now;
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
        if (!Store.Read(db => db.IsUnopened(Id, invite)))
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

    /// <summary>The model that the buyer takes away.</summary>
    public abstract Task<Model> ModelAsync(CancellationToken cancellation);

    /// <summary>The journal as a buyer gets it, in pieces that each end in a line break.</summary>
    public virtual IEnumerable<byte[]> BuyersJournal() => Store.EachJournalPiece(Id);

    /// <summary>The last entry of that, given the operator's.</summary>
    public virtual Task<JournalHead> BuyersHeadAsync(JournalHead original) => Task.FromResult(original);

    /// <summary>Finishes the fits that are running and the commands that are waiting.</summary>
    public virtual Task StopAsync() => _queue.StopAsync();

    /// <summary>Runs on the writer's thread after each commit. It must not throw.</summary>
    protected virtual void AfterCommit(Snapshot committed) { }

    private void RunBatch(IReadOnlyList<QueuedCommand> commands)
    {
        if (Batch.Run(Store, Plan, Host.Clock, commands) is { } committed)
        {
            AfterCommit(committed);
        }
    }
}
