namespace Emptor.Server;

/// <summary>Who was invited, and what the operator can put right for one of them.</summary>
internal static class RosterRoutes
{
    public static void MapRosters(this IEndpointRouteBuilder app)
    {
        var sellers = app.MapGroup("/v1/campaigns/{id}/sellers")
            .WithTags("Roster")
            .RequireAuthorization(Policies.Operator);
        sellers
            .MapGet("", List)
            .WithName("listSellers")
            .WithSummary("List the invited sellers, with how far they got and what they are paid")
            .WithDescription(
                "A page holds up to 1,000. 'search' is part of a reference or a payee. "
                    + $"'only' is one of {string.Join(", ", RosterSearch.GroupNames)}."
            );
        sellers
            .MapPost("/set-payee", (OpenedCampaign campaign, JsonBody<PayeeRequest> body) =>
                campaign.SetPayeeAsync(body.Read())
            )
            .WithName("setPayee")
            .WithSummary("Change where a seller's money goes")
            .WithDescription("A batch that has been fetched keeps the payees that it had then.");
        sellers
            .MapPost("/revoke", (OpenedCampaign campaign, JsonBody<RevokeRequest> body) =>
                campaign.RevokeAsync(body.Read())
            )
            .WithName("revoke")
            .WithSummary("End all of a seller's links");
        sellers
            .MapPost("/compensate", (OpenedCampaign campaign, JsonBody<CompensationRequest> body) =>
                campaign.CompensateAsync(body.Read())
            )
            .WithName("compensate")
            .WithSummary("Pay a seller for no record, within the budget")
            .WithDescription("It cannot be taken back. The same amount for the same reason is paid only once.");
        sellers
            .MapPost("/bounce", (OpenedCampaign campaign, JsonBody<BounceRequest> body) =>
                campaign.BounceAsync(body.Read())
            )
            .WithName("bounce")
            .WithSummary("Move a payment that came back into the next batch")
            .WithDescription("Each payment moves only once.");
    }

    private static RosterPage List(
        OpenedCampaign campaign,
        string? cursor,
        string? search,
        string? only,
        int limit = PageQuery.UsualLimit
    )
    {
        PageQuery.CheckLimit(limit);
        int after = PageQuery.ParseCursor(cursor, last: CampaignLimits.Participants);
        return new RosterSearch(search, only).PageIn(campaign, after, limit);
    }
}
