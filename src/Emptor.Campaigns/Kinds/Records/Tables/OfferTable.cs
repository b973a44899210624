using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>An invite's one offer. It outlasts refusals and erasures, so it holds nothing of a record.</summary>
internal sealed record OfferRow(int Invite, OfferState State, int Model, DateTime Expires)
{
    /// <summary>The prices, if the seller was shown them.</summary>
    public Offered? Menu { get; init; }

    /// <summary>The hash that the seller sent first. It goes if the offer ends without a sale.</summary>
    public string? Commitment { get; init; }

    /// <summary>
    /// Under the sealed protocol: the server's part of the seal. It goes with the commitment, at any end.
    /// </summary>
    public string? Nonce { get; init; }

    /// <summary>Whether it ended with a bid or an acceptance, and not with a plain no or with silence.</summary>
    public bool GotRecord { get; init; }

    /// <summary>The number of the purchase, if it ended in a sale.</summary>
    public int? Purchase { get; init; }

    /// <summary>If its seller has earned base pay: their place among all who have, from 1.</summary>
    public int? Answer { get; init; }
}

/// <summary>Offers, open and ended.</summary>
internal static class OfferTable
{
    /// <summary>The condition for <see cref="OfferState.Open"/>, as the index of open offers spells it.</summary>
    public const string IsOpen = "state = 0";

    private const string SelectOffers = """
        SELECT invite, state, model, expires, menu, commitment, got_record, purchase, answer, nonce
        FROM offers WHERE campaign = $1
        """;

    public static OfferRow? FindOffer(this Session db, string campaign, int invite) =>
        db.Query($"{SelectOffers} AND invite = $2", Read, campaign, invite).SingleOrDefault();

    public static List<int> InvitesWithOffers(this Session db, string campaign, IEnumerable<int> invites) =>
        db.QueryByKeys(
            "SELECT invite FROM offers WHERE campaign = $1 AND invite IN ({keys})",
            row => row.GetInt32(0),
            campaign,
            invites
        );

    /// <summary>The open offers that expire first.</summary>
    public static List<OfferRow> OpenOffers(this Session db, string campaign, int limit) =>
        db.Query($"{SelectOffers} AND {IsOpen} ORDER BY expires LIMIT $2", Read, campaign, limit);

    public static void SaveOffer(this Session db, string campaign, OfferRow offer) =>
        db.Run(
            """
            INSERT INTO offers VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) ON CONFLICT (campaign, invite)
            DO UPDATE SET state = excluded.state, commitment = excluded.commitment,
                got_record = excluded.got_record, purchase = excluded.purchase, answer = excluded.answer,
                nonce = excluded.nonce
            """,
            campaign,
            offer.Invite,
            (int)offer.State,
            offer.Model,
            offer.Expires.Milliseconds(),
            offer.Menu is null ? null : CampaignJson.Write(offer.Menu),
            offer.Commitment,
            offer.GotRecord.AsNumber(),
            offer.Purchase,
            offer.Answer,
            offer.Nonce
        );

    private static OfferRow Read(DbDataReader row) =>
        new(Invite: row.GetInt32(0), State: (OfferState)row.GetInt32(1), Model: row.GetInt32(2), Expires: row.Time(3))
        {
            Menu = row.TextOrNull(4) is { } menu ? CampaignJson.Read<Offered>(menu) : null,
            Commitment = row.TextOrNull(5),
            GotRecord = row.Flag(6),
            Purchase = row.NumberOrNull(7),
            Answer = row.NumberOrNull(8),
            Nonce = row.TextOrNull(9),
        };
}
