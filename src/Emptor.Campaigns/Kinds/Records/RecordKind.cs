using System.Text.Json;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Buys records from the people who own them. Its files have no mark, so it takes any.</summary>
internal sealed class RecordKind : CampaignKind
{
    public override string Buys => RecordSettings.Kind;

    public override CampaignFile ReadFile(string json, IReadOnlyDictionary<string, JsonElement> fields) =>
        CampaignJson.Read<RecordCampaignFile>(json);

    public override Audit AuditOf(Created start) => new RecordAudit(start);

    public override CampaignPlan PlanOf(CampaignRow row, CampaignSettings settings) => new RecordPlan(row, settings);

    public override LiveCampaign Run(CampaignPlan plan, CampaignHost host) => new LiveRecordCampaign(plan, host);

    public override void RemoveRows(Session db, string campaign) => db.RemoveSales(campaign);
}
