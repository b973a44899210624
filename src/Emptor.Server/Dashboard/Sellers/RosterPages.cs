using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Files.Output;
using Emptor.Server.Access;
using Emptor.Server.Exports;
using Emptor.Server.Operating;
using Emptor.Server.Pages;
using Emptor.Server.Payouts;
using Emptor.Server.Rosters;

namespace Emptor.Server.Dashboard.Sellers;

/// <summary>One page of the roster.</summary>
/// <param name="Search">What was asked for.</param>
/// <param name="Found">The sellers on this page.</param>
/// <param name="Counts">The number of all the campaign's sellers in each state.</param>
internal sealed record RosterListing(
    RosterSearch Search,
    RosterPage Found,
    IReadOnlyDictionary<SellerState, int> Counts
);

/// <summary>The roster, and a page for each seller on which the operator puts things right.</summary>
internal static class RosterPages
{
    private const int PageSize = 50;

    public static void MapRosterPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}/sellers").RequireAuthorization(Policies.Operator);
        pages.MapGet("", List);
        pages.MapGet("/file", ListAsCsv);
        pages.MapPost("/reminders", LinksForRemindersAsync);
        pages.MapGet("/{invite:int}", (OpenedCampaign campaign, int invite) =>
            Page.Of<SellerPage>(campaign, Find(campaign, invite))
        );
        pages.MapPost("/{invite:int}", MendAsync);
    }

    private static Page List(OpenedCampaign campaign, string? search, string? only, int? after)
    {
        var wanted = new RosterSearch(search, only);
        var found = wanted.PageIn(campaign, Math.Clamp(after ?? 0, 0, CampaignLimits.Sellers), PageSize);
        var counts = campaign.Store.Read(db => db.CountSellers(campaign.Id));
        return Page.Of<SellersPage>(campaign, new RosterListing(wanted, found, counts));
    }

    private static Download ListAsCsv(OpenedCampaign campaign, string? search, string? only)
    {
        var sellers = new RosterSearch(search, only).In(campaign);
        return Download.Text($"{campaign.Id}-sellers.csv", Download.Csv, output =>
            SellerDocument.WriteCsv(output, sellers, campaign.Settings.Currency)
        );
    }

    /// <summary>Only hashes of the first links are kept, so a reminder needs new ones.</summary>
    private static async Task<Download> LinksForRemindersAsync(OpenedCampaign campaign, HttpRequest request)
    {
        var toRemind = new RosterSearch(Only: RosterSearch.ToRemind).In(campaign).Select(seller => seller.Seller);
        List<Invitation> invites = [];
        foreach (string[] some in toRemind.Chunk(CampaignLimits.SellersAtOnce))
        {
            invites.AddRange(await campaign.InviteAsync(some, request));
        }

        return Download.Text($"{campaign.Id}-reminders.csv", Download.Csv, new InviteList([.. invites]).WriteCsv);
    }

    private static SellerDocument Find(OpenedCampaign campaign, int invite)
    {
        var entry = campaign.Store.Read(db => Roster.Find(db, campaign.Live.Plan, invite))
            ?? throw new RefusalException(Refusal.NotFound, "The campaign has no such seller.");
        return SellerDocument.Of(entry, new PaymentTracker(campaign));
    }

    private static async Task<Page> MendAsync(OpenedCampaign campaign, int invite, Form form)
    {
        var seller = Find(campaign, invite);
        try
        {
            var correction = await StartMending(campaign, seller.Seller, form);
            return Page.Of<SellerPage>(campaign, correction.Seller) with { Notice = correction.Detail };
        }
        catch (Exception error) when (error is InputException or RefusalException)
        {
            return Page.Of<SellerPage>(campaign, seller, form) with { Error = error.Message };
        }
    }

    private static Task<Correction> StartMending(OpenedCampaign campaign, string seller, Form form) =>
        form.Text("action") switch
        {
            "set-payee" => campaign.SetPayeeAsync(new(seller, form.Text("payee") ?? "")),
            "revoke" => campaign.RevokeAsync(new(seller)),
            "compensate" => campaign.CompensateAsync(
                new(seller, form.Amount("amount") ?? default, form.Text("reason") ?? "")
            ),
            "bounce" => campaign.BounceAsync(new(seller, form.Count("batch"), FormatIn(form))),
            _ => throw new InputException("The form names no action. Load the page again."),
        };

    private static PayoutFormat? FormatIn(Form form) =>
        form.Text("format") is { } format ? CampaignJson.Parse<PayoutFormat>(format, "format") : null;
}
