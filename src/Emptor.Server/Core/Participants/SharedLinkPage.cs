namespace Emptor.Server;

/// <summary>The one link that a panel platform sends everyone to. It leads each to their own page.</summary>
internal static class SharedLinkPage
{
    public static void MapSharedLink(this IEndpointRouteBuilder app) =>
        app.MapPages("").MapGet("/join/{id}", JoinAsync);

    private static async Task<IResult> JoinAsync(string id, HttpContext context, CampaignRegistry registry)
    {
        var campaign = registry.Find(id);
        var wording = campaign.CurrentWording();

        // From here on, the page of a problem is in the campaign's language.
        context.Features.Set(wording);
        var visitor = await CampaignModule.Of(campaign.Settings, context).VerifyAsync(campaign, context, wording)
            ?? ReadVisitor(campaign, context, wording);
        try
        {
            string? earlier = JoinCookie.Read(context, visitor);
            string token = await campaign.DoAsync(rules =>
                rules.Invitations.Join(visitor.Id, visitor.MustBeKnown, visitor.IsVerified, earlier)
            );
            JoinCookie.Set(context, visitor, token);
            return Results.Redirect($"/sell/{token}");
        }
        catch (RefusalException refused) when (refused.Refusal == Refusal.CampaignClosed)
        {
            var visit = new ParticipantVisit(DraftKey: "") { CompletionUrl = wording.CompletionUrl };
            return Page.Of<ClosedPage>(campaign.Settings, wording, visit);
        }
        catch (RefusalException refused) when (refused.Refusal is Refusal.NotFound or Refusal.Forbidden)
        {
            string key = refused.Refusal == Refusal.NotFound ? "join.notInvited" : "join.revoked";
            throw new RefusalException(refused.Refusal, wording.Word(key));
        }
    }

    private static Visitor ReadVisitor(LiveCampaign campaign, HttpContext context, CampaignWording wording) =>
        campaign.Settings.File.SharedLink is { } link
            ? new Visitor(Visitor.ReadId(context.Request, link.Parameter, wording), link.InvitedOnly, IsVerified: false)
            : throw new RefusalException(
                Refusal.NotFound,
                "This campaign has no shared link. Use the link in your invitation."
            );
}
