namespace Emptor.Server;

/// <summary>What every invite's token opens. Neither starts any work, or makes an offer.</summary>
internal static class ParticipantRoutes
{
    public static void MapParticipants(this IEndpointRouteBuilder app)
    {
        app.MapGet("/v1/invite", ReadInviteAsync)
            .WithTags("Sellers")
            .RequireAuthorization(Policies.Participant)
            .WithName("getInvite")
            .WithSummary("Who is buying what, and what has become of this invite")
            .WithDescription("It makes no offer.");
        app.MapInviteLinks().MapGet("", ShowAsync);
    }

    /// <summary>The pages at and below a participant's link, which has their token in its path.</summary>
    public static RouteGroupBuilder MapInviteLinks(this IEndpointRouteBuilder app) =>
        app.MapPages($"/sell/{{{KeyHandler.TokenParameter}}}").RequireAuthorization(Policies.Participant);

    public static async Task<InviteDocument> ReadInviteAsync(OpenedCampaign campaign) =>
        campaign.Module.InviteOf(campaign, await OpenAsync(campaign));

    private static async Task<Page> ShowAsync(OpenedCampaign campaign)
    {
        await campaign.Module.BeforePageOfInviteAsync(campaign);
        return campaign.Module.PageOfInvite(campaign, await OpenAsync(campaign));
    }

    private static async Task<Snapshot> OpenAsync(OpenedCampaign campaign)
    {
        await campaign.Live.NoteOpenedAsync(campaign.Caller.Invite);
        return await campaign.Live.ReadAsync();
    }
}
