using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>What became of a worker's turn. The numbers are stored.</summary>
internal enum PoolEventKind
{
    Assigned = 0,
    Answered = 1,
    Released = 2,
    Dismissed = 3,
}

/// <summary>What the journal says of a worker, and with it what the journal must not: who, and which label.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Invite">The worker's invite.</param>
/// <param name="Turn">The number of items that the worker had got by then.</param>
/// <param name="Item">The item's number.</param>
/// <param name="Time">When it happened.</param>
internal readonly record struct PoolEvent(PoolEventKind Kind, int Invite, int Turn, int Item, DateTime Time)
{
    /// <summary>Of an answer: its class.</summary>
    public int? Label { get; init; }

    /// <summary>Of an answer: its place among all the campaign's, from 1.</summary>
    public int? Answer { get; init; }

    /// <summary>The worker's own price, if they have one. It is stored with their invite.</summary>
    public Money? Price { get; init; }
}

/// <summary>Each label campaign's events, which are numbered from 1 and only ever appended.</summary>
internal static class PoolEventTable
{
    private const int PageSize = 20_000;

    /// <summary>Getting the item, and answering it. So the nth answer is at least the 2nth event.</summary>
    private const int EventsInAnAnswer = 2;

    public static void AddPoolEvent(this Session db, string campaign, int number, PoolEvent happened) =>
        db.Run(
            "INSERT INTO pool_events VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
            campaign,
            number,
            (int)happened.Kind,
            happened.Invite,
            happened.Turn,
            happened.Item,
            happened.Time.Milliseconds(),
            happened.Label,
            happened.Answer
        );

    /// <summary>The first page of the events after one number and up to another.</summary>
    public static List<PoolEvent> PoolEvents(this Session db, string campaign, int after, int through) =>
        db.Query(
            """
            SELECT kind, invite, turn, item, happened, label, answer,
                (SELECT price FROM invites i WHERE i.campaign = e.campaign AND i.number = e.invite)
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
            Price = row.AmountOrNull(7),
        };
}
