using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Finds a batch's payments for records and answers, in an order that never changes.</summary>
internal static class SalePaymentTable
{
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

    /// <summary>A record that sold for nothing has no payment.</summary>
    public static List<PayoutItem> PricesToPay(this Session db, string campaign, PayoutRow payout) =>
        db.Query(
            """
            SELECT p.number, i.number, i.seller, p.price, p.fee
            FROM purchases p JOIN invites i ON i.campaign = p.campaign AND i.number = p.invite
            WHERE p.campaign = $1 AND p.number BETWEEN $2 AND $3 AND p.state <> $4 AND p.price > 0
            ORDER BY p.number
            """,
            Read,
            campaign,
            payout.FirstPurchase,
            payout.LastPurchase,
            (int)PurchaseState.Voided
        );

    public static List<PayoutItem> AnswersToPay(this Session db, string campaign, PayoutRow payout) =>
        db.Query(
            """
            SELECT p.number, i.number, i.seller, coalesce(p.price, 0), coalesce(p.fee, 0), o.answer
            FROM offers o
            JOIN invites i ON i.campaign = o.campaign AND i.number = o.invite
            LEFT JOIN purchases p ON p.campaign = o.campaign AND p.number = o.purchase AND p.state <> $4
            WHERE o.campaign = $1 AND o.answer BETWEEN $2 AND $3
            ORDER BY o.answer
            """,
            Read,
            campaign,
            payout.FirstAnswer,
            payout.LastAnswer,
            (int)PurchaseState.Voided
        );

    private static PayoutItem Read(DbDataReader row) =>
        new(
            row.NumberOrNull(0) is { } purchase
                ? PaymentReference.OfPurchase(purchase)
                : PaymentReference.OfAnswer(row.GetInt32(5)),
            Invite: row.GetInt32(1),
            Participant: row.GetString(2),
            BasePay: Money.Zero,
            Price: row.Amount(3),
            Fee: row.Amount(4)
        );
}
