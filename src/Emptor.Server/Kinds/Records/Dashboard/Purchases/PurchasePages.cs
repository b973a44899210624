namespace Emptor.Server.Kinds.Records;

/// <summary>The list of a campaign's purchases, which a buyer may see too.</summary>
internal static class PurchasePages
{
    private const int PageSize = 50;

    public static void MapPurchasePages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Reader);
        pages.MapGet("/purchases", Show);
    }

    private static Page Show(OpenedRecordCampaign campaign, int? through, string? seller)
    {
        var totals = campaign.ReadTotals();
        if (string.IsNullOrWhiteSpace(seller))
        {
            int newest = Math.Clamp(through ?? int.MaxValue, 0, totals.Purchases);
            return Page.Of<PurchasesPage>(campaign, PurchaseListing.Latest(campaign, totals, newest, PageSize));
        }

        var found = campaign.PurchaseFrom(seller);
        return Page.Of<PurchasesPage>(campaign, new PurchaseListing(totals, found is null ? [] : [found], seller));
    }
}
