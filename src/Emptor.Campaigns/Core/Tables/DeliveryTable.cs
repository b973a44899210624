using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>One event on its way to one webhook.</summary>
/// <param name="Number">Its number among the webhook's, from 1.</param>
/// <param name="Event">The body that is sent.</param>
/// <param name="Due">When to send it next. Null once it has arrived, or has been given up.</param>
internal sealed record DeliveryRow(int Number, string Event, DateTime? Due)
{
    /// <summary>Whether the last attempt succeeded.</summary>
    public bool HasArrived { get; init; }

    public int Attempts { get; init; }

    /// <summary>When the last attempt was made.</summary>
    public DateTime? Attempted { get; init; }

    /// <summary>What came of it, in words.</summary>
    public string? Outcome { get; init; }
}

/// <summary>The webhooks' deliveries.</summary>
internal static class DeliveryTable
{
    private const string Select = """
        SELECT number, event, due, has_arrived, attempts, attempted, outcome FROM deliveries WHERE webhook = $1
        """;

    public static void SaveDelivery(this Session db, string webhook, DeliveryRow delivery) =>
        db.Run(
            """
            INSERT INTO deliveries VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT (webhook, number)
            DO UPDATE SET has_arrived = excluded.has_arrived, attempts = excluded.attempts, due = excluded.due,
                attempted = excluded.attempted, outcome = excluded.outcome
            """,
            webhook,
            delivery.Number,
            delivery.Event,
            delivery.HasArrived.AsNumber(),
            delivery.Attempts,
            delivery.Due?.Milliseconds(),
            delivery.Attempted?.Milliseconds(),
            delivery.Outcome
        );

    public static List<DeliveryRow> DueDeliveries(this Session db, string webhook, DateTime now, int limit) =>
        db.Query($"{Select} AND due <= $2 ORDER BY due, number LIMIT $3", Read, webhook, now.Milliseconds(), limit);

    /// <summary>The newest first, from a number down.</summary>
    public static List<DeliveryRow> Deliveries(
        this Session db,
        string webhook,
        int through,
        int limit,
        bool onlyMissing
    ) =>
        db.Query(
            $"{Select} AND number <= $2 AND has_arrived <= $3 ORDER BY number DESC LIMIT $4",
            Read,
            webhook,
            through,
            (!onlyMissing).AsNumber(),
            limit
        );

    /// <returns>The delivery, or null if there is none.</returns>
    public static DeliveryRow? MakeDue(this Session db, string webhook, int number, DateTime now)
    {
        db.Run(
            "UPDATE deliveries SET due = $3 WHERE webhook = $1 AND number = $2",
            webhook,
            number,
            now.Milliseconds()
        );
        return db.Query($"{Select} AND number = $2", Read, webhook, number).SingleOrDefault();
    }

    private static DeliveryRow Read(DbDataReader row) =>
        new(row.GetInt32(0), row.GetString(1), Due: row.IsDBNull(2) ? null : row.Time(2))
        {
            HasArrived = row.Flag(3),
            Attempts = row.GetInt32(4),
            Attempted = row.IsDBNull(5) ? null : row.Time(5),
            Outcome = row.TextOrNull(6),
        };
}
