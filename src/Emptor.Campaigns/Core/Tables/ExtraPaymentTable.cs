using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>A compensation, gathered earnings, or the repeat of a payment that bounced.</summary>
/// <param name="Number">Its number, from 1.</param>
/// <param name="Item">What is paid to whom.</param>
/// <param name="Reason">The operator's reason for a compensation.</param>
/// <param name="Repeats">The reference of the payment that bounced.</param>
internal sealed record ExtraPayment(int Number, PayoutItem Item, string? Reason, string? Repeats);

/// <summary>Payments that follow from no answer to an offer.</summary>
internal static class ExtraPaymentTable
{
    public static void AddExtra(this Session db, string campaign, ExtraPayment extra) =>
        db.Run(
            "INSERT INTO extra_payments VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            campaign,
            extra.Number,
            extra.Item.Invite,
            extra.Item.BasePay.Micros,
            extra.Item.Price.Micros,
            extra.Item.Fee.Micros,
            extra.Reason,
            extra.Repeats
        );

    public static List<ExtraPayment> ExtrasIn(this Session db, string campaign, PayoutRow payout) =>
        db.Query(
            $"{SelectExtras("")} AND e.number BETWEEN $2 AND $3 ORDER BY e.number",
            Read,
            campaign,
            payout.FirstExtra,
            payout.LastExtra
        );

    public static List<ExtraPayment> ExtrasTo(this Session db, string campaign, InviteRange invites) =>
        db.Query(
            $"{SelectExtras(db.IndexedBy("extras_by_invite"))} AND e.invite > $2 AND e.invite <= $3 ORDER BY e.number",
            Read,
            campaign,
            invites.After,
            invites.Through
        );

    /// <summary>Each repeat, by the reference of the payment that bounced.</summary>
    public static Dictionary<string, PayoutItem> Repeats(this Session db, string campaign) =>
        db.Query($"{SelectExtras("")} AND e.repeats IS NOT NULL", Read, campaign)
            .ToDictionary(extra => extra.Repeats ?? "", extra => extra.Item);

    private static string SelectExtras(string indexedBy) =>
        $"""
            SELECT e.number, e.invite, i.seller, e.base_pay, e.price, e.fee, e.reason, e.repeats
            FROM extra_payments e{indexedBy} JOIN invites i ON i.campaign = e.campaign AND i.number = e.invite
            WHERE e.campaign = $1
            """;

    private static ExtraPayment Read(DbDataReader row)
    {
        int number = row.GetInt32(0);
        var item = new PayoutItem(
            PaymentReference.OfExtra(number),
            Invite: row.GetInt32(1),
            Participant: row.GetString(2),
            BasePay: row.Amount(3),
            Price: row.Amount(4),
            Fee: row.Amount(5)
        );
        return new ExtraPayment(number, item, Reason: row.TextOrNull(6), Repeats: row.TextOrNull(7));
    }
}
