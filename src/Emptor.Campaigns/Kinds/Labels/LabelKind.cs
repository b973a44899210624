using System.Text.Json;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Buys labels for the buyer's own items. Its files have a pool.</summary>
internal sealed class LabelKind : CampaignKind
{
    public override string Buys => LabelSettings.Kind;

    public override CampaignFile? ReadFile(string json, IReadOnlyDictionary<string, JsonElement> fields) =>
        fields.GetValueOrDefault("pool").ValueKind is JsonValueKind.Undefined or JsonValueKind.Null
            ? null
            : CampaignJson.Read<LabelCampaignFile>(json);

    public override Audit? AuditOf(Created start) => start.Has(LabelAudit.Mark) ? new LabelAudit(start) : null;

    public override CampaignPlan PlanOf(CampaignRow row, CampaignSettings settings) => new LabelPlan(row, settings);

    public override LiveCampaign Run(CampaignPlan plan, CampaignHost host) => new LiveLabelCampaign(plan, host);
}
