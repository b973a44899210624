namespace Emptor.Server.Sellers;

/// <summary>What a seller's page knows of the seller.</summary>
/// <param name="DraftKey">What the browser keeps a draft under: the same for all of an invite's tokens.</param>
/// <param name="OfferEnds">When the offer ends, if one is open.</param>
/// <param name="Receipt">The receipt, if there was a sale.</param>
internal sealed record SellerVisit(string DraftKey, DateTime? OfferEnds, Receipt? Receipt)
{
    /// <summary>A visit by someone who has no invite.</summary>
    public static SellerVisit Uninvited { get; } = new("", OfferEnds: null, Receipt: null);
}
