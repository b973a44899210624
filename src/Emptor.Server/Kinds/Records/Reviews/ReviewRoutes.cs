using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Which records may be false, and what the operator does about them.</summary>
internal static class ReviewRoutes
{
    public static void MapReviews(this IEndpointRouteBuilder app)
    {
        app.MapGet("/v1/campaigns/{id}/review", ReviewAsync)
            .WithTags("Purchases")
            .RequireAuthorization(Policies.Reader)
            .WithName("getReview")
            .WithSummary("List the records, the most doubtful first")
            .WithDescription("A page holds up to 1,000. The order can change with every purchase.");

        var acting = app.MapGroup("/v1/campaigns/{id}/purchases")
            .WithTags("Purchases")
            .RequireAuthorization(Policies.Operator);
        Map(ReviewAction.LeaveOut)
            .WithName("leaveOut")
            .WithSummary("Leave records out of the model")
            .WithDescription("They are still held, exported and paid for.");
        Map(ReviewAction.PutBack).WithName("putBack").WithSummary("Learn again from records that were left out");
        Map(ReviewAction.Void)
            .WithName("voidSeveral")
            .WithSummary("Erase records, and return their money to the budget")
            .WithDescription("If one is in a payout, none is voided.");

        RouteHandlerBuilder Map(ReviewAction action) =>
            acting.MapPost(
                $"/{CampaignJson.Name(action)}",
                (OpenedRecordCampaign campaign, JsonBody<PurchaseNumbers> body) =>
                    ApplyAsync(campaign, action, body.Read().Purchases)
            );
    }

    private static async Task<ReviewDocument> ReviewAsync(
        OpenedRecordCampaign campaign,
        CancellationToken cancellation,
        int skip = 0,
        int limit = PageQuery.UsualLimit
    )
    {
        PageQuery.CheckLimit(limit);
        if (skip < 0)
        {
            throw new InputException("'skip' cannot be negative.", nameof(skip));
        }

        return ReviewDocument.Of(campaign, await campaign.Live.Reviews.LatestAsync(cancellation), skip, limit);
    }

    private static async Task<PurchasePage> ApplyAsync(
        OpenedRecordCampaign campaign,
        ReviewAction action,
        int[] numbers
    )
    {
        var purchases = await campaign.Live.ApplyAsync(action, numbers);
        return new PurchasePage([.. purchases.Select(PurchaseDocument.For(campaign))]);
    }
}
