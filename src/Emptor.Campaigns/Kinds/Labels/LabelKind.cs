using System.Text.Json;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Buys labels for the buyer's own items. Its files have a pool.</summary>
internal sealed class LabelKind : CampaignKind
{
    private const int ItemsInAPreview = 20;

    public override string Buys => LabelSettings.Kind;

    public override CampaignFile? ReadFile(string json, IReadOnlyDictionary<string, JsonElement> fields) =>
        fields.GetValueOrDefault("pool").ValueKind is JsonValueKind.Undefined or JsonValueKind.Null
            ? null
            : CampaignJson.Read<LabelCampaignFile>(json);

    public override Audit? AuditOf(Created start) => start.Has(LabelAudit.Mark) ? new LabelAudit(start) : null;

    public override CampaignPlan PlanOf(CampaignRow row, CampaignSettings settings) => new LabelPlan(row, settings);

    public override LiveCampaign Run(CampaignPlan plan, CampaignHost host) => new LiveLabelCampaign(plan, host);

    public override void FillPreview(Session db, string preview, string shows)
    {
        foreach (var (number, (row, image)) in db.FirstItems(shows, ItemsInAPreview).Index())
        {
            // An item with a known label would never be asked.
            db.AddItem(preview, number, row with { Known = null }, image);
        }
    }

    public override void RemoveRows(Session db, string campaign) =>
        db.RemoveRows(campaign, "items", "images", "pool_events");

    public override void CheckNewFile(Session db, string draft, CampaignFile before, CampaignFile after)
    {
        bool keepsColumns =
            after is LabelCampaignFile { Pool.Show: var shown }
            && shown.All(
                ((LabelCampaignFile)before).Pool.Show.Union(before.Features.Select(feature => feature.Column)).Contains
            )
            && !before.ChangesTo(after).Exists(field => field is "label" or "features");
        if (!keepsColumns && db.CountItems(draft) > 0)
        {
            throw new InputException(
                "This draft has items, so its classes and its columns cannot change. Create another."
            );
        }
    }
}
