namespace Emptor.Server;

/// <summary>A kind of campaign in the server: its own routes and pages, and its part in those that all share.</summary>
internal abstract class CampaignModule
{
    public abstract CampaignKind Kind { get; }

    /// <summary>What the dashboard calls its participants.</summary>
    public abstract string Participants { get; }

    public static CampaignModule Of(LiveCampaign live, HttpContext context) =>
        context
            .RequestServices.GetRequiredService<IReadOnlyList<CampaignModule>>()
            .First(module => module.Kind.Buys == live.Settings.Buys);

    /// <summary>Maps its own routes and pages. They refuse a campaign of any other kind.</summary>
    public abstract void Map(IEndpointRouteBuilder app);

    public abstract OpenedCampaign Open(LiveCampaign live, Caller caller);

    /// <summary>The caller's invite, as the API gives it.</summary>
    public abstract InviteDocument InviteOf(OpenedCampaign campaign, Snapshot snapshot);

    /// <summary>The page at the caller's link.</summary>
    public abstract Page PageOfInvite(OpenedCampaign campaign, Snapshot snapshot);

    /// <summary>The dashboard's page of a campaign as it stands.</summary>
    /// <param name="snapshot">How it stands.</param>
    /// <param name="revision">A number that grows whenever the page would change.</param>
    public abstract Task<Page> OverviewAsync(OpenedCampaign campaign, Snapshot snapshot, long revision);

    /// <summary>What the operator is told of a close, before confirming it.</summary>
    public abstract string DescribeClose(Totals totals);

    /// <summary>Who has come by the shared link, if the campaign has a panel that vouches for them.</summary>
    /// <exception cref="RefusalException">It has one, which does not.</exception>
    public virtual Task<Visitor?> VerifyAsync(LiveCampaign live, HttpContext context, CampaignWording wording) =>
        Task.FromResult<Visitor?>(null);
}
