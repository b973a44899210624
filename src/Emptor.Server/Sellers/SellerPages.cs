using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Running;
using Emptor.Campaigns.Storage;
using Emptor.Server.Access;
using Emptor.Server.Pages;

namespace Emptor.Server.Sellers;

/// <summary>
/// The page at an invite's link, and the shared link that leads to it. Opening either makes no offer.
/// </summary>
internal static class SellerPages
{
    public static void MapSellerPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("");
        pages.MapGet($"/sell/{{{KeyHandler.TokenParameter}}}", ShowAsync).RequireAuthorization(Policies.Seller);
        pages.MapGet("/join/{id}", JoinAsync);
    }

    private static async Task<Page> ShowAsync(OpenedCampaign campaign)
    {
        await campaign.Live.NoteOpenedAsync(campaign.Caller.Invite);
        var snapshot = await campaign.Live.ReadAsync();
        var invite = InviteDocument.Of(campaign, snapshot);
        var visit = new SellerVisit($"{campaign.Id}-{campaign.Caller.Invite}", invite);
        var pacer = campaign.Live.Plan.PacerOf(snapshot, campaign.Live.Now);
        return EndingOf(invite, Admitting.WhyNoOffers(snapshot.Totals.Phase, pacer)) is { } ending
            ? Page.Of<EndingPage>(campaign.Settings, visit, ending)
            : Page.Of<SellPage>(campaign.Settings, visit);
    }

    /// <summary>Null while the seller can still sell.</summary>
    private static Ending? EndingOf(InviteDocument invite, Refusal? whyNoOffers) =>
        invite switch
        {
            { State: OfferState.Open } => null,
            { PurchaseState: PurchaseState.Held } => Ending.Sold,
            { PurchaseState: PurchaseState.Erased } => Ending.Erased,
            { PurchaseState: PurchaseState.Voided } => Ending.Voided,
            { State: OfferState.Declined } => Ending.Declined,
            { State: OfferState.Expired } => Ending.Expired,
            _ when whyNoOffers == Refusal.CampaignClosed => Ending.Closed,
            _ when whyNoOffers == Refusal.CampaignPaused => Ending.Paused,
            _ when whyNoOffers == Refusal.CampaignFull => Ending.Full,
            _ when whyNoOffers == Refusal.BudgetSpent => Ending.BudgetSpent,
            _ => null,
        };

    private static async Task<IResult> JoinAsync(string id, HttpRequest request, CampaignRegistry registry)
    {
        var campaign = registry.Find(id);
        if (campaign.Settings.File.SharedLink is not { } link)
        {
            throw new RefusalException(
                Refusal.NotFound,
                "This campaign has no shared link. Use the link in your invitation."
            );
        }

        if (request.Query[link.Parameter] is not [{ } seller] || !IsPanelId(seller))
        {
            throw new InputException(
                $"The link lacks your id ({link.Parameter}). Open it again from the site that invited you."
            );
        }

        try
        {
            string token = await campaign.DoAsync(rules => rules.Join(seller, link.InvitedOnly));
            return Results.Redirect($"/sell/{token}");
        }
        catch (RefusalException refused) when (refused.Refusal == Refusal.CampaignClosed)
        {
            return Page.Of<EndingPage>(campaign.Settings, SellerVisit.Uninvited, Ending.Closed);
        }
    }

    /// <summary>
    /// Anyone can type an id, and it ends up in a payout file, so only plain ones pass. This also refuses a placeholder
    /// that the platform did not fill in.
    /// </summary>
    private static bool IsPanelId(string seller) =>
        SellerReference.IsValid(seller)
        && char.IsAsciiLetterOrDigit(seller[0])
        && seller.All(character => char.IsAsciiLetterOrDigit(character) || "._@+-".Contains(character));
}
