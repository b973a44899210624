using Emptor.Campaigns.Kinds.Records;
using Emptor.Server.Connectors.Prolific;

namespace Emptor.Server.Kinds.Records;

/// <summary>Record campaigns in the server.</summary>
internal sealed class RecordModule : CampaignModule
{
    public override CampaignKind Kind { get; } = new RecordKind();

    public override (string Path, string Text) NewCampaignLink =>
        ("/campaigns/new", "buy records or a number from people");

    public override ParticipantState[] States =>
        [
            ParticipantState.Offered,
            ParticipantState.Declined,
            ParticipantState.Expired,
            ParticipantState.Sold,
            ParticipantState.Erased,
            ParticipantState.Withdrawn,
            ParticipantState.Voided,
        ];

    public override void Map(IEndpointRouteBuilder app)
    {
        app.MapPlans();
        app.MapPurchases();
        app.MapReviews();
        app.MapRecordExports();
        app.MapSummary();
        app.MapProlific();
        app.MapSellers();

        app.MapSellerPages();
        app.MapPurchasePages();
        app.MapReviewPages();
        app.MapNewCampaignPages();
        app.MapProlificPages();
        app.MapRecordActionPages();
    }

    public override OpenedCampaign Open(LiveCampaign live, Caller caller) =>
        new OpenedRecordCampaign(this, live, caller);

    public override InviteDocument InviteOf(OpenedCampaign campaign, Snapshot snapshot) =>
        SellerInvite.Of((OpenedRecordCampaign)campaign, (RecordSnapshot)snapshot);

    public override Task BeforePageOfInviteAsync(OpenedCampaign campaign) =>
        SellerPages.TakePlaceAsync((OpenedRecordCampaign)campaign);

    public override Page PageOfInvite(OpenedCampaign campaign, Snapshot snapshot) =>
        SellerPages.Show((OpenedRecordCampaign)campaign, (RecordSnapshot)snapshot);

    public override Task<Page> OverviewAsync(OpenedCampaign campaign, Snapshot snapshot, long revision) =>
        RecordOverview.ShowAsync((OpenedRecordCampaign)campaign, (RecordSnapshot)snapshot, revision);

    public override Page EditorOf(EditedCampaign campaign) =>
        Page.Of<EditorPage>(campaign, campaign.File, CampaignWording.Of(campaign.File, number: 1, since: default));

    public override CampaignFile ReadEditor(EditedCampaign campaign, Form form)
    {
        var file = campaign.RecordFile().WithWording(form);
        return campaign.IsDraft ? file.WithMoney(form).WithModel(form).WithSelling(form).WithRanges(form) : file;
    }

    public override Page LaunchPageOf(EditedCampaign campaign) => Page.Of<LaunchPage>(campaign, campaign.File.Check());

    public override void CheckLaunch(CampaignFile file)
    {
        if (!file.HasConsent())
        {
            throw new InputException(WordingWarnings.NoConsent(file));
        }
    }

    public override string DescribeClose(OpenedCampaign campaign, Snapshot snapshot)
    {
        int openOffers = snapshot.Totals.Balance.OpenOffers;
        int atWork = openOffers + ((RecordSnapshot)snapshot).HeldPlaces;
        string basePay =
            campaign.Settings.HasBasePay && atWork > 0
                ? $" It pays the base pay to the {Phrase.Count(atWork, "seller")} at the form or at an offer. "
                    + "To let them finish, pause instead."
                : "";
        string ending = openOffers > 0 ? $", and its {Phrase.Count(openOffers, "open offer")} will end" : "";
        return $"It will make no more offers{ending}.{basePay} "
            + "It cannot be reopened. You can still pay out, erase and download.";
    }

    /// <summary>A server without a token cannot reach the study. The overview then warns of it.</summary>
    public override Task AfterPhaseAsync(OpenedCampaign campaign, Phase phase, HttpContext context)
    {
        var services = context.RequestServices;
        return campaign.HasStudy() && services.GetRequiredService<ServerOptions>().Prolific is not null
            ? new Recruitment(services.GetRequiredService<ProlificApi>(), campaign).FollowAsync(phase)
            : Task.CompletedTask;
    }

    public override async Task<Visitor?> VerifyAsync(LiveCampaign live, HttpContext context, CampaignWording wording)
    {
        if (live.Store.Read(db => db.FindStudy(live.Id))?.Id is not { } study)
        {
            return null;
        }

        var services = context.RequestServices;
        var visitor = await services.GetRequiredService<ParticipantCheck>().VerifyAsync(study, context, wording);
        await AbandonedPlaces.FreeAsync((LiveRecordCampaign)live, services.GetRequiredService<ProlificApi>(), study);
        return visitor;
    }
}
