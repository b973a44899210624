using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Label campaigns in the server.</summary>
internal sealed class LabelModule : CampaignModule
{
    public override CampaignKind Kind { get; } = new LabelKind();

    public override string Participants => "workers";

    public override void Map(IEndpointRouteBuilder app)
    {
        app.MapPools();
        app.MapWork();
    }

    public override OpenedCampaign Open(LiveCampaign live, Caller caller) =>
        new OpenedLabelCampaign(this, live, caller);

    public override InviteDocument InviteOf(OpenedCampaign campaign, Snapshot snapshot)
    {
        var wording = campaign.Live.WordingOf(snapshot.Totals.Wording());
        var shown = PublicCampaign.Of(campaign.Settings, wording, snapshot.Totals.Phase);
        var ownPrice = campaign.Store.Read(db => db.PriceOf(campaign.Id, campaign.Caller.Invite));
        return new InviteDocument(
            new PublicLabelCampaign(shown) { MaxPrice = ownPrice ?? shown.MaxPrice },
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
        return Page.Of<LabelPage>(campaign.Settings, wording, visit, invite.Campaign.MaxPrice);
    }

    public override async Task<Page> OverviewAsync(OpenedCampaign campaign, Snapshot snapshot, long revision)
    {
        var opened = (OpenedLabelCampaign)campaign;
        var pool = await PoolDocument.ReadAsync(opened, (LabelTotals)snapshot.Totals);
        var statistics = opened.StatisticsBy(await opened.Live.Adviser.LatestAsync());
        var overview = new CampaignOverview(campaign, snapshot) { Revision = revision, IsPending = !pool.IsCurrent };
        return Page.Of<PoolPage>(campaign, overview, pool, statistics);
    }

    public override string DescribeClose(Totals totals) =>
        "Workers will get no more items, and cannot answer any that they hold. "
        + "It cannot be reopened. You can still pay out and download.";
}

/// <summary>What a worker may know of a campaign. Its max price is their pay for each answer.</summary>
internal sealed record PublicLabelCampaign : PublicCampaign
{
    public PublicLabelCampaign(PublicCampaign shared)
        : base(shared) { }

    /// <summary>True in a label campaign, and absent otherwise.</summary>
    public bool? BuysLabels { get; } = true;
}
