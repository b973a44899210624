namespace Emptor.Server.Sellers;

/// <summary>What a seller's page knows of the seller.</summary>
/// <param name="DraftKey">What the browser keeps a draft under: the same for all of an invite's tokens.</param>
/// <param name="Invite">Their invite, if they have one.</param>
internal sealed record SellerVisit(string DraftKey, InviteDocument? Invite)
{
    /// <summary>Where the panel platform expects them back.</summary>
    public string? CompletionUrl { get; init; }

    /// <summary>After a sale: the consent text that they read then.</summary>
    public string? AgreedConsent { get; init; }

    /// <summary>What they sold, if it is still held and this link may show it.</summary>
    public OwnRecord? Sold { get; init; }

    /// <summary>In a preview: the id of the draft or campaign that it shows.</summary>
    public string? PreviewOf { get; init; }

    /// <summary>When the offer ends, if one is open.</summary>
    public DateTime? OfferEnds => Invite?.ExpiresAt;
}
