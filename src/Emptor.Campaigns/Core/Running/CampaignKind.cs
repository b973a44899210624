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

    /// <summary>Gives a new preview what it needs of the draft or campaign that it shows.</summary>
    public virtual void FillPreview(Session db, string preview, string shows) { }

    /// <summary>Removes whatever a preview or a draft has in the kind's own tables.</summary>
    public virtual void RemoveRows(Session db, string campaign) { }

    /// <exception cref="InputException">What has been stored for a draft would not fit its new file.</exception>
    public virtual void CheckNewFile(Session db, string draft, CampaignFile before, CampaignFile after) { }
}
