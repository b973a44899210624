using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Server.Access;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>What the operator can do from the dashboard. Whatever cannot be undone has a page that asks first.</summary>
internal static class ActionPages
{
    public static void MapActionPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator);
        pages.MapPost("/pause", (OpenedCampaign campaign) => ChangeAsync(campaign, c => c.SetPaused(true)));
        pages.MapPost("/resume", (OpenedCampaign campaign) => ChangeAsync(campaign, c => c.SetPaused(false)));
        pages.MapGet("/top-up", AskToTopUpAsync);
        pages.MapPost("/top-up", TopUpAsync);
        pages.MapGet("/close", AskToCloseAsync);
        pages.MapPost("/close", (OpenedCampaign campaign) => ChangeAsync(campaign, c => c.Close()));
        pages.MapGet("/pay-out", AskToPayOutAsync);
        pages.MapPost("/pay-out", (OpenedCampaign campaign, Form form) =>
            ChangeAsync(campaign, c => c.PayOut(form.Text("once")), "#payouts")
        );
        pages.MapGet("/buyer-key", AskToReplaceKey);
        pages.MapPost("/buyer-key", ReplaceKeyAsync);
        foreach (
            var (route, voids) in new[]
            {
                ("/purchases/{purchase:int}/erase", false),
                ("/purchases/{purchase:int}/void", true),
            }
        )
        {
            pages.MapGet(route, (OpenedCampaign campaign, int purchase) => AskToErase(campaign, purchase, voids));
            pages.MapPost(route, (OpenedCampaign campaign, int purchase) => EraseAsync(campaign, purchase, voids));
        }
    }

    private static async Task<IResult> ChangeAsync(
        OpenedCampaign campaign,
        Action<Campaign> change,
        string section = ""
    )
    {
        await campaign.Live.ChangeAsync(change);
        return Results.Redirect(campaign.Path() + section);
    }

    /// <summary>A form that posts to its own address. Its <c>once</c> field makes a payout that is posted twice one batch.</summary>
    private static Page Ask(
        OpenedCampaign campaign,
        string title,
        Html details,
        string? button,
        bool destroys = false
    ) =>
        new(title, context =>
            $"""
                {campaign.Heading(title)}
                <form class="card" method="post">
                  {context.FormToken()}
                  <input type="hidden" name="once" value="{Guid.NewGuid().ToString()}">
                  {details}
                  <div class="actions">
                    {If(
                    button is not null,
                    $"""<button class="{(destroys ? "danger" : "primary")}">{button}</button>"""
                )}
                    <a class="button" href="{campaign.Path()}">{(button is null ? "Back" : "Cancel")}</a>
                  </div>
                </form>
                """
        );

    private static async Task<Page> AskToTopUpAsync(OpenedCampaign campaign)
    {
        var (totals, currency) = ((await campaign.Live.ReadAsync()).Totals, campaign.Settings.Currency);
        string budget = currency.Plain(totals.Budget);
        Html details = $"""
            <p>The budget is {currency.Show(totals.Budget)}, paced over {Wording.Count(
                totals.Arrivals,
                "offer"
            )}. Give the new totals.</p>
            <div class="pair">
              {Input(
                "budget",
                $"Total budget, in {currency.Code}",
                $"""type="number" min="{budget}" step="{currency.Plain(currency.Unit)}" value="{budget}" required"""
            )}
              {Input(
                "arrivals",
                "Total offers",
                $"""type="number" min="{totals.Arrivals}" value="{totals.Arrivals}" required"""
            )}
            </div>
            <label class="check"><input type="checkbox" required>I understand that neither can be lowered again.</label>
            """;
        return Ask(campaign, "Top up", details, "Top up");
    }

    private static async Task<IResult> TopUpAsync(OpenedCampaign campaign, Form form)
    {
        try
        {
            var (budget, arrivals) = (form.Amount("budget"), form.Count("arrivals"));
            return await ChangeAsync(campaign, c => c.TopUp(budget, arrivals));
        }
        catch (InputException error)
        {
            return await AskToTopUpAsync(campaign) with { Error = error.Message };
        }
    }

    private static async Task<Page> AskToCloseAsync(OpenedCampaign campaign)
    {
        string open = Wording.Count((await campaign.Live.ReadAsync()).Totals.Balance.OpenOffers, "open offer");
        Html details =
            $"<p>It will make no more offers, and its {open} will end. It cannot be reopened. You can still pay out, erase and download.</p>";
        return Ask(campaign, "Close this campaign?", details, "Close for good", destroys: true);
    }

    private static async Task<Page> AskToPayOutAsync(OpenedCampaign campaign)
    {
        Html details = $"""
            <p>Every unpaid purchase, with any made before you confirm, goes into one batch and can no longer be voided.</p>
            <p>Emptor moves no money. You then download the batch's file, and give it to your payment platform once.</p>
            """;
        return (await campaign.Live.ReadAsync()).Totals.Unpaid is var unpaid && unpaid > Money.Zero
            ? Ask(campaign, $"Pay out {campaign.Settings.Currency.Show(unpaid)}?", details, "Make the batch")
            : Ask(
                campaign,
                "There is nothing to pay out",
                $"<p>No seller is owed anything that is not in a payout already.</p>",
                button: null
            );
    }

    private static Page AskToReplaceKey(OpenedCampaign campaign) =>
        Ask(
            campaign,
            "Make a key for the buyer?",
            $"<p>It shows this campaign's money, records and model, but not who the sellers are, and it changes nothing. An earlier key stops working.</p>",
            "Make a new key"
        );

    private static async Task<Page> ReplaceKeyAsync(OpenedCampaign campaign)
    {
        string key = await campaign.Live.DoAsync(c => c.ReplaceBuyerKey());
        return Ask(
            campaign,
            "The buyer's key",
            $"""<p>Copy it now. It cannot be shown again.</p><p><code>{key}</code></p>""",
            button: null
        );
    }

    private static Page AskToErase(OpenedCampaign campaign, int number, bool voids)
    {
        var purchase = campaign.Store.Read(db => db.RequirePurchase(campaign.Id, number));
        string price = campaign.Settings.Currency.Show(purchase.Price);
        Html details = $"""
            <p>The record from <strong>{purchase.Seller}</strong> is removed from the store and the model for good, though not from files already downloaded.</p>
            <p>{(
                voids
                    ? $"The seller is not paid, and the {price} goes back to the budget."
                    : $"The seller keeps the {price}."
            )}</p>
            """;
        return Ask(
            campaign,
            $"{(voids ? "Void" : "Erase")} purchase {number}?",
            details,
            voids ? "Void the purchase" : "Erase the record",
            destroys: true
        );
    }

    private static async Task<IResult> EraseAsync(OpenedCampaign campaign, int purchase, bool voids)
    {
        await campaign.Live.EraseAsync(purchase, voids);
        return Results.Redirect($"{campaign.Path()}/purchases?through={purchase}");
    }
}
