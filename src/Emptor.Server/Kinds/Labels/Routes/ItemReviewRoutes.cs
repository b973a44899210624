using System.Text.Json.Serialization;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>The review of a pool's items, its spot check, and what the operator can put right.</summary>
internal static class ItemReviewRoutes
{
    public static void MapItemReview(this IEndpointRouteBuilder app)
    {
        var pools = app.MapGroup("/v1/campaigns/{id}").WithTags("Labels");
        var reading = pools.MapGroup("").RequireAuthorization(Policies.Reader);
        reading
            .MapGet("/items", ListAsync)
            .WithName("listItems")
            .WithSummary("The items with their labels and answers, the most doubtful first")
            .WithDescription("A page holds up to 1,000. 'worker' is a name as the exports have it.");
        reading.MapGet("/images/{item:int}", Image).ExcludeFromDescription();

        var operating = pools.MapGroup("").RequireAuthorization(Policies.Operator);
        operating
            .MapPost("/items/correct", (OpenedLabelCampaign campaign, JsonBody<TrueLabel> body) =>
                campaign.CorrectItemAsync(body.Read())
            )
            .WithName("correctItem")
            .WithSummary("Give an item its true label");
        operating
            .MapPost(
                "/pool/erase",
                (OpenedLabelCampaign campaign, JsonBody<PoolErasure> body, CancellationToken cancellation) =>
                    campaign.EraseAsync(body.Read(), cancellation)
            )
            .WithName("eraseFromPool")
            .WithSummary("Erase an item, or a worker's answers")
            .WithDescription("The pay stands.");
        operating
            .MapPost("/sellers/reinstate", ReinstateAsync)
            .WithName("reinstate")
            .WithSummary("Let a worker who was stopped have items again")
            .WithDescription("Their answers count again, and Emptor does not stop them a second time.");
        operating
            .MapGet("/spot-check", OpenChecksAsync)
            .WithName("getSpotCheck")
            .WithSummary("The spot check, with the items that wait for their true label");
        operating
            .MapPost("/spot-check", DrawAsync)
            .WithName("drawSpotCheck")
            .WithSummary("Draw random items, until the spot check has so many")
            .WithDescription("If it is out of date, a new one begins. Trusted workers get some of its items too.");
        operating
            .MapPost("/spot-check/labels", CheckAsync)
            .WithMetadata(BodyLimit.Large)
            .WithName("answerSpotCheck")
            .WithSummary("Give your own labels for items of the spot check");
    }

    private static async Task<ItemPage> ListAsync(
        OpenedLabelCampaign campaign,
        string? @class,
        string? worker,
        string? item,
        CancellationToken cancellation,
        int skip = 0,
        int limit = PageQuery.UsualLimit
    )
    {
        PageQuery.CheckLimit(limit);
        return new ItemReview(@class, worker, item).PageIn(
            campaign,
            await campaign.AdviceAsync(cancellation),
            skip,
            limit
        );
    }

    private static IResult Image(OpenedLabelCampaign campaign, int item) =>
        ItemImage.Of(item < 1 ? null : campaign.Store.Read(db => db.FindImage(campaign.Id, item - 1)));

    private static async Task<Correction> ReinstateAsync(
        OpenedLabelCampaign campaign,
        JsonBody<ReinstateRequest> body,
        CancellationToken cancellation
    )
    {
        string seller = body.Read().Seller;
        int invite = campaign.ReadRoster(roster => roster.Require(seller)).Row.Invite;
        var (changed, detail) = await campaign.ReinstateAsync(invite, seller, cancellation);
        var entry = campaign.ReadRoster(roster => roster.Require(seller));
        return new Correction(changed, detail, ParticipantDocument.Of(entry, new PaymentTracker(campaign)));
    }

    private static async Task<SpotCheckDocument> OpenChecksAsync(
        OpenedLabelCampaign campaign,
        CancellationToken cancellation
    ) => SpotCheckDocument.WithItems(campaign, await campaign.AdviceAsync(cancellation), most: Limits.SpotChecks);

    private static async Task<SpotCheckDocument> DrawAsync(
        OpenedLabelCampaign campaign,
        JsonBody<DrawRequest> body,
        CancellationToken cancellation
    )
    {
        await campaign.DrawAsync(body.Read().Count, cancellation);
        return await OpenChecksAsync(campaign, cancellation);
    }

    private static async Task<SpotCheckDocument> CheckAsync(
        OpenedLabelCampaign campaign,
        JsonBody<TrueLabelList> body,
        CancellationToken cancellation
    )
    {
        await campaign.CheckAsync(
            PoolRequests.CheckEach(body.Read().Labels, "labels", Limits.SpotChecks, one => one),
            cancellation
        );
        return SpotCheckDocument.Of((await campaign.AdviceAsync(cancellation)).Labels?.Check);
    }
}

/// <param name="Seller">The reference that they were invited by.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ReinstateRequest(string Seller);

/// <param name="Count">The number of items that the check should have in all.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record DrawRequest(int Count = SpotCheck.UsualCount);

/// <param name="Labels">Up to 100,000 items of the spot check, each with its true label.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TrueLabelList(TrueLabel[] Labels);
