using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Running;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Server.Hosting;
using Emptor.Server.Pages;
using Emptor.Server.Prolific;
using Microsoft.Extensions.Logging;

namespace Emptor.Server.Sellers;

/// <summary>The one link that a panel platform sends everyone to. It leads each to their own page.</summary>
internal static class SharedLinkPage
{
    public static void MapSharedLink(this IEndpointRouteBuilder app) =>
        app.MapPages("").MapGet("/join/{id}", JoinAsync);

    private static async Task<IResult> JoinAsync(string id, HttpContext context, CampaignRegistry registry)
    {
        var campaign = registry.Find(id);
        var wording = campaign.CurrentWording();
        string? study = registry.Store.Read(db => db.FindStudy(id))?.Id;

        // From here on, the page of a problem is in the campaign's language.
        context.Features.Set(wording);
        var visitor = study is null
            ? ReadVisitor(campaign, context, wording)
            : await VerifyAsync(study, context, wording);
        try
        {
            string token = await campaign.DoAsync(rules =>
                rules.Join(visitor.Id, visitor.MustBeKnown, visitor.IsVerified)
            );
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

    private static Visitor ReadVisitor(LiveCampaign campaign, HttpContext context, CampaignWording wording) =>
        campaign.Settings.File.SharedLink is { } link
            ? new Visitor(ReadId(context.Request, link.Parameter, wording), link.InvitedOnly, IsVerified: false)
            : throw new RefusalException(
                Refusal.NotFound,
                "This campaign has no shared link. Use the link in your invitation."
            );

    /// <summary>Whoever Prolific does not vouch for is turned away, also when it cannot be asked.</summary>
    private static async Task<Visitor> VerifyAsync(string study, HttpContext context, CampaignWording wording)
    {
        string participant = ReadId(context.Request, ParticipantCheck.ParticipantParameter, wording);
        string submission = ReadId(context.Request, ParticipantCheck.SubmissionParameter, wording);
        SubmissionDetail? found;
        try
        {
            found = await context
                .RequestServices.GetRequiredService<ParticipantCheck>()
                .FindAsync(study, participant, submission);
        }
        catch (RefusalException failure)
        {
            context.RequestServices.GetRequiredService<ILogger<ParticipantCheck>>().NotChecked(failure.Refusal);
            throw new RefusalException(Refusal.Busy, wording.Word("join.unchecked"));
        }

        // Someone whose submission has ended may still come back for their receipt.
        return found is null
            ? throw new RefusalException(Refusal.NotFound, wording.Word("join.notInvited"))
            : new Visitor(participant, MustBeKnown: !found.IsUnderWay, IsVerified: true);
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

    private sealed record Visitor(string Id, bool MustBeKnown, bool IsVerified);
}
