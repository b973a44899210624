using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A seller's line of the roster, with what they sold for.</summary>
/// <param name="Answer">If they have earned base pay: their place among all who have.</param>
/// <param name="Price">The price of their record.</param>
/// <param name="Fee">The fee on that.</param>
internal sealed record SellerRow(RosterRow Row, int? Answer, Money Price, Money Fee);

/// <summary>Invites, joined with their offers and purchases.</summary>
internal static class SellerTable
{
    private const string StateColumns = "i.is_opened, o.state, p.state, p.is_withdrawn";

    private const string FromInvites = """
        FROM invites i
        LEFT JOIN offers o ON o.campaign = i.campaign AND o.invite = i.number
        LEFT JOIN purchases p ON p.campaign = o.campaign AND p.number = o.purchase
        WHERE i.campaign = $1
        """;

    public static List<SellerRow> SellerRows(this Session db, string campaign, InviteRange invites) =>
        db.Query(
            $"""
            SELECT i.number, i.seller, i.is_revoked, o.answer, p.number, coalesce(p.price, 0), coalesce(p.fee, 0),
                {StateColumns}
            {FromInvites} AND i.number > $2 AND i.number <= $3 ORDER BY i.number
            """,
            Read,
            campaign,
            invites.After,
            invites.Through
        );

    /// <summary>The number of sellers in each state that has any.</summary>
    public static Dictionary<ParticipantState, int> CountSellers(this Session db, string campaign)
    {
        var groups = db.Query(
            $"SELECT count(*), {StateColumns} {FromInvites} GROUP BY {StateColumns}",
            row => (Sellers: (int)row.GetInt64(0), State: ReadState(row, first: 1)),
            campaign
        );
        return groups.AggregateBy(group => group.State, 0, (sum, group) => sum + group.Sellers).ToDictionary();
    }

    private static SellerRow Read(DbDataReader row)
    {
        var state = ReadState(row, first: 7);
        var line = new RosterRow(row.GetInt32(0), row.GetString(1), state, row.Flag(2), row.NumberOrNull(4));
        return new SellerRow(line, Answer: row.NumberOrNull(3), Price: row.Amount(5), Fee: row.Amount(6));
    }

    private static ParticipantState ReadState(DbDataReader row, int first)
    {
        bool isOpened = row.Flag(first);
        var offer = (OfferState?)row.NumberOrNull(first + 1);
        var purchase = (PurchaseState?)row.NumberOrNull(first + 2);
        return (offer, purchase) switch
        {
            (_, PurchaseState.Held) => ParticipantState.Sold,
            (_, PurchaseState.Erased) => row.Flag(first + 3) ? ParticipantState.Withdrawn : ParticipantState.Erased,
            (_, PurchaseState.Voided) => ParticipantState.Voided,
            (OfferState.Open, _) => ParticipantState.Offered,
            (OfferState.Declined, _) => ParticipantState.Declined,
            (OfferState.Expired or OfferState.Closed, _) => ParticipantState.Expired,
            _ => isOpened ? ParticipantState.Opened : ParticipantState.Invited,
        };
    }
}
