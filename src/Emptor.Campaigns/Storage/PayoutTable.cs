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

    /// <summary>With base pay, it pays each of a range of answers. Without, the range is empty.</summary>
    public int FirstAnswer { get; init; } = 1;

    public int LastAnswer { get; init; }

    /// <summary>The number of sellers who get base pay. Any who sold are among them.</summary>
    public int BasePayments => LastAnswer - FirstAnswer + 1;
}

/// <summary>What one seller is paid in a batch, besides any base pay and the fee on that.</summary>
/// <param name="Purchase">The number of their purchase, unless they only answered or it was voided.</param>
/// <param name="Seller">The operator's reference.</param>
/// <param name="Price">Its price, or zero.</param>
/// <param name="Fee">What that adds to the fee.</param>
/// <param name="Answer">With base pay, their place among the answers.</param>
internal sealed record PayoutItem(int? Purchase, string Seller, Money Price, Money Fee, int? Answer = null);

/// <summary>Payout batches.</summary>
internal static class PayoutTable
{
    private const string SelectPayouts = """
        SELECT number, created, first_purchase, last_purchase, total, fees, fetches_are_known, first_answer, last_answer
        FROM payouts WHERE campaign = $1
        """;

    public static void AddPayout(this Session db, string campaign, PayoutRow payout, string? idempotencyKey) =>
        db.Run(
            "INSERT INTO payouts VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)",
            campaign,
            payout.Number,
            payout.Created.Milliseconds(),
            payout.FirstPurchase,
            payout.LastPurchase,
            payout.Total.Micros,
            payout.Fees.Micros,
            idempotencyKey,
            payout.FetchesAreKnown.AsNumber(),
            payout.FirstAnswer,
            payout.LastAnswer
        );

    public static List<PayoutRow> Payouts(this Session db, string campaign) =>
        db.Query($"{SelectPayouts} ORDER BY number", Read, campaign);

    public static PayoutRow? FindPayout(this Session db, string campaign, int number) =>
        db.Query($"{SelectPayouts} AND number = $2", Read, campaign, number).SingleOrDefault();

    public static PayoutRow? FindPayout(this Session db, string campaign, string idempotencyKey) =>
        db.Query($"{SelectPayouts} AND idempotency_key = $2", Read, campaign, idempotencyKey).SingleOrDefault();

    /// <summary>The batch's payments, one for each seller.</summary>
    public static List<PayoutItem> PayoutItems(this Session db, string campaign, PayoutRow payout) =>
        payout.BasePayments > 0 ? db.AnswersToPay(campaign, payout) : db.PricesToPay(campaign, payout);

    /// <summary>The batch's prices. A record that sold for nothing has none.</summary>
    public static List<PayoutItem> PricesToPay(this Session db, string campaign, PayoutRow payout) =>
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

    public static int CountPricesToPay(this Session db, string campaign, PayoutRow payout)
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

    private static List<PayoutItem> AnswersToPay(this Session db, string campaign, PayoutRow payout) =>
        db.Query(
            """
            SELECT p.number, i.seller, coalesce(p.price, 0), coalesce(p.fee, 0), o.answer
            FROM offers o
            JOIN invites i ON i.campaign = o.campaign AND i.number = o.invite
            LEFT JOIN purchases p ON p.campaign = o.campaign AND p.number = o.purchase AND p.state <> $4
            WHERE o.campaign = $1 AND o.answer BETWEEN $2 AND $3
            ORDER BY o.answer
            """,
            row => new PayoutItem(row.NumberOrNull(0), row.GetString(1), row.Amount(2), row.Amount(3), row.GetInt32(4)),
            campaign,
            payout.FirstAnswer,
            payout.LastAnswer,
            (int)PurchaseState.Voided
        );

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
            FirstAnswer = row.GetInt32(7),
            LastAnswer = row.GetInt32(8),
        };
}
