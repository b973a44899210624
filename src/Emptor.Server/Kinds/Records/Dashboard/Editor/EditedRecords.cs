using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>What the editor needs of a record campaign.</summary>
internal static class EditedRecords
{
    /// <summary>The file of a draft or a campaign that a record campaign's route has opened.</summary>
    public static RecordCampaignFile RecordFile(this EditedCampaign campaign) => (RecordCampaignFile)campaign.File;
}
