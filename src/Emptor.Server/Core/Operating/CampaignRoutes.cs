using System.Text;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Emptor.Server;

/// <summary>A campaign's life, from its file to its close.</summary>
internal static class CampaignRoutes
{
    public static void MapCampaigns(this IEndpointRouteBuilder app)
    {
        var reading = app.MapGroup("/v1/campaigns").WithTags("Campaigns").RequireAuthorization(Policies.Reader);
        reading.MapGet("/{id}", StatusAsync).WithName("getCampaign").WithSummary("Where the money stands");

        var operating = app.MapGroup("/v1/campaigns").WithTags("Campaigns").RequireAuthorization(Policies.Operator);
        operating
            .MapGet("", CampaignList.Of)
            .WithName("listCampaigns")
            .WithSummary("List the campaigns and the drafts, the newest first");
        operating
            .MapPost("", CreateAsync)
            .WithMetadata(BodyLimit.Large)
            .WithName("createCampaign")
            .WithSummary("Create a campaign from its file")
            .WithDescription($"A repeated {IdempotencyKey.Header} gets its first campaign again.");

        operating
            .MapPost("/{id}/invites", InviteListedAsync)
            .WithMetadata(BodyLimit.Large)
            .WithName("invite")
            .WithSummary("Invite sellers")
            .WithDescription(
                "A seller who was invited before gets a new token for the same invite, and so no second price."
            );
        operating
            .MapPost("/{id}/pause", (OpenedCampaign campaign, HttpContext context) =>
                EnterAsync(campaign, Phase.Paused, context)
            )
            .WithName("pause")
            .WithSummary("Make no new offers")
            .WithDescription("Open offers can still be accepted, and sellers who hold a place still get theirs.");
        operating
            .MapPost("/{id}/resume", (OpenedCampaign campaign, HttpContext context) =>
                EnterAsync(campaign, Phase.Open, context)
            )
            .WithName("resume")
            .WithSummary("Make offers again");
        operating
            .MapPost("/{id}/top-up", TopUpAsync)
            .WithName("topUp")
            .WithSummary("Raise the budget or the arrivals to new totals");

        operating
            .MapPost("/{id}/close", (OpenedCampaign campaign, HttpContext context) =>
                EnterAsync(campaign, Phase.Closed, context)
            )
            .WithName("close")
            .WithSummary("Close for good")
            .WithDescription("Open offers end, and the secret behind the random prices goes into the journal.");
        operating
            .MapPost("/{id}/buyer-key", ReplaceBuyerKeyAsync)
            .WithName("replaceBuyerKey")
            .WithSummary("Make a read-only key for the buyer")
            .WithDescription("The one before it stops working.");
    }

    /// <summary>Gives each seller a token, and the link that it is part of.</summary>
    public static async Task<Invitation[]> InviteAsync(
        this OpenedCampaign campaign,
        string[] sellers,
        HttpRequest request,
        string? tier = null
    )
    {
        var (tokens, wasRevoked) = await campaign.Live.DoAsync(Invite);
        var invites = sellers.Zip(tokens, (seller, token) => Invitation.Of(seller, token, request));
        return [.. invites.Select(invite => invite with { WasRevoked = wasRevoked ? true : null })];

        (string[], bool) Invite(Campaign rules)
        {
            bool liftsRevocation = rules.Invitations.WouldLiftRevocation(sellers);
            return (rules.Invitations.Invite(sellers, tier: tier), liftsRevocation);
        }
    }

    /// <exception cref="InputException">The body is no valid campaign file.</exception>
    public static CampaignSettings ReadSettings(this JsonBody<CampaignFile> body, KindList kinds) =>
        Utf8.IsValid(body.Json)
            ? kinds.Parse(Encoding.UTF8.GetString(body.Json))
            : throw new InputException("The campaign file is not UTF-8.");

    private static async Task<CampaignStatus> StatusAsync(OpenedCampaign campaign)
    {
        var status = await campaign.ReadStatusAsync();
        return campaign.CallerIsOperator
            ? status
            : status with
            {
                Journal = await campaign.Live.BuyersHeadAsync(status.Journal),
            };
    }

    private static async Task<Created<CampaignStatus>> CreateAsync(
        JsonBody<CampaignFile> body,
        CampaignRegistry registry,
        HttpContext context,
        [FromHeader(Name = IdempotencyKey.Header)] string? key
    )
    {
        var settings = body.ReadSettings(registry.Kinds);
        var live = registry.Create(settings, IdempotencyKey.ForCreating(key, "campaign", settings.File));
        var campaign = OpenedCampaign.Of(context, live);
        return TypedResults.Created(campaign.ApiPath(), await campaign.ReadStatusAsync());
    }

    private static async Task<InviteList> InviteListedAsync(
        OpenedCampaign campaign,
        JsonBody<InviteRequest> body,
        HttpRequest request
    )
    {
        var (sellers, tier) = body.Read();
        var invitations = await campaign.InviteAsync(sellers, request, tier);
        return new InviteList(invitations);
    }

    private static async Task<BuyerKey> ReplaceBuyerKeyAsync(OpenedCampaign campaign) =>
        new(await campaign.Live.DoAsync(c => c.Invitations.ReplaceBuyerKey()));

    private static async Task<CampaignStatus> TopUpAsync(OpenedCampaign campaign, JsonBody<TopUpRequest> body)
    {
        var (budget, arrivals) = body.Read();
        return campaign.StatusAt(await campaign.Live.ChangeAsync(c => c.Lifecycle.TopUp(budget, arrivals)));
    }

    private static async Task<CampaignStatus> EnterAsync(OpenedCampaign campaign, Phase phase, HttpContext context) =>
        campaign.StatusAt(await campaign.EnterAsync(phase, context));
}
