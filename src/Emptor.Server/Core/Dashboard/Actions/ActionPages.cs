using Microsoft.AspNetCore.Components;

namespace Emptor.Server;

/// <summary>What the operator can do to a campaign. Whatever cannot be undone has a page that asks first.</summary>
internal static class ActionPages
{
    public static void MapActionPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator);
        pages.MapPost("/pause", (OpenedCampaign campaign) =>
            ChangeAsync(campaign, rules => rules.Lifecycle.SetPaused(true))
        );
        pages.MapPost("/resume", (OpenedCampaign campaign) =>
            ChangeAsync(campaign, rules => rules.Lifecycle.SetPaused(false))
        );

        pages.MapGet("/top-up", AskAsync<TopUpPage>);
        pages.MapPost("/top-up", TopUpAsync);

        pages.MapGet("/close", AskAsync<ClosePage>);
        pages.MapPost("/close", (OpenedCampaign campaign) => ChangeAsync(campaign, rules => rules.Lifecycle.Close()));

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

    private static async Task<IResult> ChangeAsync(OpenedCampaign campaign, Action<Campaign> change)
    {
        await campaign.Live.ChangeAsync(change);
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
            return await ChangeAsync(campaign, change);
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

    private static async Task<Page> ReplaceKeyAsync(OpenedCampaign campaign)
    {
        string key = await campaign.Live.DoAsync(rules => rules.Invitations.ReplaceBuyerKey());
        return Page.Of<NewKeyPage>(campaign, new BuyerKey(key));
    }
}
