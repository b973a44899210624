namespace Emptor.Server;

/// <summary>One page of a batch's payments.</summary>
/// <param name="Payout">The batch.</param>
/// <param name="Lines">The payments on this page.</param>
/// <param name="Skip">How many come before them.</param>
internal sealed record BatchListing(PayoutDocument Payout, IReadOnlyList<PayoutItem> Lines, int Skip)
{
    public const int PageSize = 200;
}

/// <summary>A batch to look at, which changes nothing, and the step that hands it over.</summary>
internal static class BatchPages
{
    public static void MapBatchPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}/payouts/{payout:int}").RequireAuthorization(Policies.Operator);
        pages.MapGet("", Show);
        pages.MapPost("", HandOverAsync);
    }

    private static Page Show(OpenedCampaign campaign, int payout, int? skip)
    {
        int skipped = Math.Max(0, skip ?? 0);
        var lines = campaign.Items(campaign.RequirePayout(payout)).Skip(skipped).Take(BatchListing.PageSize);
        return Page.Of<BatchPage>(campaign, new BatchListing(campaign.Payout(payout), [.. lines], skipped));
    }

    private static Task<Download> HandOverAsync(OpenedCampaign campaign, int payout, Form form, string format, int part)
    {
        var kind = CampaignJson.Parse<PayoutFormat>(format, nameof(format));
        var fetch = new FileFetch(payout, kind, part)
        {
            IsSplit = true,
            DecimalMark = kind == PayoutFormat.Paypal ? form.Text("decimal") : null,
        };
        return fetch.HandOverAsync(campaign);
    }
}
