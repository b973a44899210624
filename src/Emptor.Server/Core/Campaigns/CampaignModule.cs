namespace Emptor.Server;

/// <summary>A kind of campaign in the server: its own routes and pages, and its part in those that all share.</summary>
internal abstract class CampaignModule
{
    public abstract CampaignKind Kind { get; }

    /// <summary>The page that makes a draft of this kind, and the words of a link to it.</summary>
    public abstract (string Path, string Text) NewCampaignLink { get; }

    /// <summary>
    /// The states that its participants can be in, beyond being invited and having opened their link.
    /// </summary>
    public abstract ParticipantState[] States { get; }

    public static IReadOnlyList<CampaignModule> All(HttpContext context) =>
        context.RequestServices.GetRequiredService<IReadOnlyList<CampaignModule>>();

    public static CampaignModule Of(CampaignSettings settings, HttpContext context) =>
        All(context).First(module => module.Kind.Buys == settings.Buys);

    /// <summary>Maps its own routes and pages. They refuse a campaign of any other kind.</summary>
    public abstract void Map(IEndpointRouteBuilder app);

    public abstract OpenedCampaign Open(LiveCampaign live, Caller caller);

    /// <summary>The caller's invite, as the API gives it.</summary>
    public abstract InviteDocument InviteOf(OpenedCampaign campaign, Snapshot snapshot);

    /// <summary>Sets aside whatever the page at the caller's link is about to promise.</summary>
    public virtual Task BeforePageOfInviteAsync(OpenedCampaign campaign) => Task.CompletedTask;

    /// <summary>The page at the caller's link.</summary>
    public abstract Page PageOfInvite(OpenedCampaign campaign, Snapshot snapshot);

    /// <summary>The dashboard's page of a campaign as it stands.</summary>
    /// <param name="snapshot">How it stands.</param>
    /// <param name="revision">A number that grows whenever the page would change.</param>
    public abstract Task<Page> OverviewAsync(OpenedCampaign campaign, Snapshot snapshot, long revision);

    /// <summary>The editor of a draft, or of a campaign's wording.</summary>
    public abstract Page EditorOf(EditedCampaign campaign);

    /// <summary>The file as that editor has posted it.</summary>
    public abstract CampaignFile ReadEditor(EditedCampaign campaign, Form form);

    /// <summary>The page that asks whether to launch a draft.</summary>
    public abstract Page LaunchPageOf(EditedCampaign campaign);

    /// <exception cref="InputException">The dashboard must not launch this file yet.</exception>
    public virtual void CheckLaunch(CampaignFile file) { }

    /// <summary>The tiers that participants can be invited into: each one's name, and some words for it.</summary>
    public virtual IEnumerable<(string Name, string Text)> TiersOf(CampaignSettings settings) => [];

    /// <summary>The page of what a participant has done, if the kind has one, and the words of a link to it.</summary>
    public virtual (string Path, string Text)? WorkOf(OpenedCampaign campaign, int invite, ParticipantState state) =>
        null;

    /// <summary>What the operator is told of a close, before confirming it.</summary>
    public abstract string DescribeClose(OpenedCampaign campaign, Snapshot snapshot);

    /// <summary>Tells any panel that the operator has just paused, resumed or closed the campaign.</summary>
    public virtual Task AfterPhaseAsync(OpenedCampaign campaign, Phase phase, HttpContext context) =>
        Task.CompletedTask;

    /// <summary>Who has come by the shared link, if the campaign has a panel that vouches for them.</summary>
    /// <exception cref="RefusalException">It has one, which does not.</exception>
    public virtual Task<Visitor?> VerifyAsync(LiveCampaign live, HttpContext context, CampaignWording wording) =>
        Task.FromResult<Visitor?>(null);
}
