using System.Data.Common;
using Emptor.Campaigns.Journal;
using Emptor.Pricing;

namespace Emptor.Campaigns.Storage;

/// <summary>What has become of a purchase. The numbers are stored.</summary>
internal enum PurchaseState
{
    Held = 0,

    /// <summary>The record is gone, and the payment stands.</summary>
    Erased = 1,

    /// <summary>The record is gone, and the money went back to the budget.</summary>
    Voided = 2,
}

/// <summary>A purchase. <c>Answer</c> is its place among all the answers, and <c>Entry</c> its line in the journal.</summary>
internal sealed record PurchaseRow(
    int Number,
    int Invite,
    int Answer,
    DateTime At,
    Money Price,
    Money Fee,
    Money Cost,
    double BuyProbability,
    JournalHead Entry,
    PurchaseState State
)
{
    public string Seller { get; init; } = "";

    /// <summary>The record, unless it was erased.</summary>
    public StoredRecord? Record { get; init; }
}

/// <summary>All that is erased with a record: its salt, its cells, and what its price showed about it.</summary>
internal sealed record StoredRecord(
    string Salt,
    string?[] Cells,
    double SurpriseFactor,
    double Doubt,
    double DearWeight,
    CostTier Reach
);

/// <summary>Purchases, and their records.</summary>
internal static class PurchaseTable
{
    private const string Joined = """
        SELECT p.number, p.invite, p.answer, p.bought, p.price, p.fee, p.cost, p.probability, p.entry, p.entry_hash, p.state, i.seller, r.body
        FROM purchases p
        JOIN invites i ON i.campaign = p.campaign AND i.number = p.invite
        JOIN records r ON r.campaign = p.campaign AND r.purchase = p.number
        WHERE p.campaign = $1
        """;

    public static void AddPurchase(this Session db, string campaign, PurchaseRow purchase, byte[] record)
    {
        db.Run(
            "INSERT INTO purchases VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
            campaign,
            purchase.Number,
            purchase.Invite,
            purchase.Answer,
            purchase.At.Milliseconds(),
            purchase.Price.Micros,
            purchase.Fee.Micros,
            purchase.Cost.Micros,
            purchase.BuyProbability,
            purchase.Entry.Entry,
            purchase.Entry.Hash,
            (int)purchase.State
        );
        db.Run("INSERT INTO records VALUES ($1, $2, $3)", campaign, purchase.Number, record);
    }

    public static PurchaseRow? FindPurchase(this Session db, string campaign, int number) =>
        db.Purchases(campaign, number - 1, number).SingleOrDefault();

    public static PurchaseRow RequirePurchase(this Session db, string campaign, int number) =>
        db.FindPurchase(campaign, number)
        ?? throw new RefusalException(Refusal.NotFound, $"The campaign has no purchase {number}.");

    /// <summary>The purchases after one number and up to another. They are numbered without gaps.</summary>
    public static List<PurchaseRow> Purchases(this Session db, string campaign, int after, int through) =>
        db.Query($"{Joined} AND p.number > $2 AND p.number <= $3 ORDER BY p.number", Read, campaign, after, through);

    public static PurchaseRow? FindPurchaseFrom(this Session db, string campaign, string identity) =>
        db.Query(
            "SELECT o.purchase FROM invites i JOIN offers o ON o.campaign = i.campaign AND o.invite = i.number WHERE i.campaign = $1 AND i.identity = $2",
            row => row.NumberOrNull(0),
            campaign,
            identity
        )
            is [{ } number]
            ? db.FindPurchase(campaign, number)
            : null;

    /// <summary>What each stretch of so many answers cost, with the place of its last purchase.</summary>
    public static List<(int Answer, Money Spent)> SpendByAnswer(this Session db, string campaign, int stretch) =>
        db.Query(
            "SELECT max(answer), CAST(sum(price + fee) AS BIGINT) FROM purchases WHERE campaign = $1 AND state <> $2 GROUP BY answer / $3 ORDER BY 1",
            row => (row.GetInt32(0), row.Amount(1)),
            campaign,
            (int)PurchaseState.Voided,
            stretch
        );

    public static List<(Money Price, int Purchases)> CountByPrice(this Session db, string campaign) =>
        db.Query(
            "SELECT price, count(*) FROM purchases WHERE campaign = $1 AND state <> $2 GROUP BY price",
            row => (row.Amount(0), (int)row.GetInt64(1)),
            campaign,
            (int)PurchaseState.Voided
        );

    public static void SetState(this Session db, string campaign, int purchase, PurchaseState state) =>
        db.Run("UPDATE purchases SET state = $3 WHERE campaign = $1 AND number = $2", campaign, purchase, (int)state);

    public static void OverwriteRecord(this Session db, string campaign, int purchase)
    {
        const string Row = "WHERE campaign = $1 AND purchase = $2";
        int length = db.Query($"SELECT length(body) FROM records {Row}", row => row.GetInt32(0), campaign, purchase)
            .Single();
        db.Run($"UPDATE records SET body = $3 {Row}", campaign, purchase, new byte[length]);
    }

    private static PurchaseRow Read(DbDataReader row)
    {
        var state = (PurchaseState)row.GetInt32(10);
        return new PurchaseRow(
            row.GetInt32(0),
            row.GetInt32(1),
            row.GetInt32(2),
            row.Time(3),
            row.Amount(4),
            row.Amount(5),
            row.Amount(6),
            row.GetDouble(7),
            new JournalHead(row.GetInt64(8), row.GetString(9)),
            state
        )
        {
            Seller = row.GetString(11),
            Record =
                state == PurchaseState.Held ? CampaignJson.Read<StoredRecord>(row.GetFieldValue<byte[]>(12)) : null,
        };
    }
}
