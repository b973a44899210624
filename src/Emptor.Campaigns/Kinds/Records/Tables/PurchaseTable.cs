using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Purchases, and their records.</summary>
internal static class PurchaseTable
{
    /// <summary>
    /// It has no join, because PostgreSQL takes a campaign that is newer than its statistics to have one row. It would
    /// then scan all the campaign's records for each purchase.
    /// </summary>
    private const string SelectPurchases = """
        SELECT p.number, p.invite, p.answer, p.bought, p.price, p.fee, p.cost, p.probability,
            p.entry, p.entry_hash, p.state,
            (SELECT i.seller FROM invites i WHERE i.campaign = p.campaign AND i.number = p.invite),
            (SELECT r.body FROM records r WHERE r.campaign = p.campaign AND r.purchase = p.number),
            p.is_left_out, p.wording, p.is_withdrawn
        FROM purchases p
        WHERE p.campaign = $1
        """;

    public static void AddPurchase(this Session db, string campaign, PurchaseRow purchase, byte[] record)
    {
        db.Run(
            "INSERT INTO purchases VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, 0, $13, 0)",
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
            (int)purchase.State,
            purchase.Wording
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
        db.Query(
            $"{SelectPurchases} AND p.number > $2 AND p.number <= $3 ORDER BY p.number",
            Read,
            campaign,
            after,
            through
        );

    /// <summary>The same a page at a time, so that a slow reader holds neither much memory nor a connection.</summary>
    public static IEnumerable<PurchaseRow> EachPurchase(this Store store, string campaign, int after, int through)
    {
        while (after < through)
        {
            int pageEnd = Math.Min(through, after + CampaignLimits.PageSize);
            var page = store.Read(db => db.Purchases(campaign, after, pageEnd));
            foreach (var purchase in page)
            {
                yield return purchase;
            }

            after = pageEnd;
        }
    }

    /// <summary>What was bought from the seller with this identity, if anything was.</summary>
    public static PurchaseRow? FindPurchaseFrom(this Session db, string campaign, string identity)
    {
        const string Sql = """
            SELECT o.purchase
            FROM invites i
            JOIN offers o ON o.campaign = i.campaign AND o.invite = i.number
            WHERE i.campaign = $1 AND i.identity = $2
            """;
        int? number = db.Query(Sql, row => row.NumberOrNull(0), campaign, identity).SingleOrDefault();
        return number is null ? null : db.FindPurchase(campaign, number.Value);
    }

    /// <summary>
    /// The money spent in each run of <paramref name="stretch"/> answers, with the answer of the run's last purchase.
    /// </summary>
    public static List<(int Answer, Money Spent)> SpendByAnswer(this Session db, string campaign, int stretch) =>
        db.Query(
            """
            SELECT max(answer), CAST(sum(price + fee) AS BIGINT) FROM purchases
            WHERE campaign = $1 AND state <> $2
            GROUP BY answer / $3 ORDER BY 1
            """,
            row => (row.GetInt32(0), row.Amount(1)),
            campaign,
            (int)PurchaseState.Voided,
            stretch
        );

    /// <summary>The prices and their fees, up to a purchase.</summary>
    public static Money SpentThrough(this Session db, string campaign, int purchase)
    {
        const string Sql = """
            SELECT CAST(coalesce(sum(price + fee), 0) AS BIGINT) FROM purchases
            WHERE campaign = $1 AND number <= $2 AND state <> $3
            """;
        return db.Query(Sql, row => row.Amount(0), campaign, purchase, (int)PurchaseState.Voided).Single();
    }

    public static List<(Money Price, int Purchases)> CountByPrice(this Session db, string campaign) =>
        db.Query(
            "SELECT price, count(*) FROM purchases WHERE campaign = $1 AND state <> $2 GROUP BY price",
            row => (row.Amount(0), (int)row.GetInt64(1)),
            campaign,
            (int)PurchaseState.Voided
        );

    /// <summary>The price of each purchase after a number, with its place among the answers.</summary>
    public static List<(int Answer, Money Price)> PricesAfter(this Session db, string campaign, int purchase) =>
        db.Query(
            "SELECT answer, price FROM purchases WHERE campaign = $1 AND number > $2 ORDER BY number",
            row => (row.GetInt32(0), row.Amount(1)),
            campaign,
            purchase
        );

    public static void SetState(this Session db, string campaign, int purchase, PurchaseState state) =>
        db.Run("UPDATE purchases SET state = $3 WHERE campaign = $1 AND number = $2", campaign, purchase, (int)state);

    public static void MarkWithdrawn(this Session db, string campaign, int purchase) =>
        db.Run("UPDATE purchases SET is_withdrawn = 1 WHERE campaign = $1 AND number = $2", campaign, purchase);

    public static void SetLeftOut(this Session db, string campaign, int purchase, bool isLeftOut) =>
        db.Run(
            "UPDATE purchases SET is_left_out = $3 WHERE campaign = $1 AND number = $2",
            campaign,
            purchase,
            isLeftOut.AsNumber()
        );

    /// <summary>
    /// Replaces a record with zeros of the same length, so that SQLite does not move the row and leave a copy behind.
    /// </summary>
    public static void OverwriteRecord(this Session db, string campaign, int purchase)
    {
        const string SelectLength = "SELECT length(body) FROM records WHERE campaign = $1 AND purchase = $2";
        int length = db.Query(SelectLength, row => row.GetInt32(0), campaign, purchase).Single();
        byte[] zeros = new byte[length];
        db.Run("UPDATE records SET body = $3 WHERE campaign = $1 AND purchase = $2", campaign, purchase, zeros);
    }

    /// <summary>Removes all that a preview's one seller can have written.</summary>
    public static void RemoveSales(this Session db, string campaign)
    {
        // Deleting a record's row would make SQLite move other campaigns' records, and perhaps leave copies behind.
        const string Sql = "SELECT purchase FROM records WHERE campaign = $1";
        db.Query(Sql, row => row.GetInt32(0), campaign).ForEach(purchase => db.OverwriteRecord(campaign, purchase));
        db.RemoveRows(campaign, "places", "offers", "purchases", "models");
    }

    private static PurchaseRow Read(DbDataReader row)
    {
        var state = (PurchaseState)row.GetInt32(10);
        bool hasRecord = state == PurchaseState.Held;
        return new PurchaseRow(
            Number: row.GetInt32(0),
            Invite: row.GetInt32(1),
            Answer: row.GetInt32(2),
            At: row.Time(3),
            Price: row.Amount(4),
            Fee: row.Amount(5),
            Cost: row.Amount(6),
            BuyProbability: row.GetDouble(7),
            Entry: new JournalHead(row.GetInt64(8), row.GetString(9)),
            State: state
        )
        {
            Seller = row.GetString(11),
            IsLeftOut = hasRecord && row.Flag(13),
            Wording = row.GetInt32(14),
            IsWithdrawn = row.Flag(15),
            Record = hasRecord ? CampaignJson.Read<StoredRecord>(row.GetFieldValue<byte[]>(12)) : null,
        };
    }
}
