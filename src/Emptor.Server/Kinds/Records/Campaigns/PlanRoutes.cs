namespace Emptor.Server.Kinds.Records;

/// <summary>Trying a record campaign out, and changing its plan.</summary>
internal static class PlanRoutes
{
    public static void MapPlans(this IEndpointRouteBuilder app)
    {
        var operating = app.MapGroup("/v1/campaigns").WithTags("Campaigns").RequireAuthorization(Policies.Operator);
        operating
            .MapPost("/{id}/plan", PlanAsync)
            .WithName("plan")
            .WithSummary("Change how many sellers you expect, the deadline, or when to stop buying")
            .WithDescription("Under a deadline the budget is paced by the rate at which sellers come.");
    }

    private static async Task<CampaignStatus> PlanAsync(OpenedRecordCampaign campaign, JsonBody<PlanRequest> body)
    {
        var request = body.Read();
        return campaign.StatusAt(await campaign.Live.ChangeAsync(c => c.PlanChanges.Replan(request.ApplyTo)));
    }
}
