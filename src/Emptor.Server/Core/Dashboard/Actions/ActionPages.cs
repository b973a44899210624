using Microsoft.AspNetCore.Components;

namespace Emptor.Server;

/// <summary>What the operator can do to a campaign. Whatever cannot be undone has a page that asks first.</summary>
internal static class ActionPages
{
    public static void MapActionPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator);
        pages.MapPost("/pause", (OpenedCampaign campaign, HttpContext context) =>
            EnterAsync(campaign, Phase.Paused, context)
        );
        pages.MapPost("/resume", (OpenedCampaign campaign, HttpContext context) =>
            EnterAsync(campaign, Phase.Open, context)
        );

        pages.MapGet("/top-up", AskAsync<TopUpPage>);
        pages.MapPost("/top-up", TopUpAsync);

        pages.MapGet("/close", AskAsync<ClosePage>);
        pages.MapPost("/close", (OpenedCampaign campaign, HttpContext context) =>
            EnterAsync(campaign, Phase.Closed, context)
        );

        pages.MapGet("/pay-out", AskAsync<PayOutPage>);
        pages.MapPost("/pay-out", PayOutAsync);

        pages.MapGet("/buyer-key", (OpenedCampaign campaign) => Page.Of<ReplaceKeyPage>(campaign));
        pages.MapPost("/buyer-key", ReplaceKeyAsync);
    }

    /// <summary>A page that shows the campaign's totals as they stand.</summary>
    public static async Task<Page> AskAsync<TPage>(OpenedCampaign campaign)
        where TPage : IComponent
    {
        var snapshot = await campaign.Live.ReadAsync();
        return Page.Of<TPage>(campaign, snapshot, snapshot.Totals);
    }

    private static async Task<IResult> EnterAsync(OpenedCampaign campaign, Phase phase, HttpContext context)
    {
        await campaign.EnterAsync(phase, context);
        return Results.Redirect(campaign.Path());
    }

    private static Task<IResult> TopUpAsync(OpenedCampaign campaign, Form form) =>
        ChangeOrAskAgainAsync<TopUpPage>(campaign, rules =>
            rules.Lifecycle.TopUp(form.Amount("budget"), form.Count("arrivals"))
        );

    public static async Task<IResult> ChangeOrAskAgainAsync<TPage>(OpenedCampaign campaign, Action<Campaign> change)
        where TPage : IComponent
    {
        try
        {
            await campaign.Live.ChangeAsync(change);
            return Results.Redirect(campaign.Path());
        }
        catch (InputException error)
        {
            var page = await AskAsync<TPage>(campaign);
            return page with { Error = error.Message };
        }
    }

    private static async Task<IResult> PayOutAsync(OpenedCampaign campaign, Form form)
    {
        await campaign.Live.ChangeAsync(rules => rules.Payouts.PayOut(form.Text("once")));
        return Results.Redirect($"{campaign.Path()}#payouts");
    }

    /// <summary>The form names the key that it replaces, so a reload replaces nothing.</summary>
    private static async Task<Page> ReplaceKeyAsync(OpenedCampaign campaign, Form form)
    {
        string? key = await campaign.Live.DoAsync(rules =>
            form.Text("replaces") == rules.Db.BuyerKeyMark(rules.Id) ? rules.Invitations.ReplaceBuyerKey() : null
        );
        const string Stale = "A key was made already, and still works. It cannot be shown again. Nothing has changed.";
        return key is null
            ? Page.Of<ReplaceKeyPage>(campaign) with
            {
                Notice = Stale,
            }
            : Page.Of<NewKeyPage>(campaign, new BuyerKey(key));
    }
}
