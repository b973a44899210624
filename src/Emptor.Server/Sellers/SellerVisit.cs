namespace Emptor.Server.Sellers;

/// <summary>What a seller's page knows of the seller.</summary>
/// <param name="DraftKey">What the browser keeps a draft under: the same for all of an invite's tokens.</param>
/// <param name="Invite">Their invite, if they have one.</param>
internal sealed record SellerVisit(string DraftKey, InviteDocument? Invite)
{
    /// <summary>A visit by someone who has no invite.</summary>
    public static SellerVisit Uninvited { get; } = new("", Invite: null);

    /// <summary>When the offer ends, if one is open.</summary>
    public DateTime? OfferEnds => Invite?.ExpiresAt;
}
