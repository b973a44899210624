using System.Data.Common;
using Emptor.Campaigns.Journal;
using Emptor.Pricing;

namespace Emptor.Campaigns.Storage;

/// <summary>Finds the payments of a batch.</summary>
internal static class PayoutItemQueries
{
    /// <summary>All of them, in an order that never changes: those for answers, and then the extras.</summary>
    public static List<PayoutItem> PayoutItems(this Session db, string campaign, PayoutRow payout, BasePayment? basePay)
    {
        var forAnswers = basePay is null ? db.PricesToPay(campaign, payout) : db.AnswersToPay(campaign, payout);
        var extras = db.ExtrasIn(campaign, payout).Select(extra => extra.Item);
        var payees = db.Payees(campaign, InviteRange.All, payout.PayeeChanges);
        var repeats = db.Repeats(campaign);
        return [.. forAnswers.Select(item => item.With(basePay)).Concat(extras).Select(AsItStands)];

        PayoutItem AsItStands(PayoutItem item) =>
            item with
            {
                Payee = payees.GetValueOrDefault(item.Invite, item.Seller),
                Repeat = repeats.GetValueOrDefault(item.Reference),
            };
    }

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
    private static List<PayoutItem> PricesToPay(this Session db, string campaign, PayoutRow payout) =>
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

    private static List<PayoutItem> AnswersToPay(this Session db, string campaign, PayoutRow payout) =>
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
            Seller: row.GetString(2),
            BasePay: Money.Zero,
            Price: row.Amount(3),
            Fee: row.Amount(4)
        );
}
