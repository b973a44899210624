using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Running;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Server.Pages;

namespace Emptor.Server.Sellers;

/// <summary>The one link that a panel platform sends everyone to. It leads each to their own page.</summary>
internal static class SharedLinkPage
{
    public static void MapSharedLink(this IEndpointRouteBuilder app) =>
        app.MapPages("").MapGet("/join/{id}", JoinAsync);

    private static async Task<IResult> JoinAsync(string id, HttpContext context, CampaignRegistry registry)
    {
        var campaign = registry.Find(id);
        var wording = campaign.WordingOf(registry.Store.Read(db => db.Snapshot(id)).Totals.Wording());
        var link = campaign.Settings.File.SharedLink
            ?? throw new RefusalException(
                Refusal.NotFound,
                "This campaign has no shared link. Use the link in your invitation."
            );

        // From here on, the page of a problem is in the campaign's language.
        context.Features.Set(wording);
        string seller = ReadId(context.Request, link.Parameter, wording);
        try
        {
            string token = await campaign.DoAsync(rules => rules.Join(seller, link.InvitedOnly));
            return Results.Redirect($"/sell/{token}");
        }
        catch (RefusalException refused) when (refused.Refusal == Refusal.CampaignClosed)
        {
            var visit = new SellerVisit("", Invite: null) { CompletionUrl = wording.CompletionUrl };
            return Page.Of<EndingPage>(campaign.Settings, wording, visit, Ending.Closed);
        }
        catch (RefusalException refused) when (refused.Refusal is Refusal.NotFound or Refusal.Forbidden)
        {
            string key = refused.Refusal == Refusal.NotFound ? "join.notInvited" : "join.revoked";
            throw new RefusalException(refused.Refusal, wording.Word(key));
        }
    }

    private static string ReadId(HttpRequest request, string parameter, CampaignWording wording) =>
        request.Query[parameter] is [{ } id] && IsPanelId(id)
            ? id
            : throw new InputException($"{wording.Word("join.noId")} ({parameter})");

    /// <summary>
    /// Anyone can type an id, and it ends up in a payout file, so only plain ones pass. This also refuses a placeholder
    /// that the platform did not fill in.
    /// </summary>
    private static bool IsPanelId(string seller) =>
        SellerReference.IsValid(seller)
        && char.IsAsciiLetterOrDigit(seller[0])
        && seller.All(character => char.IsAsciiLetterOrDigit(character) || "._@+-".Contains(character));
}
