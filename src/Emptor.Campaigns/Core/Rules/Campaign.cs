using System.Buffers;

namespace Emptor.Campaigns;

/// <summary>
/// A campaign within one transaction. It is read from its snapshot under a lock and written back before the commit, so
/// nothing that matters lives in memory, and a restart or another replica goes on from the same place.
/// </summary>
/// <remarks>
/// Its commands are in classes of their own, such as <see cref="Payouts"/>. Each refuses before it changes anything.
/// </remarks>
internal abstract class Campaign
{
    private readonly DateTime _lastEntryAt;
    private readonly ArrayBufferWriter<byte> _newLines = new();

    protected Campaign(Session db, CampaignPlan plan, DateTime now)
    {
        Db = db;
        Plan = plan;
        Now = now;
        Before = db.Snapshot(plan.Id, locks: true);
        _lastEntryAt = Before.LastEntryAt ?? db.TimeOf(plan.Id, Before.Head);
        Ledger = plan.LedgerOf(Before.Totals);
        Head = Before.Head;
        PendingWork = Before.PendingWork;
    }

    public Session Db { get; }

    public virtual CampaignPlan Plan { get; }

    public string Id => Plan.Id;

    public virtual CampaignSettings Settings => Plan.Settings;

    /// <summary>The time by this server's clock, which offers expire by.</summary>
    public DateTime Now { get; }

    /// <summary>
    /// The time that new events get. It never runs backwards, though a clock may be set back, or be behind another
    /// replica's, or have been read before the wait for the lock.
    /// </summary>
    public DateTime EventTime => Now > _lastEntryAt ? Now : _lastEntryAt;

    public virtual Ledger Ledger { get; }

    public virtual Totals Totals => Ledger.Totals;

    public JournalHead Head { get; private set; }

    public PendingWork PendingWork { get; set; }

    /// <summary>The part of the free money that is promised to participants who are at work.</summary>
    public virtual Money HeldForPlaces => Money.Zero;

    public Roster Roster => Plan.Roster(Db);

    public Lifecycle Lifecycle => new(this);

    public Invitations Invitations => new(this);

    public Wordings Wordings => new(this);

    public Corrections Corrections => new(this);

    public Payouts Payouts => new(this);

    public Bounces Bounces => new(this);

    public Transfers Transfers => new(this);

    /// <summary>The snapshot that the transaction started from.</summary>
    protected Snapshot Before { get; }

    /// <summary>Whether anything that the snapshot holds is new.</summary>
    protected virtual bool HasChanged => Head != Before.Head || PendingWork != Before.PendingWork;

    /// <summary>
    /// The only way in which the totals change: the ledger checks the event, and the journal takes it.
    /// </summary>
    public virtual JournalHead Append(JournalEvent happened)
    {
        Ledger.Apply(happened);
        return Head = JournalLine.Write(_newLines, Head, EventTime, happened);
    }

    public void RefuseIfClosed()
    {
        if (Ledger.Phase == Phase.Closed)
        {
            throw new RefusalException(Refusal.CampaignClosed, "The campaign is closed.");
        }
    }

    /// <summary>Makes sure that the campaign is looked at again no later than this time.</summary>
    public void ScheduleExpiry(DateTime time)
    {
        if (PendingWork.ExpireAt is null || time < PendingWork.ExpireAt)
        {
            PendingWork = PendingWork with { ExpireAt = time };
        }
    }

    /// <summary>Ends the open offers that expire by a given time.</summary>
    public void EndOffers(DateTime until, OfferState reason)
    {
        var nextExpiry = EndOffersUntil(until, reason);
        PendingWork = PendingWork with { ExpireAt = nextExpiry };
    }

    /// <summary>Does the work that is due, so that no command meets an overdue offer.</summary>
    /// <param name="invites">Those that the coming commands are about, where they say.</param>
    public virtual void BeforeCommands(IReadOnlyCollection<int> invites)
    {
        if (PendingWork.ExpireAt <= Now)
        {
            EndOffers(Now, OfferState.Expired);
        }
    }

    /// <exception cref="InputException">The campaign can no longer be launched.</exception>
    public virtual void AfterCreation() { }

    /// <summary>
    /// Checks that some participants can be invited into a tier, and moves those of them who are known.
    /// </summary>
    /// <param name="newcomers">The number who have no invite yet.</param>
    /// <param name="known">The others.</param>
    /// <param name="tier">The tier that was asked for, if one was.</param>
    /// <returns>The name to store for that tier, which is null for the usual one.</returns>
    /// <exception cref="InputException">So many more cannot be invited, or not into that tier.</exception>
    public virtual string? PlaceInTier(int newcomers, IReadOnlyCollection<InviteRow> known, string? tier)
    {
        FieldCheck.Require(tier is null, "tier", "absent, since this campaign has no tiers");
        return null;
    }

    public virtual void AfterRevoking(int invite) { }

    /// <summary>Turns earnings that are no payment yet into extra payments.</summary>
    public virtual void BeforePayout() { }

    /// <summary>The most that one visit's work can earn a participant, and some words for that work.</summary>
    public abstract (Money Amount, string Work) MostThatWorkEarns(int invite);

    /// <summary>The campaign as it stands now. Later commands do not change the result.</summary>
    public Snapshot TakeSnapshot() =>
        ToSnapshot() with
        {
            LastEntryAt = Head == Before.Head ? _lastEntryAt : EventTime,
            WasFinished = Before.WasFinished,
            Finishes = Before.Finishes,
        };

    /// <summary>Writes the new lines and the snapshot, ready for the commit.</summary>
    public Snapshot Save()
    {
        var after = TakeSnapshot();
        if (Head != Before.Head)
        {
            Db.AddLines(Id, Head.Entry, _newLines.WrittenSpan.ToArray());
        }

        if (HasChanged)
        {
            after = WithAnyFinish(after);
            Db.SaveSnapshot(Id, after);
        }

        return after;
    }

    /// <returns>When the first of the remaining offers expires, or null if none remains.</returns>
    protected abstract DateTime? EndOffersUntil(DateTime until, OfferState reason);

    protected abstract Snapshot ToSnapshot();

    private Snapshot WithAnyFinish(Snapshot after)
    {
        bool isFinished = Plan.IsFinished(after);
        if (!isFinished || after.WasFinished)
        {
            return after with { WasFinished = isFinished };
        }

        var finish = new FinishRow(after.Finishes + 1, Head.Entry, EventTime);
        Db.AddFinish(Id, finish);
        return after with { WasFinished = true, Finishes = finish.Number };
    }
}
