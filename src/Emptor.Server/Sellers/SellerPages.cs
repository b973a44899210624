using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Running;
using Emptor.Campaigns.Storage;
using Emptor.Server.Access;
using Emptor.Server.Pages;

namespace Emptor.Server.Sellers;

/// <summary>The page at an invite's link, and the shared link that leads to it. Opening either makes no offer.</summary>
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
        var (invite, totals) = (await InviteDocument.ReadAsync(campaign), (await campaign.Live.ReadAsync()).Totals);
        var (settings, name) = (campaign.Settings, $"{campaign.Id}-{campaign.Caller.Invite}");
        Ending? ending = (invite.State, invite.PurchaseState) switch
        {
            (OfferState.Open, _) => null,
            (_, PurchaseState.Held) => Ending.Sold,
            (_, PurchaseState.Erased) => Ending.Erased,
            (_, PurchaseState.Voided) => Ending.Voided,
            (OfferState.Declined, _) => Ending.Declined,
            (OfferState.Expired, _) => Ending.Expired,
            _ when totals.Phase == Phase.Closed => Ending.Closed,
            _ when totals.Phase == Phase.Paused => Ending.Paused,
            _ => totals.Balance.Offers >= totals.Arrivals ? Ending.Full : null,
        };
        return ending?.ToPage(settings, name, invite.Receipt)
            ?? new SellView(settings, name, invite.ExpiresAt).ToPage();
    }

    private static async Task<IResult> JoinAsync(string id, HttpRequest request, CampaignRegistry registry)
    {
        var campaign = registry.Find(id);
        var link = campaign.Settings.File.SharedLink
            ?? throw new RefusalException(
                Refusal.NotFound,
                "This campaign has no shared link. Use the link in your invitation."
            );

        // Anyone can type an id, and it ends up in a payout file. This also refuses a placeholder that the platform did not fill in.
        if (
            request.Query[link.Parameter] is not [{ } seller]
            || !SellerReference.IsValid(seller)
            || !char.IsAsciiLetterOrDigit(seller[0])
            || !seller.All(c => char.IsAsciiLetterOrDigit(c) || "._@+-".Contains(c))
        )
        {
            throw new InputException(
                $"The link lacks your id ({link.Parameter}). Open it again from the site that invited you."
            );
        }

        try
        {
            return Results.Redirect($"/sell/{(await campaign.DoAsync(c => c.Invite([seller], link.InvitedOnly)))[0]}");
        }
        catch (RefusalException refused) when (refused.Refusal == Refusal.CampaignClosed)
        {
            return Ending.Closed.ToPage(campaign.Settings);
        }
    }
}
