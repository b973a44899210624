using System.Text.Json;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign's plan, with the state of the pool as its writer knows it.</summary>
internal sealed class LabelPlan(CampaignRow row, CampaignSettings settings) : CampaignPlan(row, settings)
{
    public override LabelSettings Settings => (LabelSettings)base.Settings;

    /// <summary>An earlier audit would take every price for the usual one.</summary>
    public override int JournalVersion => HasTiers ? Created.LatestVersion : Created.UsualVersion;

    /// <summary>Only the campaign's writer may use it.</summary>
    public PoolState Pool { get; private set; } = new();

    private bool HasTiers => Settings.Tiers.Length > 1;

    public override LabelCampaign Open(Session db, DateTime now) => new(db, this, now);

    public override LabelLedger LedgerOf(Totals totals) => new(Settings.Terms, totals, Settings.Tiers);

    public override Roster Roster(Session db) => new WorkerRoster(db, Id, Settings);

    public override void ForgetCaches() => Pool = new PoolState();

    /// <summary>Whether too little is left to pay for an answer in any tier.</summary>
    public bool IsSpent(LabelTotals totals) => AffordableTiers(totals) is [];

    /// <summary>The tiers of which an answer could be paid, even if that needed the items that are held back.</summary>
    public TierEntry[] AffordableTiers(LabelTotals totals)
    {
        var ledger = LedgerOf(totals);
        return [.. Settings.Tiers.Where(tier => ledger.CostOf(tier) <= totals.Budget - totals.Balance.Spent)];
    }

    protected override bool IsExhausted(Snapshot snapshot)
    {
        var own = (LabelSnapshot)snapshot;
        return IsSpent(own.Totals) || own.NothingToAskAt == PoolStanding.Of(own.Totals);
    }

    protected override Created Complete(Created start)
    {
        var marked = start.With(LabelAudit.Mark);
        return HasTiers
            ? marked.With(LabelAudit.TiersField, JsonElement.Parse(CampaignJson.Write(Settings.Pool.Tiers)))
            : marked;
    }

    protected override Snapshot FirstSnapshot(Created start, JournalHead head) =>
        new LabelSnapshot(head, new LabelTotals(start.Budget, start.Arrivals), new PendingWork());
}
