namespace Emptor.Campaigns;

/// <summary>The journal's lines from one commit, and the number of the last of them.</summary>
internal readonly record struct JournalRow(long LastEntry, byte[] Lines);

/// <summary>The campaigns' journals, with a row for each commit.</summary>
internal static class JournalTable
{
    public static void AddLines(this Session db, string campaign, long lastEntry, byte[] lines) =>
        db.Run("INSERT INTO journal VALUES ($1, $2, $3)", campaign, lastEntry, lines);

    /// <summary>The time of a journal's last entry.</summary>
    public static DateTime TimeOf(this Session db, string campaign, JournalHead head)
    {
        var lines = db.JournalPage(campaign, after: head.Entry - 1, through: head.Entry).Single().Lines.AsSpan(..^1);
        var lastLine = lines[(lines.LastIndexOf((byte)'\n') + 1)..];
        return CampaignJson.Read<JournalLine>(lastLine).At;
    }

    /// <summary>The journal as it stands now, in pieces that each end in a line break. It is read in pages.</summary>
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

    /// <summary>The first few of the commits after one entry and up to another.</summary>
    private static List<JournalRow> JournalPage(this Session db, string campaign, long after, long through) =>
        db.Query(
            """
            SELECT last_entry, lines FROM journal
            WHERE campaign = $1 AND last_entry > $2 AND last_entry <= $3
            ORDER BY last_entry LIMIT 100
            """,
            row => new JournalRow(row.GetInt64(0), row.GetFieldValue<byte[]>(1)),
            campaign,
            after,
            through
        );
}
