using Emptor.Campaigns.Journal;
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

        pages.MapGet("/plan", AskAsync<PlanPage>).WithMetadata(CampaignKind.Records);
        pages.MapPost("/plan", PlanAsync).WithMetadata(CampaignKind.Records);
        pages.MapGet("/close", AskAsync<ClosePage>);
        pages.MapPost("/close", (OpenedCampaign campaign) => ChangeAsync(campaign, rules => rules.Close()));

        pages.MapGet("/pay-out", AskAsync<PayOutPage>);
        pages.MapPost("/pay-out", PayOutAsync);

        pages.MapGet("/buyer-key", (OpenedCampaign campaign) => Page.Of<ReplaceKeyPage>(campaign));
        pages.MapPost("/buyer-key", ReplaceKeyAsync);

        var purchases = pages.MapGroup("/purchases/{purchase:int}");
        purchases.MapGet("/erase", AskAboutPurchase<ErasePage>);
        purchases.MapPost("/erase", (OpenedCampaign campaign, int purchase) =>
            EraseAsync<ErasePage>(campaign, purchase, voids: false)
        );
        purchases.MapGet("/void", AskAboutPurchase<VoidPage>);
        purchases.MapPost("/void", (OpenedCampaign campaign, int purchase) =>
            EraseAsync<VoidPage>(campaign, purchase, voids: true)
        );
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

    private static Task<IResult> TopUpAsync(OpenedCampaign campaign, Form form) =>
        ChangeOrAskAgainAsync<TopUpPage>(campaign, rules => rules.TopUp(form.Amount("budget"), form.Count("arrivals")));

    private static Task<IResult> PlanAsync(OpenedCampaign campaign, Form form)
    {
        return ChangeOrAskAgainAsync<PlanPage>(campaign, rules => rules.Replan(Read));

        Planned Read(Planned present)
        {
            var deadline = form.Time("deadline", shown: present.Deadline);
            return new Planned(form.Count("arrivals") ?? present.Arrivals, deadline, form.Amount("pointWorth"));
        }
    }

    private static async Task<IResult> ChangeOrAskAgainAsync<TPage>(OpenedCampaign campaign, Action<Campaign> change)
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
        await campaign.Live.ChangeAsync(rules => rules.PayOut(form.Text("once")));
        return Results.Redirect($"{campaign.Path()}#payouts");
    }

    private static async Task<Page> ReplaceKeyAsync(OpenedCampaign campaign)
    {
        string key = await campaign.Live.DoAsync(rules => rules.ReplaceBuyerKey());
        return Page.Of<NewKeyPage>(campaign, new BuyerKey(key));
    }

    private static async Task<IResult> EraseAsync<TPage>(OpenedCampaign campaign, int purchase, bool voids)
        where TPage : IComponent
    {
        try
        {
            await campaign.Live.EraseAsync(purchase, voids);
            return Results.Redirect($"{campaign.Path()}/purchases?through={purchase}");
        }
        catch (StoreException failure) when (failure.Advice is not null)
        {
            return AskAboutPurchase<TPage>(campaign, purchase) with { Error = failure.Advice };
        }
    }
}
