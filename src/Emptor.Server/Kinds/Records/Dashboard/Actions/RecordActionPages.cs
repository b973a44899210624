using Emptor.Campaigns.Kinds.Records;
using Microsoft.AspNetCore.Components;

namespace Emptor.Server.Kinds.Records;

/// <summary>What the operator can do only to a record campaign. Each has a page that asks first.</summary>
internal static class RecordActionPages
{
    public static void MapRecordActionPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator);
        pages.MapGet("/plan", ActionPages.AskAsync<PlanPage>);
        pages.MapPost("/plan", PlanAsync);

        var purchases = pages.MapGroup("/purchases/{purchase:int}");
        purchases.MapGet("/erase", AskAboutPurchase<ErasePage>);
        purchases.MapPost("/erase", (OpenedRecordCampaign campaign, int purchase) =>
            EraseAsync<ErasePage>(campaign, purchase, voids: false)
        );
        purchases.MapGet("/void", AskAboutPurchase<VoidPage>);
        purchases.MapPost("/void", (OpenedRecordCampaign campaign, int purchase) =>
            EraseAsync<VoidPage>(campaign, purchase, voids: true)
        );
    }

    private static Task<IResult> PlanAsync(OpenedRecordCampaign campaign, Form form)
    {
        return ActionPages.ChangeOrAskAgainAsync<PlanPage>(campaign, rules =>
            ((RecordCampaign)rules).PlanChanges.Replan(Read)
        );

        Planned Read(Planned present)
        {
            var deadline = form.Time("deadline", shown: present.Deadline);
            return new Planned(
                form.Count("arrivals") ?? present.Arrivals,
                deadline,
                form.Amount("pointWorth"),
                form.Bound("margin")
            );
        }
    }

    private static Page AskAboutPurchase<TPage>(OpenedRecordCampaign campaign, int purchase)
        where TPage : IComponent
    {
        var row = campaign.Store.Read(db => db.RequirePurchase(campaign.Id, purchase));
        return Page.Of<TPage>(campaign, row);
    }

    private static async Task<IResult> EraseAsync<TPage>(OpenedRecordCampaign campaign, int purchase, bool voids)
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
