using Microsoft.AspNetCore.Http.HttpResults;

namespace Emptor.Server.Connectors.Webhooks;

/// <summary>Has a campaign's events sent to other servers.</summary>
internal static class WebhookRoutes
{
    public static void MapWebhooks(this IEndpointRouteBuilder app)
    {
        var webhooks = app.MapGroup("/v1/campaigns/{id}/webhooks")
            .WithTags("Events")
            .RequireAuthorization(Policies.Operator);
        webhooks
            .MapPost("", AddAsync)
            .WithName("addWebhook")
            .WithSummary("Have each event from now on posted to an address")
            .WithDescription("It follows Standard Webhooks. The same address again gets the same id and secret.");
        webhooks
            .MapGet("", (OpenedCampaign campaign) => campaign.ListWebhooks())
            .WithName("listWebhooks")
            .WithSummary("List the webhooks");
        webhooks
            .MapDelete("/{webhook}", (OpenedCampaign campaign, string webhook) => campaign.RemoveWebhook(webhook))
            .WithName("removeWebhook")
            .WithSummary("Remove a webhook, with its deliveries");
        webhooks
            .MapGet("/{webhook}/deliveries", ListDeliveries)
            .WithName("listDeliveries")
            .WithSummary("List what has been sent and is still to be, the newest first");
        webhooks
            .MapPost(
                "/{webhook}/deliveries/{delivery:int}/resend",
                (OpenedCampaign campaign, string webhook, int delivery) => campaign.Resend(webhook, delivery)
            )
            .WithName("resendDelivery")
            .WithSummary("Send an event again");
    }

    private static async Task<Created<WebhookDocument>> AddAsync(
        OpenedCampaign campaign,
        JsonBody<WebhookRequest> body,
        ServerOptions options
    ) =>
        TypedResults.Created(
            $"{campaign.ApiPath()}/webhooks",
            await campaign.AddWebhookAsync(body.Read().Url, options)
        );

    private static DeliveryPage ListDeliveries(
        OpenedCampaign campaign,
        string webhook,
        string? cursor,
        int limit = PageQuery.UsualLimit,
        bool undelivered = false
    ) => campaign.ListDeliveries(webhook, cursor, limit, undelivered);
}
