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
    private readonly ArrayBufferWriter<byte> _lines = new();
    private readonly HashSet<int> _withoutOffer = [];
    private ILiveStrategy? _strategy;

    public Campaign(Session db, CampaignPlan plan, DateTime now)
    {
        (Db, Plan, Now) = (db, plan, now);
        _before = db.Snapshot(plan.Id, locks: true);
        (Ledger, Head, PendingWork) = (new Ledger(Settings.Terms, _before.Totals), _before.Head, _before.PendingWork);
        plan.CatchUp(PendingWork);
    }

    public Session Db { get; }

    public CampaignPlan Plan { get; }

    public string Id => Plan.Id;

    public CampaignSettings Settings => Plan.Settings;

    public DateTime Now { get; }

    public Ledger Ledger { get; }

    public Totals Totals => Ledger.Totals;

    public JournalHead Head { get; private set; }

    public PendingWork PendingWork { get; set; }

    /// <summary>The model that new offers price by.</summary>
    public PricingModel Model =>
        Plan.FindModel(Db, Totals.Model) ?? throw new InvalidOperationException("The latest model is missing.");

    /// <summary>The strategy's pricing half.</summary>
    public ILiveStrategy Strategy
    {
        get
        {
            if (_strategy is null)
            {
                _strategy = Settings.NewStrategy(Ledger.Account.Terms);
                _strategy.SaveOrRestore(new PacingState(_before.Pacing, restoring: true));
                _strategy.UseParameters(Model.Parameters);
            }

            return _strategy;
        }
    }

    /// <summary>Stores a new campaign, with the model that knows nothing.</summary>
    public static void Create(Session db, CampaignPlan plan)
    {
        var (settings, terms) = (plan.Settings, plan.Settings.Terms);
        string file = CampaignJson.Write(settings.File);
        var lines = new ArrayBufferWriter<byte>();
        var head = JournalLine.Write(
            lines,
            JournalHead.Start,
            plan.Created,
            new Created(
                Created.FormatName,
                Created.LatestVersion,
                plan.Id,
                settings.Currency.Code,
                terms.Budget,
                terms.Arrivals,
                terms.MaxPrice,
                terms.PriceStep,
                settings.File.Fee,
                settings.Currency.Unit,
                Keys.HexHash(file),
                plan.Secret.Hash
            )
        );
        var snapshot = new Snapshot(new Totals(terms.Budget, terms.Arrivals), head, [], new PendingWork());
        db.AddCampaign(
            new CampaignSummary(plan.Id, plan.Created, settings.File.Name, settings.Currency.Code, snapshot),
            plan.Secret.Hex,
            file
        );
        db.AddLines(plan.Id, head.Entry, lines.WrittenSpan.ToArray());

        var campaign = new Campaign(db, plan, plan.Created);
        campaign.Publish(new Refit(settings.NewStrategy(terms).FitParameters(), Through: 0, Erasures: 0));
        campaign.Save();
    }

    /// <summary>The only way in which the totals change: the ledger checks the event, and the journal takes it.</summary>
    public JournalHead Append(JournalEvent happened)
    {
        Ledger.Apply(happened);
        if (happened is ToppedUp or Published)
        {
            PutStrategyAway();
        }

        return Head = JournalLine.Write(_lines, Head, Now, happened);
    }

    /// <summary>Finds out in one query which of a batch's sellers have had no offer, which saves a query for each.</summary>
    public void Expect(IReadOnlyCollection<int> invites)
    {
        _withoutOffer.UnionWith(invites);
        _withoutOffer.ExceptWith(Db.InvitesWithOffers(Id, invites));
    }

    /// <summary>An invite's offer. The caller may go on to make one, so what was expected holds for one look only.</summary>
    public OfferRow? FindOffer(int invite) => _withoutOffer.Remove(invite) ? null : Db.FindOffer(Id, invite);

    public void RefuseIfClosed()
    {
        if (Ledger.Phase == Phase.Closed)
        {
            throw new RefusalException(Refusal.CampaignClosed, "The campaign is closed.");
        }
    }

    /// <summary>Writes the new lines and the snapshot, ready for the commit.</summary>
    public Snapshot Save()
    {
        PutStrategyAway();
        var after = new Snapshot(Totals, Head, _before.Pacing, PendingWork);
        if (Head != _before.Head)
        {
            Db.AddLines(Id, Head.Entry, _lines.WrittenSpan.ToArray());
        }

        if (Head != _before.Head || PendingWork != _before.PendingWork)
        {
            Db.SaveSnapshot(Id, after);
        }

        return after;
    }

    private void PutStrategyAway()
    {
        _strategy?.SaveOrRestore(new PacingState(_before.Pacing, restoring: false));
        _strategy = null;
    }
}
