namespace Emptor.Server;

/// <summary>Someone who comes by a campaign's shared link.</summary>
/// <param name="Id">The id in the link.</param>
/// <param name="MustBeKnown">Whether they are let in only if they have an invite already.</param>
/// <param name="IsVerified">Whether a panel has vouched for them.</param>
internal sealed record Visitor(string Id, bool MustBeKnown, bool IsVerified)
{
    public static string ReadId(HttpRequest request, string parameter, CampaignWording wording) =>
        request.Query[parameter] is [{ } id] && IsPanelId(id)
            ? id
            : throw new InputException($"{wording.Word("join.noId")} ({parameter})");

    /// <summary>
    /// Anyone can type an id, and it ends up in a payout file, so only plain ones pass. This also refuses a placeholder
    /// that the platform did not fill in.
    /// </summary>
    private static bool IsPanelId(string id) =>
        ParticipantReference.IsValid(id)
        && char.IsAsciiLetterOrDigit(id[0])
        && id.All(character => char.IsAsciiLetterOrDigit(character) || "._@+-".Contains(character));
}
