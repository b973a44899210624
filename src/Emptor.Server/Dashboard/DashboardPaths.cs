using Emptor.Server.Access;

namespace Emptor.Server.Dashboard;

internal static class DashboardPaths
{
    /// <summary>The address of a campaign's overview. Its other pages lie below it.</summary>
    public static string Path(this OpenedCampaign campaign) => $"/campaigns/{campaign.Id}";
}
