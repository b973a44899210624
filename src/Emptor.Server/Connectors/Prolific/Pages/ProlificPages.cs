namespace Emptor.Server.Connectors.Prolific;

/// <summary>
/// A campaign's study on Prolific, and paying its batches there. Each button that spends names its sum.
/// </summary>
internal static class ProlificPages
{
    public static void MapProlificPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}/prolific").RequireAuthorization(Policies.Operator);
        pages.MapGet("", ShowStudyAsync);
        pages.MapPost("", ChangeStudyAsync);
        pages.MapGet("/payouts/{payout:int}", ShowPayoutAsync);
        pages.MapPost("/payouts/{payout:int}", ChangePayoutAsync);
    }

    private static async Task<Page> ShowStudyAsync(OpenedCampaign campaign, Studies studies)
    {
        if (!campaign.HasStudy())
        {
            return Page.Of<ConnectPage>(campaign);
        }

        try
        {
            return Page.Of<StudyPage>(campaign, await studies.ReadAsync(campaign));
        }
        catch (RefusalException gone) when (gone.Refusal == Refusal.NotFound)
        {
            return Page.Of<ConnectPage>(campaign) with { Error = gone.Message };
        }
    }

    private static Task<IResult> ChangeStudyAsync(
        OpenedCampaign campaign,
        Studies studies,
        Form form,
        HttpRequest request
    ) =>
        ChangeAsync(
            request,
            change: () =>
                form.Text("action") switch
                {
                    "publish" => studies.PublishAsync(campaign, new(form.Amount("confirm"))),
                    "stop" => studies.StopAsync(campaign),
                    _ => studies.ConnectAsync(campaign, new(form.Text("project"), form.Count("minutes")), request),
                },
            show: () => ShowStudyAsync(campaign, studies)
        );

    private static async Task<Page> ShowPayoutAsync(OpenedCampaign campaign, int payout, ProlificPayouts payouts) =>
        Page.Of<PayPage>(campaign, await payouts.ReadAsync(campaign, payout));

    private static Task<IResult> ChangePayoutAsync(
        OpenedCampaign campaign,
        int payout,
        ProlificPayouts payouts,
        Form form,
        HttpRequest request
    ) =>
        ChangeAsync(
            request,
            change: () =>
                form.Count("transfer") is { } transfer
                    ? payouts.ResolveAsync(campaign, payout, new(transfer, Paid: form.Text("outcome") != "not-paid"))
                    : payouts.PayAsync(campaign, payout, new(form.Amount("confirm"), form.Has("evenIfFetched"))),
            show: () => ShowPayoutAsync(campaign, payout, payouts)
        );

    /// <summary>
    /// After a failure the page shows how things now stand, since part of the work may have been done.
    /// </summary>
    private static async Task<IResult> ChangeAsync(HttpRequest request, Func<Task> change, Func<Task<Page>> show)
    {
        try
        {
            await change();
            return Results.Redirect(request.Path);
        }
        catch (Exception error) when (error is InputException or RefusalException)
        {
            return await show() with { Error = error.Message };
        }
    }
}
