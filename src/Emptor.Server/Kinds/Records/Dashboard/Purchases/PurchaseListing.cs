using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Some purchases, the newest first, or the one from a seller who was searched for.</summary>
/// <param name="Totals">The campaign's totals, which tell what has been paid out.</param>
/// <param name="Rows">The purchases.</param>
/// <param name="Seller">The seller who was searched for, if any.</param>
internal sealed record PurchaseListing(Totals Totals, IReadOnlyList<PurchaseRow> Rows, string? Seller = null)
{
    /// <summary>Whether the newest purchases are elsewhere.</summary>
    public bool HasNewer => Seller is not null || (Rows is [var newest, ..] && newest.Number < Totals.Purchases);

    /// <summary>The number of the purchase just before those listed, if there is one.</summary>
    public int? NextOlder => Seller is null && Rows is [.., { Number: > 1 } oldest] ? oldest.Number - 1 : null;

    /// <summary>At most <paramref name="count"/> purchases, up to the number <paramref name="through"/>.</summary>
    public static PurchaseListing Latest(OpenedRecordCampaign campaign, Totals totals, int through, int count)
    {
        var oldestFirst = campaign.Store.EachPurchase(campaign.Id, Math.Max(0, through - count), through);
        return new PurchaseListing(totals, [.. oldestFirst.Reverse()]);
    }
}
