namespace Emptor.Server;

/// <summary>The list of campaigns, and each campaign as it stands. A buyer may see their own.</summary>
internal static class OverviewPages
{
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

    /// <param name="after">For a page that asks again, the revision that it shows.</param>
    private static async Task<IResult> ShowAsync(OpenedCampaign campaign, long? after)
    {
        var snapshot = await campaign.Live.ReadAsync();
        long revision = snapshot.Head.Entry + FetchRevision(campaign);
        return revision == after
            ? Results.NoContent()
            : await campaign.Module.OverviewAsync(campaign, snapshot, revision);
    }

    /// <summary>Counts each fetch of a payout's file and each confirmation, since the journal has neither.</summary>
    private static int FetchRevision(OpenedCampaign campaign)
    {
        var fetches = campaign.Store.Read(db => db.Fetches(campaign.Id));
        return fetches.Count + fetches.Count(fetch => fetch.IsConfirmed);
    }
}
