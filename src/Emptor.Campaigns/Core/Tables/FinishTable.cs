namespace Emptor.Campaigns;

/// <summary>A time at which a campaign could buy nothing more.</summary>
/// <param name="Number">Its number, from 1. A campaign that is topped up can finish again.</param>
/// <param name="Entry">The journal's last entry then.</param>
/// <param name="At">When it was.</param>
internal sealed record FinishRow(int Number, long Entry, DateTime At);

/// <summary>
/// A finish moves no money, so it stands beside the journal. Earlier releases can then still audit the journal.
/// </summary>
internal static class FinishTable
{
    public static void AddFinish(this Session db, string campaign, FinishRow finish) =>
        db.Run(
            "INSERT INTO finishes VALUES ($1, $2, $3, $4)",
            campaign,
            finish.Number,
            finish.Entry,
            finish.At.Milliseconds()
        );

    public static List<FinishRow> Finishes(this Session db, string campaign, int after, int through) =>
        db.Query(
            """
            SELECT number, entry, finished FROM finishes
            WHERE campaign = $1 AND number > $2 AND number <= $3 ORDER BY number
            """,
            row => new FinishRow(row.GetInt32(0), row.GetInt64(1), row.Time(2)),
            campaign,
            after,
            through
        );
}
