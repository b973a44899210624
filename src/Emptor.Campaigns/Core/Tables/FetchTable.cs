using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>The first time that one file of a batch of payments was sent.</summary>
/// <param name="Payout">The batch's number.</param>
/// <param name="Format">The format's name.</param>
/// <param name="Part">The file's number from 1, or <see cref="AllParts"/>.</param>
/// <param name="At">When it was sent.</param>
/// <param name="IsConfirmed">False while a client that promised to confirm it has not.</param>
internal sealed record FetchRow(int Payout, string Format, int Part, DateTime At, bool IsConfirmed)
{
    public const int AllParts = 0;
}

/// <summary>Which files of the batches have been fetched.</summary>
internal static class FetchTable
{
    /// <summary>A file that is fetched again keeps its first time, and stays confirmed.</summary>
    public static void AddFetch(this Session db, string campaign, FetchRow fetch) =>
        db.Run(
            """
            INSERT INTO payout_fetches VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (campaign, payout, format, part)
            DO UPDATE SET is_confirmed = 1 WHERE excluded.is_confirmed = 1
            """,
            campaign,
            fetch.Payout,
            fetch.Format,
            fetch.Part,
            fetch.At.Milliseconds(),
            fetch.IsConfirmed.AsNumber()
        );

    public static void ConfirmFetches(this Session db, string campaign, int payout, string format) =>
        db.Run(
            "UPDATE payout_fetches SET is_confirmed = 1 WHERE campaign = $1 AND payout = $2 AND format = $3",
            campaign,
            payout,
            format
        );

    /// <summary>All of a campaign's, the oldest first.</summary>
    public static List<FetchRow> Fetches(this Session db, string campaign) =>
        db.Query(
            """
            SELECT payout, format, part, fetched, is_confirmed FROM payout_fetches
            WHERE campaign = $1 ORDER BY fetched, format, part
            """,
            Read,
            campaign
        );

    private static FetchRow Read(DbDataReader row) =>
        new(Payout: row.GetInt32(0), Format: row.GetString(1), Part: row.GetInt32(2), At: row.Time(3), row.Flag(4));
}
