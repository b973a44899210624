using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Server.Access;
using Emptor.Server.Operating;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>The pages that only show, which a buyer may see too.</summary>
internal static class CampaignPages
{
    private const int PageSize = 50;
    private static readonly TimeSpan PatienceForAFit = TimeSpan.FromSeconds(2);

    public static void MapCampaignPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns").RequireAuthorization(Policies.Reader);
        pages.MapGet("", (HttpContext context, Store store) =>
            context.Caller()?.Campaign is { } own ? Results.Redirect($"/campaigns/{own}") : List(store)
        );
        pages.MapGet("/{id}", ShowAsync);
        pages.MapGet("/{id}/purchases", Purchases);
    }

    public static string Path(this OpenedCampaign campaign) => $"/campaigns/{campaign.Id}";

    /// <summary>The top of a page that belongs to a campaign.</summary>
    public static Html Heading(this OpenedCampaign campaign, string title) =>
        $"""<p><a href="{campaign.Path()}">{campaign.Settings.File.Name}</a></p><h1>{title}</h1>""";

    private static Page List(Store store)
    {
        var campaigns = store.Read(db => db.Campaigns()).ConvertAll(CampaignLine.Of);
        var table = Table(
            "Campaigns",
            $"""<th>Name</th><th>State</th><th class="number">Spent</th><th class="number">Budget</th><th class="number">Purchases</th><th>Created</th>""",
            Each(campaigns, campaign => $"""
                    <tr>
                      <td class="text"><a href="/campaigns/{campaign.Id}">{campaign.Name}</a></td>
                      <td>{CampaignView.Badge(campaign.State)}</td>
                      <td class="number">{Currency.Of(campaign.Currency).Show(campaign.Spent)}</td>
                      <td class="number">{Currency.Of(campaign.Currency).Show(campaign.Budget)}</td>
                      <td class="number">{Wording.Count(campaign.Purchases)}</td>
                      <td class="tight">{Time(campaign.Created)}</td>
                    </tr>
                    """)
        );
        return new Page(
            "Campaigns",
            $"""
            <div class="heading"><h1>Campaigns</h1><a class="button primary" href="/campaigns/new">New campaign</a></div>
            {(
                campaigns.Count > 0
                    ? table
                    : $"""<p class="card">There are no campaigns yet. To start one, you need a small table like the records you want to buy.</p>"""
            )}
            <p class="muted">Programs can do all of this through the <a href="/docs/">API</a>.</p>
            """
        )
        {
            IsWide = true,
        };
    }

    /// <summary>A page that asks again says which entry of the journal it shows.</summary>
    private static async Task<IResult> ShowAsync(OpenedCampaign campaign, long? after)
    {
        var snapshot = await campaign.Live.ReadAsync();
        if (snapshot.Head.Entry == after)
        {
            return Results.NoContent();
        }

        bool isClosed = CampaignStatus.Of(campaign.Live.Plan, snapshot).State == Phase.Closed;
        var (estimate, isPending) = await campaign.Live.Models.RecentEstimateAsync(latest: isClosed, PatienceForAFit);
        return new CampaignView(
            new Overview(campaign, snapshot) { Estimate = estimate, EstimateIsPending = isPending }
        ).ToPage();
    }

    private static Page Purchases(OpenedCampaign campaign, int? through, string? seller)
    {
        var totals = campaign.Store.Read(db => db.Snapshot(campaign.Id)).Totals;
        return string.IsNullOrWhiteSpace(seller)
            ? PurchasesView
                .Latest(campaign, totals, Math.Clamp(through ?? int.MaxValue, 0, totals.Purchases), PageSize)
                .ToPage()
            : new PurchasesView(
                campaign,
                totals,
                campaign.PurchaseFrom(seller) is { } found ? [found] : [],
                seller
            ).ToPage();
    }
}
