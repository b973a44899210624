using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>What goes into a label campaign's pool, and how that stands.</summary>
internal static class PoolRoutes
{
    public static void MapPools(this IEndpointRouteBuilder app)
    {
        var pools = app.MapGroup("/v1/campaigns/{id}").WithTags("Labels");
        var filling = pools.MapGroup("").RequireAuthorization(Policies.Operator).WithMetadata(BodyLimit.Large);
        filling
            .MapPost("/items", AddItemsAsync)
            .WithName("addItems")
            .WithSummary("Add items to the pool of a campaign or a draft")
            .WithDescription("All are added or none. One that is there already is passed over.");
        filling
            .MapPost("/answers", (OpenedLabelCampaign campaign, JsonBody<AnswerList> body) =>
                PoolRequests.ImportAsync(campaign.Live, body.Read())
            )
            .WithName("importAnswers")
            .WithSummary("Import answers that were got elsewhere, such as a model's")
            .WithDescription("They cost the budget nothing. One replaces its worker's earlier answer to its item.");
        pools
            .MapGet("/pool", PoolDocument.ReadAsync)
            .RequireAuthorization(Policies.Reader)
            .WithName("getPool")
            .WithSummary("The settled items, the measured accuracy, the class shares, and the workers");
    }

    private static Task<AddedItems> AddItemsAsync(
        EditedCampaign campaign,
        JsonBody<ItemList> body,
        CampaignRegistry registry
    ) =>
        campaign.File.Check() is LabelSettings settings
            ? PoolRequests.AddItemsAsync(registry, campaign.Id, settings, body.Read())
            : throw new RefusalException(Refusal.WrongProtocol, "This works only in a campaign that buys labels.");
}
