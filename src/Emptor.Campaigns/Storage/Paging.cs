namespace Emptor.Campaigns.Storage;

/// <summary>Reads long lists a page at a time, so that a slow reader holds neither much memory nor a connection.</summary>
internal static class Paging
{
    public static IEnumerable<PurchaseRow> EachPurchase(this Store store, string campaign, int after, int through)
    {
        for (; after < through; after += CampaignLimits.PageSize)
        {
            foreach (
                var purchase in store.Read(db =>
                    db.Purchases(campaign, after, Math.Min(through, after + CampaignLimits.PageSize))
                )
            )
            {
                yield return purchase;
            }
        }
    }

    /// <summary>The journal as it stands now, in pieces that each end in a line break.</summary>
    public static IEnumerable<byte[]> EachJournalPiece(this Store store, string campaign)
    {
        long through = store.Read(db => db.Snapshot(campaign)).Head.Entry;
        for (long after = 0; after < through; )
        {
            var page = store.Read(db => db.Lines(campaign, after, through));
            after =
                page.Count > 0
                    ? page[^1].LastEntry
                    : throw new StoreException("The store has lost the end of the journal.");
            foreach (var (_, lines) in page)
            {
                yield return lines;
            }
        }
    }
}
