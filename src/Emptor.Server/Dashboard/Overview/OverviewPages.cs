using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;
using Emptor.Server.Access;
using Emptor.Server.Dashboard.Purchases;
using Emptor.Server.Operating;
using Emptor.Server.Pages;
using Emptor.Server.Pools;

namespace Emptor.Server.Dashboard.Overview;

/// <summary>The list of campaigns, and each campaign as it stands. A buyer may see their own.</summary>
internal static class OverviewPages
{
    private const int LatestPurchases = 5;
    private static readonly TimeSpan LongestWaitForFit = TimeSpan.FromSeconds(2);

    public static void MapOverviewPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns").RequireAuthorization(Policies.Reader);
        pages.MapGet("", List);
        pages.MapGet("/{id}", ShowAsync);
    }

    private static IResult List(HttpContext context, Store store)
    {
        if (context.Caller()?.Campaign is { } own)
        {
            return Results.Redirect($"/campaigns/{own}");
        }

        return Page.Of<CampaignsPage>(CampaignList.Of(store));
    }

    /// <param name="campaign">The campaign.</param>
    /// <param name="after">For a page that asks again, the revision that it shows.</param>
    private static async Task<IResult> ShowAsync(OpenedCampaign campaign, long? after)
    {
        var snapshot = await campaign.Live.ReadAsync();
        long revision = snapshot.Head.Entry + FetchRevision(campaign);
        if (revision == after)
        {
            return Results.NoContent();
        }

        if (campaign.Settings.BuysLabels)
        {
            var pool = await PoolDocument.ReadAsync(campaign, snapshot.Totals);
            return Page.Of<PoolPage>(campaign, new CampaignOverview(campaign, snapshot) { Revision = revision }, pool);
        }

        bool isClosed = snapshot.Totals.Phase == Phase.Closed;
        var models = campaign.Live.Models;
        var reviewing = campaign.Live.Reviews.LiesSeemCommonAsync(latest: isClosed, LongestWaitForFit);
        var (assessment, isPending) = await models.RecentAssessmentAsync(latest: isClosed, LongestWaitForFit);
        var lies = await reviewing;
        var overview = new CampaignOverview(campaign, snapshot)
        {
            Revision = revision,
            Assessment = assessment,
            LiesSeemCommon = lies.AreCommon,
            ReviewIsPending = lies.IsPending,
            EstimateIsPending = isPending,
        };
        var latest = PurchaseListing.Latest(campaign, snapshot.Totals, snapshot.Totals.Purchases, LatestPurchases);
        return Page.Of<OverviewPage>(campaign, overview, latest);
    }

    /// <summary>Counts each fetch of a payout's file and each confirmation, since the journal has neither.</summary>
    private static int FetchRevision(OpenedCampaign campaign)
    {
        var fetches = campaign.Store.Read(db => db.Fetches(campaign.Id));
        return fetches.Count + fetches.Count(fetch => fetch.IsConfirmed);
    }
}
