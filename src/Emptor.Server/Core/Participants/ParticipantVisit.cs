namespace Emptor.Server;

/// <summary>What a participant's page knows of them.</summary>
/// <param name="DraftKey">What the browser keeps a draft under: the same for all of an invite's tokens.</param>
internal sealed record ParticipantVisit(string DraftKey)
{
    public PaymentDocument[]? Payments { get; init; }

    /// <summary>Where the panel platform expects them back.</summary>
    public string? CompletionUrl { get; init; }

    /// <summary>In a preview: the id of the draft or campaign that it shows.</summary>
    public string? PreviewOf { get; init; }

    public static ParticipantVisit Of(OpenedCampaign campaign, InviteDocument invite) =>
        new($"{campaign.Id}-{campaign.Caller.Invite}")
        {
            Payments = invite.Payments,
            CompletionUrl = invite.Campaign.CompletionUrl,
            PreviewOf = campaign.Live.Plan.PreviewOf,
        };
}
