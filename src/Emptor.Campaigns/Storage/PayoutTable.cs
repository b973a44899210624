using System.Data.Common;
using Emptor.Pricing;

namespace Emptor.Campaigns.Storage;

/// <summary>
/// A batch of payments. It is a range of purchases, less the voided ones, so no purchase can be in two batches.
/// </summary>
internal sealed record PayoutRow(
    int Number,
    DateTime Created,
    int FirstPurchase,
    int LastPurchase,
    Money Total,
    Money Fees
)
{
    /// <summary>False for a batch from release 1.0.0, which did not record whether its files were fetched.</summary>
    public bool FetchesAreKnown { get; init; } = true;
}

/// <summary>What one seller is paid in a batch.</summary>
internal sealed record PayoutItem(int Purchase, string Seller, Money Price, Money Fee);

/// <summary>Payout batches.</summary>
internal static class PayoutTable
{
    private const string SelectPayouts = """
        SELECT number, created, first_purchase, last_purchase, total, fees, fetches_are_known
        FROM payouts WHERE campaign = $1
        """;

    public static void AddPayout(this Session db, string campaign, PayoutRow payout, string? idempotencyKey) =>
        db.Run(
            "INSERT INTO payouts VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
            campaign,
            payout.Number,
            payout.Created.Milliseconds(),
            payout.FirstPurchase,
            payout.LastPurchase,
            payout.Total.Micros,
            payout.Fees.Micros,
            idempotencyKey,
            payout.FetchesAreKnown.AsNumber()
        );

    public static List<PayoutRow> Payouts(this Session db, string campaign) =>
        db.Query($"{SelectPayouts} ORDER BY number", Read, campaign);

    public static PayoutRow? FindPayout(this Session db, string campaign, int number) =>
        db.Query($"{SelectPayouts} AND number = $2", Read, campaign, number).SingleOrDefault();

    public static PayoutRow? FindPayout(this Session db, string campaign, string idempotencyKey) =>
        db.Query($"{SelectPayouts} AND idempotency_key = $2", Read, campaign, idempotencyKey).SingleOrDefault();

    /// <summary>The batch's payments. A record that sold for nothing has none.</summary>
    public static List<PayoutItem> PayoutItems(this Session db, string campaign, PayoutRow payout) =>
        db.Query(
            """
            SELECT p.number, i.seller, p.price, p.fee
            FROM purchases p
            JOIN invites i ON i.campaign = p.campaign AND i.number = p.invite
            WHERE p.campaign = $1 AND p.number BETWEEN $2 AND $3 AND p.state <> $4 AND p.price > 0
            ORDER BY p.number
            """,
            row => new PayoutItem(row.GetInt32(0), row.GetString(1), row.Amount(2), row.Amount(3)),
            campaign,
            payout.FirstPurchase,
            payout.LastPurchase,
            (int)PurchaseState.Voided
        );

    public static int CountPayments(this Session db, string campaign, PayoutRow payout)
    {
        const string Sql = """
            SELECT count(*) FROM purchases
            WHERE campaign = $1 AND number BETWEEN $2 AND $3 AND state <> $4 AND price > 0
            """;
        var counts = db.Query(
            Sql,
            row => row.GetInt64(0),
            campaign,
            payout.FirstPurchase,
            payout.LastPurchase,
            (int)PurchaseState.Voided
        );
        return (int)counts.Single();
    }

    private static PayoutRow Read(DbDataReader row) =>
        new(
            Number: row.GetInt32(0),
            Created: row.Time(1),
            FirstPurchase: row.GetInt32(2),
            LastPurchase: row.GetInt32(3),
            Total: row.Amount(4),
            Fees: row.Amount(5)
        )
        {
            FetchesAreKnown = row.Flag(6),
        };
}
