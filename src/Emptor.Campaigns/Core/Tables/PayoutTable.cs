using System.Data.Common;

namespace Emptor.Campaigns;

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

    /// <summary>It also pays each of a range of extra payments, which is usually empty.</summary>
    public int FirstExtra { get; init; } = 1;

    public int LastExtra { get; init; }

    /// <summary>
    /// How many changes of payee there had been when it first left Emptor. Until then it is null, and all count.
    /// </summary>
    public int? PayeeChanges { get; init; }

    /// <summary>Whether any of it may have been paid.</summary>
    public bool IsHandedOver => PayeeChanges is not null;

    public bool HasExtras => LastExtra >= FirstExtra;

    /// <summary>The number of participants who get base pay. Any who sold are among them.</summary>
    public int BasePayments => LastAnswer - FirstAnswer + 1;
}

/// <summary>Payout batches.</summary>
internal static class PayoutTable
{
    private const string SelectPayouts = """
        SELECT number, created, first_purchase, last_purchase, total, fees, fetches_are_known,
            first_answer, last_answer, payee_changes, first_extra, last_extra
        FROM payouts WHERE campaign = $1
        """;

    public static void AddPayout(this Session db, string campaign, PayoutRow payout, string? idempotencyKey) =>
        db.Run(
            "INSERT INTO payouts VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, NULL, $12, $13)",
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
            payout.LastAnswer,
            payout.FirstExtra,
            payout.LastExtra
        );

    public static List<PayoutRow> Payouts(this Session db, string campaign) =>
        db.Query($"{SelectPayouts} ORDER BY number", Read, campaign);

    public static PayoutRow? FindPayout(this Session db, string campaign, int number) =>
        db.Query($"{SelectPayouts} AND number = $2", Read, campaign, number).SingleOrDefault();

    public static PayoutRow? FindPayout(this Session db, string campaign, string idempotencyKey) =>
        db.Query($"{SelectPayouts} AND idempotency_key = $2", Read, campaign, idempotencyKey).SingleOrDefault();

    /// <summary>From now on the batch names the payees that there are after so many changes.</summary>
    public static void FixPayees(this Session db, string campaign, int payout, int changes) =>
        db.Run(
            "UPDATE payouts SET payee_changes = $3 WHERE campaign = $1 AND number = $2 AND payee_changes IS NULL",
            campaign,
            payout,
            changes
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
            PayeeChanges = row.NumberOrNull(9),
            FirstExtra = row.GetInt32(10),
            LastExtra = row.GetInt32(11),
        };
}
