using System.Text.Json;

namespace Emptor.Campaigns;

/// <summary>
/// A kind of campaign, by what it buys. The core reaches a kind's file, plan, process and audit through this alone.
/// </summary>
internal abstract class CampaignKind
{
    /// <summary>Its name, as in <see cref="CampaignSettings.Buys"/>.</summary>
    public abstract string Buys { get; }

    /// <summary>Reads a campaign file, or gives null if its fields show it to be of another kind.</summary>
    public abstract CampaignFile? ReadFile(string json, IReadOnlyDictionary<string, JsonElement> fields);

    /// <summary>The audit of a journal, or null if its first event shows it to be of another kind.</summary>
    public abstract Audit? AuditOf(Created start);

    public abstract CampaignPlan PlanOf(CampaignRow row, CampaignSettings settings);

    public abstract LiveCampaign Run(CampaignPlan plan, CampaignHost host);

    /// <summary>Removes whatever a preview has written to the kind's own tables.</summary>
    public virtual void RemovePreview(Session db, string campaign) { }
}
