using System.Buffers;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>
/// A campaign within one transaction. It is read from its snapshot under a lock and written back before the commit, so
/// nothing that matters lives in memory, and a restart or another replica goes on from the same place.
/// </summary>
/// <remarks>The other files of this folder hold its commands. Each refuses before it changes anything.</remarks>
internal sealed class Campaign
{
    private readonly Snapshot _before;
    private readonly DateTime _lastEntryAt;

    /// <summary>What the pacer and the strategy are restored from, and save themselves into.</summary>
    private readonly Dictionary<string, double> _pacing;
    private readonly ArrayBufferWriter<byte> _newLines = new();
    private readonly HashSet<int> _invitesWithoutOffer = [];
    private ILiveStrategy? _strategy;
    private Pacer? _pacer;

    public Campaign(Session db, CampaignPlan plan, DateTime now)
    {
        Db = db;
        Plan = plan;
        Now = now;
        _before = db.Snapshot(plan.Id, locks: true);
        _lastEntryAt = _before.LastEntryAt ?? db.TimeOf(plan.Id, _before.Head);
        _pacing = _before.Pacing;
        Ledger = plan.LedgerOf(_before.Totals);
        Head = _before.Head;
        PendingWork = _before.PendingWork;
        Line = _before.Line ?? WaitingLine.Empty;
        plan.ForgetDroppedModels(PendingWork);
        if (plan.Settings.BuysLabels)
        {
            plan.PoolState.CatchUp(db, plan.Id, _before.Totals);
        }
    }

    public Session Db { get; }

    public CampaignPlan Plan { get; }

    public string Id => Plan.Id;

    public CampaignSettings Settings => Plan.Settings;

    /// <summary>The time by this server's clock, which offers expire by.</summary>
    public DateTime Now { get; }

    /// <summary>
    /// The time that new events get. It never runs backwards, though a clock may be set back, or be behind another
    /// replica's, or have been read before the wait for the lock.
    /// </summary>
    public DateTime EventTime => Now > _lastEntryAt ? Now : _lastEntryAt;

    public Ledger Ledger { get; }

    public Totals Totals => Ledger.Totals;

    public JournalHead Head { get; private set; }

    public PendingWork PendingWork { get; set; }

    public WaitingLine Line { get; set; }

    /// <summary>Of a label campaign: who holds what.</summary>
    public PoolState Pool => Plan.PoolState;

    /// <summary>The model that new offers price by.</summary>
    public PricingModel Model =>
        Plan.FindModel(Db, Totals.Model) ?? throw new InvalidOperationException("The latest model is missing.");

    /// <summary>The strategy's pricing half, restored when it is first needed.</summary>
    public ILiveStrategy Strategy =>
        _strategy ??= Pacing.RestoreStrategy(Settings, Ledger.Account.Terms, _pacing, Model);

    /// <summary>The pacer, restored when it is first needed.</summary>
    public Pacer Pacer => _pacer ??= Pacing.RestorePacer(Settings, Ledger, _pacing);

    /// <summary>Stores a new campaign, with a model that knows only the warm start.</summary>
    public static void Create(Session db, CampaignPlan plan)
    {
        var settings = plan.Settings;
        string file = CampaignJson.Write(settings.File);
        var lines = new ArrayBufferWriter<byte>();
        var start = FirstEvent(plan, file);
        var head = JournalLine.Write(lines, JournalHead.Start, plan.Created, start);

        var snapshot = new Snapshot(start.ToTotals(), head, Pacing: [], new PendingWork());
        var summary = new CampaignSummary(plan.Id, plan.Created, settings.File.Name, settings.Currency.Code, snapshot);
        db.AddCampaign(summary, plan.Secret.Hex, file);
        db.AddLines(plan.Id, head.Entry, lines.WrittenSpan.ToArray());
        if (settings.BuysLabels)
        {
            return;
        }

        var campaign = new Campaign(db, plan, plan.Created);
        var firstFit = settings.NewLearner().FitParameters();
        campaign.Publish(new Refit(firstFit, Through: 0, Amendments: 0));
        campaign.Save();
    }

    /// <summary>
    /// The only way in which the totals change: the ledger checks the event, and the journal takes it.
    /// </summary>
    public JournalHead Append(JournalEvent happened)
    {
        Ledger.Apply(happened);

        // The strategy was made for the old terms and the old model, so it must be made again.
        if (happened is ToppedUp or Planned or Published)
        {
            SaveAndDropStrategy();
        }

        Head = JournalLine.Write(_newLines, Head, EventTime, happened);
        return Head;
    }

    /// <summary>
    /// Finds out in one query which of a batch's invites have no offer, which saves a query for each.
    /// </summary>
    public void PrefetchOffers(IReadOnlyCollection<int> invites)
    {
        _invitesWithoutOffer.UnionWith(invites);
        _invitesWithoutOffer.ExceptWith(Db.InvitesWithOffers(Id, invites));
    }

    /// <summary>An invite's offer, if it has had one.</summary>
    public OfferRow? FindOffer(int invite)
    {
        // The caller may go on to make an offer, so a prefetched answer is used only once.
        bool isKnownToHaveNone = _invitesWithoutOffer.Remove(invite);
        return isKnownToHaveNone ? null : Db.FindOffer(Id, invite);
    }

    public void RefuseIfClosed()
    {
        if (Ledger.Phase == Phase.Closed)
        {
            throw new RefusalException(Refusal.CampaignClosed, "The campaign is closed.");
        }
    }

    /// <summary>The campaign as it stands now. Later commands do not change the result.</summary>
    public Snapshot TakeSnapshot()
    {
        SaveAndDropStrategy();
        _pacer?.SaveOrRestore(new PacingState(_pacing, restoring: false), Totals.Purchases);
        return new Snapshot(Totals, Head, new(_pacing), PendingWork)
        {
            LastEntryAt = Head == _before.Head ? _lastEntryAt : EventTime,
            Line = Line is { Places.IsEmpty: true, LastOfferEnded: null } ? null : Line,
        };
    }

    /// <summary>Writes the new lines and the snapshot, ready for the commit.</summary>
    public Snapshot Save()
    {
        var after = TakeSnapshot();
        bool hasNewEvents = Head != _before.Head;
        if (hasNewEvents)
        {
            Db.AddLines(Id, Head.Entry, _newLines.WrittenSpan.ToArray());
        }

        if (hasNewEvents || PendingWork != _before.PendingWork || after.Line != _before.Line)
        {
            Db.SaveSnapshot(Id, after);
        }

        return after;
    }

    private static Created FirstEvent(CampaignPlan plan, string file)
    {
        var settings = plan.Settings;
        var terms = settings.Terms;
        return new Created(
            Created.FormatName,
            plan.JournalVersion,
            plan.Id,
            settings.Currency.Code,
            terms.Budget,
            terms.Arrivals,
            terms.MaxPrice,
            terms.PriceStep,
            settings.File.Fee,
            Coin: settings.Currency.Unit,
            FileHash: Keys.HexHash(file),
            SecretHash: plan.Secret.Hash
        )
        {
            MinPrice = settings.File.MinPrice,
            BasePay = settings.File.BasePay,
            Deadline = settings.File.Deadline,
            PointWorth = settings.File.PointWorth,
            Sealed = settings.Protocol == Protocol.Sealed ? true : null,
            Labels = settings.BuysLabels ? true : null,
        };
    }

    private void SaveAndDropStrategy()
    {
        _strategy?.SaveOrRestore(new PacingState(_pacing, restoring: false));
        _strategy = null;
    }
}
