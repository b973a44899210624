namespace Emptor.Server.Connectors.Prolific;

/// <summary>A campaign's study on Prolific, and paying its batches there.</summary>
internal static class ProlificRoutes
{
    public static void AddProlific(this IServiceCollection services)
    {
        services.AddSingleton<ProlificConnection>();
        services.AddSingleton<ProlificApi>();
        services.AddSingleton<Studies>();
        services.AddSingleton<ParticipantCheck>();
        services.AddSingleton<ProlificPayouts>();
    }

    public static void MapProlific(this IEndpointRouteBuilder app)
    {
        var prolific = app.MapGroup("/v1/campaigns/{id}/prolific")
            .WithTags("Prolific")
            .RequireAuthorization(Policies.Operator);
        MapStudy(prolific);
        MapPayouts(prolific.MapGroup("/payouts/{payout:int}"));
    }

    private static void MapStudy(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", (OpenedCampaign campaign, Studies studies) => studies.ReadAsync(campaign))
            .WithName("getStudy")
            .WithSummary("The study as Prolific has it, with what publishing it costs");
        routes
            .MapPost(
                "/connect",
                (OpenedCampaign campaign, Studies studies, JsonBody<ConnectRequest> body, HttpRequest request) =>
                    studies.ConnectAsync(campaign, body.Read(), request)
            )
            .WithName("connectStudy")
            .WithSummary("Make the draft study, unless it exists")
            .WithDescription("From then on the shared link lets in only the study's participants.");
        routes
            .MapPost("/publish", (OpenedCampaign campaign, Studies studies, JsonBody<PublishRequest> body) =>
                studies.PublishAsync(campaign, body.Read())
            )
            .WithName("publishStudy")
            .WithSummary("Publish the study, for the cost that is confirmed");
        routes
            .MapPost("/stop", (OpenedCampaign campaign, Studies studies) => studies.StopAsync(campaign))
            .WithName("stopStudy")
            .WithSummary("Have Prolific send no more participants");
    }

    private static void MapPayouts(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", (OpenedCampaign campaign, int payout, ProlificPayouts payouts) =>
                payouts.ReadAsync(campaign, payout)
            )
            .WithName("getProlificPayout")
            .WithSummary("What Prolific has paid of a batch, and what is due");
        routes
            .MapPost(
                "/pay",
                (OpenedCampaign campaign, int payout, ProlificPayouts payouts, JsonBody<PayRequest> body) =>
                    payouts.PayAsync(campaign, payout, body.Read())
            )
            .WithName("payThroughProlific")
            .WithSummary("Approve submissions and pay bonuses, for the total that is confirmed")
            .WithDescription(
                "After any failure, get the batch again, and confirm what is left. Nothing is paid twice."
            );
        routes
            .MapPost(
                "/resolve",
                (OpenedCampaign campaign, int payout, ProlificPayouts payouts, JsonBody<ResolveRequest> body) =>
                    payouts.ResolveAsync(campaign, payout, body.Read())
            )
            .WithName("resolveTransfer")
            .WithSummary("Say whether a transfer that is in doubt was paid");
    }
}
