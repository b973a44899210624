using System.Data.Common;
using Emptor.Campaigns.Journal;
using Emptor.Pricing;

namespace Emptor.Campaigns.Storage;

/// <summary>The invites after one number and up to another.</summary>
internal readonly record struct InviteRange(int After, int Through)
{
    public static InviteRange All => new(0, int.MaxValue);

    public static InviteRange Only(int invite) => new(invite - 1, invite);
}

/// <summary>How far a seller has got.</summary>
internal enum SellerState
{
    Invited,

    /// <summary>Their link has been opened.</summary>
    Opened,

    /// <summary>Their offer awaits an answer.</summary>
    Offered,

    /// <summary>They left, said no, or asked for more than the price. Which of these is not kept.</summary>
    Declined,

    /// <summary>Their offer got no answer in time, or before the close.</summary>
    Expired,
    Sold,

    /// <summary>They sold, and the operator erased the record.</summary>
    Erased,

    /// <summary>They sold, and erased the record themselves.</summary>
    Withdrawn,
    Voided,

    /// <summary>They have labelled at least one item.</summary>
    Answered,

    /// <summary>Their labels were too often wrong, and they get no more items.</summary>
    Dismissed,
}

/// <summary>An invite and what came of it. It has nothing of a record, a cost or an offer's prices.</summary>
internal sealed record RosterRow(int Invite, string Seller, SellerState State, bool IsRevoked)
{
    /// <summary>If they have earned base pay: their place among all who have.</summary>
    public int? Answer { get; init; }

    public int? Purchase { get; init; }

    public Money Price { get; init; }

    public Money Fee { get; init; }
}

/// <summary>Invites, joined with their offers and purchases.</summary>
internal static class RosterTable
{
    private const string StateColumns = "i.is_opened, o.state, p.state, p.is_withdrawn, i.work";

    private const string FromInvites = """
        FROM invites i
        LEFT JOIN offers o ON o.campaign = i.campaign AND o.invite = i.number
        LEFT JOIN purchases p ON p.campaign = o.campaign AND p.number = o.purchase
        WHERE i.campaign = $1
        """;

    public static List<RosterRow> RosterRows(this Session db, string campaign, InviteRange invites) =>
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
    public static Dictionary<SellerState, int> CountSellers(this Session db, string campaign)
    {
        var groups = db.Query(
            $"SELECT count(*), {StateColumns} {FromInvites} GROUP BY {StateColumns}",
            row => (Sellers: (int)row.GetInt64(0), State: ReadState(row, first: 1)),
            campaign
        );
        return groups.AggregateBy(group => group.State, 0, (sum, group) => sum + group.Sellers).ToDictionary();
    }

    private static RosterRow Read(DbDataReader row) =>
        new(Invite: row.GetInt32(0), Seller: row.GetString(1), ReadState(row, first: 7), IsRevoked: row.Flag(2))
        {
            Answer = row.NumberOrNull(3),
            Purchase = row.NumberOrNull(4),
            Price = row.Amount(5),
            Fee = row.Amount(6),
        };

    private static SellerState ReadState(DbDataReader row, int first)
    {
        bool isOpened = row.Flag(first);
        var offer = (OfferState?)row.NumberOrNull(first + 1);
        var purchase = (PurchaseState?)row.NumberOrNull(first + 2);
        return (offer, purchase) switch
        {
            (_, PurchaseState.Held) => SellerState.Sold,
            (_, PurchaseState.Erased) => row.Flag(first + 3) ? SellerState.Withdrawn : SellerState.Erased,
            (_, PurchaseState.Voided) => SellerState.Voided,
            (OfferState.Open, _) => SellerState.Offered,
            (OfferState.Declined, _) => SellerState.Declined,
            (OfferState.Expired or OfferState.Closed, _) => SellerState.Expired,
            _ when row.GetInt32(first + 4) is > 0 and var work => work == 1
                ? SellerState.Answered
                : SellerState.Dismissed,
            _ => isOpened ? SellerState.Opened : SellerState.Invited,
        };
    }
}
