namespace Emptor.Server;

/// <summary>One page of the roster.</summary>
/// <param name="Search">What was asked for.</param>
/// <param name="Found">The sellers on this page.</param>
/// <param name="Counts">The number of all the campaign's sellers in each state.</param>
internal sealed record RosterListing(
    RosterSearch Search,
    RosterPage Found,
    IReadOnlyDictionary<ParticipantState, int> Counts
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
            Page.Of<ParticipantPage>(campaign, Find(campaign, invite))
        );
        pages.MapPost("/{invite:int}", CorrectAsync);
    }

    private static Page List(OpenedCampaign campaign, string? search, string? only, int? after)
    {
        var wanted = new RosterSearch(search, only);
        var found = wanted.PageIn(campaign, Math.Clamp(after ?? 0, 0, CampaignLimits.Participants), PageSize);
        var counts = campaign.ReadRoster(roster => roster.CountByState());
        return Page.Of<RosterListPage>(campaign, new RosterListing(wanted, found, counts));
    }

    private static Download ListAsCsv(OpenedCampaign campaign, string? search, string? only)
    {
        var sellers = new RosterSearch(search, only).In(campaign);
        return Download.Text($"{campaign.Id}-sellers.csv", Download.Csv, output =>
            ParticipantDocument.WriteCsv(output, sellers, campaign.Settings.Currency)
        );
    }

    /// <summary>Only hashes of the first links are kept, so a reminder needs new ones.</summary>
    private static async Task<Download> LinksForRemindersAsync(OpenedCampaign campaign, HttpRequest request)
    {
        if (campaign.ReadTotals().Phase == Phase.Closed)
        {
            throw new RefusalException(Refusal.CampaignClosed, "The campaign is closed, so there is nobody to remind.");
        }

        var toRemind = new RosterSearch(Only: RosterSearch.ToRemind).In(campaign).Select(seller => seller.Seller);
        List<Invitation> invites = [];
        foreach (string[] some in toRemind.Chunk(CampaignLimits.ParticipantsAtOnce))
        {
            invites.AddRange(await campaign.InviteAsync(some, request));
        }

        return Download.Text($"{campaign.Id}-reminders.csv", Download.Csv, new InviteList([.. invites]).WriteCsv);
    }

    private static ParticipantDocument Find(OpenedCampaign campaign, int invite)
    {
        var entry = campaign.ReadRoster(roster => roster.Find(invite))
            ?? throw new RefusalException(
                Refusal.NotFound,
                $"The campaign has no such {campaign.Settings.File.Participant()}."
            );
        return ParticipantDocument.Of(entry, new PaymentTracker(campaign));
    }

    private static async Task<Page> CorrectAsync(OpenedCampaign campaign, int invite, Form form)
    {
        var seller = Find(campaign, invite);
        try
        {
            var correction = await StartCorrecting(campaign, seller.Seller, form);
            return Page.Of<ParticipantPage>(campaign, correction.Seller) with { Notice = correction.Detail };
        }
        catch (Exception error) when (error is InputException or RefusalException)
        {
            return Page.Of<ParticipantPage>(campaign, seller, form) with { Error = error.Message };
        }
    }

    private static Task<Correction> StartCorrecting(OpenedCampaign campaign, string seller, Form form) =>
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
