using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>An address that gets a campaign's events.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Campaign">The campaign's id.</param>
/// <param name="Url">The address.</param>
/// <param name="Secret">What its requests are signed with.</param>
/// <param name="Created">When it was added.</param>
/// <param name="Cursor">The events up to here have their deliveries.</param>
internal sealed record WebhookRow(
    string Id,
    string Campaign,
    string Url,
    string Secret,
    DateTime Created,
    FeedCursor Cursor
)
{
    /// <summary>Whether its receiver has said that it is gone.</summary>
    public bool IsDisabled { get; init; }

    /// <summary>The number of its last delivery.</summary>
    public int Deliveries { get; init; }
}

/// <summary>Webhooks, and which replica sends for each.</summary>
internal static class WebhookTable
{
    private const string Columns = "id, campaign, url, secret, created, entry, finishes, is_disabled, deliveries";

    public static void AddWebhook(this Session db, WebhookRow webhook) =>
        db.Run(
            "INSERT INTO webhooks VALUES ($1, $2, $3, $4, $5, 0, $6, $7, 0, NULL, 0)",
            webhook.Id,
            webhook.Campaign,
            webhook.Url,
            webhook.Secret,
            webhook.Created.Milliseconds(),
            webhook.Cursor.Entry,
            webhook.Cursor.Finishes
        );

    public static List<WebhookRow> Webhooks(this Session db, string campaign) =>
        db.Query($"SELECT {Columns} FROM webhooks WHERE campaign = $1 ORDER BY created, id", Read, campaign);

    public static void SetDisabled(this Session db, string webhook, bool isDisabled) =>
        db.Run("UPDATE webhooks SET is_disabled = $2 WHERE id = $1", webhook, isDisabled.AsNumber());

    public static void RemoveWebhook(this Session db, string webhook)
    {
        db.Run("DELETE FROM webhooks WHERE id = $1", webhook);
        db.Run("DELETE FROM deliveries WHERE webhook = $1", webhook);
    }

    /// <summary>
    /// The ids of those that have something to send, or to read from the feed, and that nobody sends for.
    /// </summary>
    public static List<string> WebhooksWithWork(this Session db, DateTime now) =>
        db.Query(
            """
            SELECT id FROM webhooks w WHERE is_disabled = 0 AND lease_ends <= $1 AND (
                EXISTS (SELECT 1 FROM journal j WHERE j.campaign = w.campaign AND j.last_entry > w.entry)
                OR EXISTS (SELECT 1 FROM finishes f WHERE f.campaign = w.campaign AND f.number > w.finishes)
                OR EXISTS (SELECT 1 FROM deliveries d WHERE d.webhook = w.id AND d.due <= $1)
            )
            """,
            row => row.GetString(0),
            now.Milliseconds()
        );

    /// <summary>Takes a webhook's lease, or renews it. Other writers of the webhook then wait for the commit.</summary>
    /// <returns>The webhook, or null if it is gone or another holds the lease.</returns>
    public static WebhookRow? Lease(this Session db, string webhook, string holder, DateTime now, DateTime ends) =>
        db.Query(
                $"""
                UPDATE webhooks SET lease_holder = $2, lease_ends = $4
                WHERE id = $1 AND (lease_holder = $2 OR lease_ends <= $3) RETURNING {Columns}
                """,
                Read,
                webhook,
                holder,
                now.Milliseconds(),
                ends.Milliseconds()
            )
            .SingleOrDefault();

    public static void Advance(this Session db, string webhook, FeedCursor cursor, int deliveries) =>
        db.Run(
            "UPDATE webhooks SET entry = $2, finishes = $3, deliveries = $4 WHERE id = $1",
            webhook,
            cursor.Entry,
            cursor.Finishes,
            deliveries
        );

    private static WebhookRow Read(DbDataReader row) =>
        new(
            Id: row.GetString(0),
            Campaign: row.GetString(1),
            Url: row.GetString(2),
            Secret: row.GetString(3),
            Created: row.Time(4),
            new FeedCursor(row.GetInt64(5), row.GetInt32(6))
        )
        {
            IsDisabled = row.Flag(7),
            Deliveries = row.GetInt32(8),
        };
}
