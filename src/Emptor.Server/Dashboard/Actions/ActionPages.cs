using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Server.Access;
using Emptor.Server.Operating;
using Emptor.Server.Pages;
using Microsoft.AspNetCore.Components;

namespace Emptor.Server.Dashboard.Actions;

/// <summary>What the operator can do to a campaign. Whatever cannot be undone has a page that asks first.</summary>
internal static class ActionPages
{
    public static void MapActionPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator);
        pages.MapPost("/pause", (OpenedCampaign campaign) => ChangeAsync(campaign, rules => rules.SetPaused(true)));
        pages.MapPost("/resume", (OpenedCampaign campaign) => ChangeAsync(campaign, rules => rules.SetPaused(false)));

        pages.MapGet("/top-up", AskAsync<TopUpPage>);
        pages.MapPost("/top-up", TopUpAsync);

        pages.MapGet("/close", AskAsync<ClosePage>);
        pages.MapPost("/close", (OpenedCampaign campaign) => ChangeAsync(campaign, rules => rules.Close()));

        pages.MapGet("/pay-out", AskAsync<PayOutPage>);
        pages.MapPost("/pay-out", PayOutAsync);

        pages.MapGet("/buyer-key", (OpenedCampaign campaign) => Page.Of<ReplaceKeyPage>(campaign));
        pages.MapPost("/buyer-key", ReplaceKeyAsync);

        var purchase = pages.MapGroup("/purchases/{purchase:int}");
        purchase.MapGet("/erase", AskAboutPurchase<ErasePage>);
        purchase.MapPost("/erase", EraseAsync);
        purchase.MapGet("/void", AskAboutPurchase<VoidPage>);
        purchase.MapPost("/void", VoidAsync);
    }

    /// <summary>A page that shows the campaign's totals as they stand.</summary>
    private static async Task<Page> AskAsync<TPage>(OpenedCampaign campaign)
        where TPage : IComponent
    {
        var snapshot = await campaign.Live.ReadAsync();
        return Page.Of<TPage>(campaign, snapshot.Totals);
    }

    private static Page AskAboutPurchase<TPage>(OpenedCampaign campaign, int purchase)
        where TPage : IComponent
    {
        var row = campaign.Store.Read(db => db.RequirePurchase(campaign.Id, purchase));
        return Page.Of<TPage>(campaign, row);
    }

    private static async Task<IResult> ChangeAsync(OpenedCampaign campaign, Action<Campaign> change)
    {
        await campaign.Live.ChangeAsync(change);
        return Results.Redirect(campaign.Path());
    }

    private static async Task<IResult> TopUpAsync(OpenedCampaign campaign, Form form)
    {
        try
        {
            var budget = form.Amount("budget");
            int? arrivals = form.Count("arrivals");
            return await ChangeAsync(campaign, rules => rules.TopUp(budget, arrivals));
        }
        catch (InputException error)
        {
            var page = await AskAsync<TopUpPage>(campaign);
            return page with { Error = error.Message };
        }
    }

    private static async Task<IResult> PayOutAsync(OpenedCampaign campaign, Form form)
    {
        await campaign.Live.ChangeAsync(rules => rules.PayOut(form.Text("once")));
        return Results.Redirect($"{campaign.Path()}#payouts");
    }

    private static async Task<Page> ReplaceKeyAsync(OpenedCampaign campaign)
    {
        string key = await campaign.Live.DoAsync(rules => rules.ReplaceBuyerKey());
        return Page.Of<NewKeyPage>(campaign, new BuyerKey(key));
    }

    private static async Task<IResult> EraseAsync(OpenedCampaign campaign, int purchase)
    {
        await campaign.Live.EraseAsync(purchase, voids: false);
        return ShowPurchase(campaign, purchase);
    }

    private static async Task<IResult> VoidAsync(OpenedCampaign campaign, int purchase)
    {
        await campaign.Live.EraseAsync(purchase, voids: true);
        return ShowPurchase(campaign, purchase);
    }

    private static IResult ShowPurchase(OpenedCampaign campaign, int purchase) =>
        Results.Redirect($"{campaign.Path()}/purchases?through={purchase}");
}
