namespace Emptor.Campaigns.Storage;

/// <summary>
/// Reads long lists a page at a time, so that a slow reader holds neither much memory nor a connection.
/// </summary>
internal static class Paging
{
    /// <summary>The purchases after one number and up to another.</summary>
    public static IEnumerable<PurchaseRow> EachPurchase(this Store store, string campaign, int after, int through)
    {
        while (after < through)
        {
            int pageEnd = Math.Min(through, after + CampaignLimits.PageSize);
            var page = store.Read(db => db.Purchases(campaign, after, pageEnd));
            foreach (var purchase in page)
            {
                yield return purchase;
            }

            after = pageEnd;
        }
    }

    /// <summary>The journal as it stands now, in pieces that each end in a line break.</summary>
    public static IEnumerable<byte[]> EachJournalPiece(this Store store, string campaign)
    {
        long through = store.Read(db => db.Snapshot(campaign)).Head.Entry;
        return store.EachJournalPiece(campaign, after: 0, through);
    }

    /// <summary>The pieces after one commit's last entry, and up to another's.</summary>
    public static IEnumerable<byte[]> EachJournalPiece(this Store store, string campaign, long after, long through)
    {
        while (after < through)
        {
            var page = store.Read(db => db.JournalPage(campaign, after, through));
            if (page.Count == 0)
            {
                throw new StoreException("The store has lost the end of the journal.");
            }

            foreach (var commit in page)
            {
                yield return commit.Lines;
            }

            after = page[^1].LastEntry;
        }
    }
}
