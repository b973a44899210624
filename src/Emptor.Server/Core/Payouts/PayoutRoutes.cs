using Microsoft.AspNetCore.Mvc;

namespace Emptor.Server;

/// <summary>Batches of payments, and their files.</summary>
internal static class PayoutRoutes
{
    public static void MapPayouts(this IEndpointRouteBuilder app)
    {
        var payouts = app.MapGroup("/v1/campaigns/{id}/payouts")
            .WithTags("Payouts")
            .RequireAuthorization(Policies.Operator);
        payouts
            .MapPost("", CreateAsync)
            .WithName("payOut")
            .WithSummary("Take all that is unpaid into one batch")
            .WithDescription(
                $"A repeated {IdempotencyKey.Header} gets its first batch again. No purchase is ever in two batches. "
                    + "The answer names any other batch that is still to be fetched."
            );
        payouts
            .MapGet("", (OpenedCampaign campaign) => new PayoutList(campaign.Payouts()))
            .WithName("listPayouts")
            .WithSummary("List the batches, the oldest first");
        payouts
            .MapGet("/{payout:int}", (OpenedCampaign campaign, int payout) => campaign.Payout(payout))
            .WithName("getPayout")
            .WithSummary("One batch");
        payouts
            .MapGet("/{payout:int}/file", FileAsync)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getPayoutFile")
            .WithSummary("A batch as a file")
            .WithDescription(
                "The format is csv, prolific or paypal. Files are numbered by part. PayPal's hold 5,000 rows each. "
                    + "With split, Prolific's hold the 200 that it takes at once, and without it there is one. "
                    + "The batch records the fetch: with confirm as incomplete, until the client confirms it. "
                    + "With claim, a batch of which any file has been fetched is refused. "
                    + "With decimal=comma, PayPal's amounts have decimal commas. "
                    + "If PayPal's is the first file, it leaves out phone numbers, "
                    + "whose payments move to the next batch."
            );
        payouts
            .MapPost("/{payout:int}/confirm", ConfirmAsync)
            .WithName("confirmPayoutFiles")
            .WithSummary("Confirm that the files which were fetched in a format are saved");
    }

    private static async Task<PayoutDocument> CreateAsync(
        OpenedCampaign campaign,
        [FromHeader(Name = IdempotencyKey.Header)] string? key
    )
    {
        string? idempotencyKey = IdempotencyKey.Parse(key);
        var payout = await campaign.Live.DoAsync(c => c.Payouts.PayOut(idempotencyKey));
        var others = campaign.Payouts().Where(other => other.Id != payout.Number && other.AwaitsFetching());
        return campaign.Payout(payout.Number) with { OtherUnfetched = [.. others.Select(other => other.Id)] };
    }

    private static Task<Download> FileAsync(
        OpenedCampaign campaign,
        int payout,
        string format = "csv",
        int part = 1,
        bool split = false,
        bool confirm = false,
        bool claim = false,
        [FromQuery(Name = "decimal")] string? decimalMark = null
    )
    {
        var kind = CampaignJson.Parse<PayoutFormat>(format, nameof(format));
        var fetch = new FileFetch(payout, kind, part)
        {
            IsSplit = split,
            AwaitsConfirmation = confirm,
            MustBeFirst = claim,
            DecimalMark = decimalMark,
        };
        return fetch.HandOverAsync(campaign);
    }

    private static async Task<PayoutDocument> ConfirmAsync(OpenedCampaign campaign, int payout, string format = "csv")
    {
        var kind = CampaignJson.Parse<PayoutFormat>(format, nameof(format));
        await campaign.Live.ChangeAsync(c => c.Db.ConfirmFetches(c.Id, payout, CampaignJson.Name(kind)));
        return campaign.Payout(payout);
    }
}
