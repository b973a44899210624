using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// Each label campaign's events, which are numbered from 1. They are appended, and only ever lose labels.
/// </summary>
internal static class PoolEventTable
{
    private const int PageSize = 20_000;

    /// <summary>Getting the item, and answering it. So the nth answer is at least the 2nth event.</summary>
    private const int EventsInAnAnswer = 2;

    private const string EraseLabels =
        "UPDATE pool_events SET label = NULL, confidence = NULL WHERE campaign = $1 AND label IS NOT NULL";

    public static void AddPoolEvent(this Session db, string campaign, int number, PoolEvent happened) =>
        db.Run(
            "INSERT INTO pool_events VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
            campaign,
            number,
            (int)happened.Kind,
            happened.Invite,
            happened.Turn,
            happened.Item,
            happened.Time.Milliseconds(),
            happened.Label,
            happened.Answer,
            happened.Confidence,
            happened.PoolSize,
            happened.Population
        );

    public static void EraseLabelsOfItem(this Session db, string campaign, int item) =>
        db.Run($"{EraseLabels} AND item = $2", campaign, item);

    public static void EraseLabelsOfWorker(this Session db, string campaign, int invite) =>
        db.Run($"{EraseLabels} AND invite = $2", campaign, invite);

    /// <summary>The first page of the events after one number and up to another.</summary>
    public static List<PoolEvent> PoolEvents(this Session db, string campaign, int after, int through) =>
        db.Query(
            """
            SELECT kind, invite, turn, item, happened, label, answer, confidence, pool_size, population,
                (SELECT tier FROM invites i WHERE i.campaign = e.campaign AND i.number = e.invite)
            FROM pool_events e WHERE campaign = $1 AND number > $2 AND number <= $3 ORDER BY number
            """,
            Read,
            campaign,
            after,
            Math.Min(through, after + PageSize)
        );

    public static IEnumerable<PoolEvent> EachPoolEvent(this Store store, string campaign, int after, int through)
    {
        for (int start = after; start < through; start += PageSize)
        {
            foreach (var happened in store.Read(db => db.PoolEvents(campaign, start, through)))
            {
                yield return happened;
            }
        }
    }

    /// <summary>
    /// For each invite that has any, the number of its answers that came after so many of the campaign's.
    /// </summary>
    public static Dictionary<int, int> CountAnswers(this Session db, string campaign, InviteRange invites, int after) =>
        db.Query(
                """
                SELECT invite, count(*) FROM pool_events
                WHERE campaign = $1 AND number > $5 AND invite > $2 AND invite <= $3 AND answer > $4 GROUP BY invite
                """,
                row => (row.GetInt32(0), (int)row.GetInt64(1)),
                campaign,
                invites.After,
                invites.Through,
                after,
                EventsInAnAnswer * after
            )
            .ToDictionary();

    private static PoolEvent Read(DbDataReader row) =>
        new((PoolEventKind)row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.Time(4))
        {
            Label = row.NumberOrNull(5),
            Answer = row.NumberOrNull(6),
            Confidence = row.RealOrNull(7),
            PoolSize = row.NumberOrNull(8),
            Population = row.NumberOrNull(9),
            Tier = row.TextOrNull(10),
        };
}
