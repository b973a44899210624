using System.Data.Common;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;

namespace Emptor.Campaigns.Storage;

/// <summary>An invite's one offer.</summary>
internal sealed record OfferRow(int Invite, OfferState State, int Model, DateTime Expires)
{
    /// <summary>The prices, if the seller was shown them.</summary>
    public Offered? Menu { get; init; }

    public string? Commitment { get; init; }

    /// <summary>The <see cref="Submission.Fingerprint"/> of the request that settled it.</summary>
    public int? Fingerprint { get; init; }

    public int? Purchase { get; init; }
}

/// <summary>Offers, and the models that they price by.</summary>
internal static class OfferTable
{
    private const string Offers =
        "SELECT invite, state, model, expires, menu, commitment, fingerprint, purchase FROM offers WHERE campaign = $1";

    public static OfferRow? FindOffer(this Session db, string campaign, int invite) =>
        db.Query($"{Offers} AND invite = $2", Read, campaign, invite).SingleOrDefault();

    public static List<int> InvitesWithOffers(this Session db, string campaign, IEnumerable<int> invites) =>
        db.QueryEach(
            "SELECT invite FROM offers WHERE campaign = $1 AND invite IN ({list})",
            row => row.GetInt32(0),
            campaign,
            invites
        );

    /// <summary>The open offers that expire first.</summary>
    public static List<OfferRow> OpenOffers(this Session db, string campaign, int most) =>
        db.Query($"{Offers} AND state = 0 ORDER BY expires LIMIT $2", Read, campaign, most);

    public static void SaveOffer(this Session db, string campaign, OfferRow offer) =>
        db.Run(
            """
            INSERT INTO offers VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT (campaign, invite)
            DO UPDATE SET state = excluded.state, fingerprint = excluded.fingerprint, purchase = excluded.purchase
            """,
            campaign,
            offer.Invite,
            (int)offer.State,
            offer.Model,
            offer.Expires.Milliseconds(),
            offer.Menu is null ? null : CampaignJson.Write(offer.Menu),
            offer.Commitment,
            offer.Fingerprint,
            offer.Purchase
        );

    public static void AddModel(this Session db, string campaign, int number, string body) =>
        db.Run("INSERT INTO models VALUES ($1, $2, $3)", campaign, number, body);

    public static StoredModel? FindModel(this Session db, string campaign, int number) =>
        db.Query(
                "SELECT body FROM models WHERE campaign = $1 AND number = $2",
                row => CampaignJson.Read<StoredModel>(row.GetString(0)),
                campaign,
                number
            )
            .SingleOrDefault();

    /// <summary>Deletes the models below a number that no open offer needs, and says whether that was all of them.</summary>
    public static bool DropModels(this Session db, string campaign, int below)
    {
        db.Run(
            $"DELETE FROM models WHERE campaign = $1 AND number < $2 AND number NOT IN (SELECT model FROM offers{db.By("open_offers")} WHERE campaign = $1 AND state = 0)",
            campaign,
            below
        );
        return db.Query(
                "SELECT 1 FROM models WHERE campaign = $1 AND number < $2 LIMIT 1",
                _ => 0,
                campaign,
                below
            ).Count == 0;
    }

    private static OfferRow Read(DbDataReader row) =>
        new(row.GetInt32(0), (OfferState)row.GetInt32(1), row.GetInt32(2), row.Time(3))
        {
            Menu = row.TextOrNull(4) is { } menu ? CampaignJson.Read<Offered>(menu) : null,
            Commitment = row.TextOrNull(5),
            Fingerprint = row.NumberOrNull(6),
            Purchase = row.NumberOrNull(7),
        };
}
