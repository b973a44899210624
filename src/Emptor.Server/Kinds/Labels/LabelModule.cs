using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Label campaigns in the server.</summary>
internal sealed class LabelModule : CampaignModule
{
    public override CampaignKind Kind { get; } = new LabelKind();

    public override (string Path, string Text) NewCampaignLink => (NewPoolPages.Path, "buy labels for your own items");

    public override ParticipantState[] States => [ParticipantState.Answered, ParticipantState.Dismissed];

    public override void Map(IEndpointRouteBuilder app)
    {
        app.MapPools();
        app.MapLabelExports();
        app.MapItemReview();
        app.MapWork();
        app.MapNewPoolPages();
        app.MapUploadPages();
        app.MapItemPages();
    }

    public override OpenedCampaign Open(LiveCampaign live, Caller caller) =>
        new OpenedLabelCampaign(this, live, caller);

    public override InviteDocument InviteOf(OpenedCampaign campaign, Snapshot snapshot)
    {
        var wording = campaign.Live.WordingOf(snapshot.Totals.Wording());
        var shown = PublicCampaign.Of(campaign.Settings, wording, snapshot.Totals.Phase);
        return new InviteDocument(
            new PublicLabelCampaign(shown) { MaxPrice = TierOfCaller(campaign).Price },
            OfferState.Invited
        )
        {
            Payments = new PaymentTracker(campaign).OfCaller(),
        };
    }

    public override Page PageOfInvite(OpenedCampaign campaign, Snapshot snapshot)
    {
        var invite = InviteOf(campaign, snapshot);
        var wording = campaign.Live.WordingOf(snapshot.Totals.Wording());
        var visit = ParticipantVisit.Of(campaign, invite);
        var state = campaign.ReadRoster(roster => roster.Find(campaign.Caller.Invite))?.Row.State;
        var opening = WorkOpening.Of(
            TierOfCaller(campaign),
            snapshot.Totals.Phase,
            state == ParticipantState.Dismissed
        );
        return Page.Of<LabelPage>(campaign.Settings, wording, visit, opening);
    }

    public override Task<Page> OverviewAsync(OpenedCampaign campaign, Snapshot snapshot, long revision) =>
        PoolOverview.ShowAsync((OpenedLabelCampaign)campaign, snapshot, revision);

    public override Page EditorOf(EditedCampaign campaign) =>
        Page.Of<PoolEditorPage>(campaign, campaign.File, CampaignWording.Of(campaign.File, number: 1, since: default));

    public override CampaignFile ReadEditor(EditedCampaign campaign, Form form)
    {
        var file = ((LabelCampaignFile)campaign.File).WithWording(form);
        return campaign.IsDraft ? file.WithMoney(form).WithRules(form) : file;
    }

    public override Page LaunchPageOf(EditedCampaign campaign) =>
        Page.Of<PoolLaunchPage>(campaign, campaign.File.Check());

    public override IEnumerable<(string Name, string Text)> TiersOf(CampaignSettings settings) =>
        ((LabelSettings)settings).Tiers.Select(tier => (tier.Name, tier.Describe(settings.Currency)));

    public override (string Path, string Text)? WorkOf(OpenedCampaign campaign, int invite, ParticipantState state) =>
        States.Contains(state)
            ? (
                ItemPages.PathOfWorker(campaign, invite),
                state == ParticipantState.Dismissed ? "Why they were stopped" : "Their answers"
            )
            : null;

    public override string DescribeClose(OpenedCampaign campaign, Snapshot snapshot) =>
        "Workers will get no more items, and cannot answer any that they hold. "
        + "It cannot be reopened. You can still review, measure the accuracy, pay out and download.";

    private static TierEntry TierOfCaller(OpenedCampaign campaign) =>
        ((LabelSettings)campaign.Settings).TierOf(
            campaign.Store.Read(db => db.TierOf(campaign.Id, campaign.Caller.Invite))
        );
}

/// <summary>What a worker may know of a campaign. Its max price is their pay for each answer.</summary>
internal sealed record PublicLabelCampaign : PublicCampaign
{
    public PublicLabelCampaign(PublicCampaign shared)
        : base(shared) { }

    /// <summary>True in a label campaign, and absent otherwise.</summary>
    public bool? BuysLabels { get; } = true;
}
