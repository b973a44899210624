using System.Data.Common;

namespace Emptor.Campaigns.Storage;

/// <summary>A seller's one invite to a campaign, and the number of tokens that open it.</summary>
internal sealed record InviteRow(int Number, string Identity, int Tokens, bool IsRevoked = false);

/// <summary>The owner of a key: the seller of the invite, or the campaign's buyer if there is no invite.</summary>
internal sealed record KeyRow(string Campaign, int? Invite)
{
    /// <summary>
    /// Whether anyone who knows the seller's id could have got it, so that it must not reach their record.
    /// </summary>
    public bool IsShared { get; init; }
}

/// <summary>Invites, and the hashes of tokens and buyer keys.</summary>
internal static class InviteTable
{
    public static List<InviteRow> FindInvites(this Session db, string campaign, IEnumerable<string> identities) =>
        db.QueryByKeys(
            $$"""
            SELECT number, identity, tokens, is_revoked FROM invites{{db.IndexedBy("invites_by_identity")}}
            WHERE campaign = $1 AND identity IN ({keys})
            """,
            row => new InviteRow(row.GetInt32(0), row.GetString(1), row.GetInt32(2), row.Flag(3)),
            campaign,
            identities
        );

    public static void AddInvite(this Session db, string campaign, InviteRow invite, string seller) =>
        db.Run(
            "INSERT INTO invites VALUES ($1, $2, $3, $4, $5, 0, 0, 0)",
            campaign,
            invite.Number,
            seller,
            invite.Identity,
            invite.Tokens
        );

    /// <summary>A new token also undoes a revocation.</summary>
    public static void CountToken(this Session db, string campaign, int invite) =>
        db.Run(
            "UPDATE invites SET tokens = tokens + 1, is_revoked = 0 WHERE campaign = $1 AND number = $2",
            campaign,
            invite
        );

    public static void MarkOpened(this Session db, string campaign, int invite) =>
        db.Run("UPDATE invites SET is_opened = 1 WHERE campaign = $1 AND number = $2", campaign, invite);

    /// <summary>Notes for the roster that a worker has answered, or is dismissed.</summary>
    public static void MarkWork(this Session db, string campaign, int invite, SellerState state) =>
        db.Run(
            "UPDATE invites SET work = $3 WHERE campaign = $1 AND number = $2",
            campaign,
            invite,
            state == SellerState.Dismissed ? 2 : 1
        );

    /// <summary>The operator's reference for each of some invites.</summary>
    public static Dictionary<int, string> SellersOf(this Session db, string campaign, IEnumerable<int> invites)
    {
        const string Sql = "SELECT number, seller FROM invites WHERE campaign = $1 AND number IN ({keys})";
        return db.QueryByKeys(Sql, row => (row.GetInt32(0), row.GetString(1)), campaign, invites).ToDictionary();
    }

    /// <summary>It reads through all keys. That is rare, and an index would slow every invitation.</summary>
    public static void RevokeTokens(this Session db, string campaign, int invite)
    {
        db.Run("DELETE FROM keys WHERE campaign = $1 AND invite = $2", campaign, invite);
        db.Run("UPDATE invites SET tokens = 0, is_revoked = 1 WHERE campaign = $1 AND number = $2", campaign, invite);
    }

    public static void AddKey(this Session db, string key, KeyRow owner) =>
        db.Run(
            "INSERT INTO keys VALUES ($1, $2, $3, $4)",
            Keys.Hash(key),
            owner.Campaign,
            owner.Invite,
            owner.IsShared.AsNumber()
        );

    /// <summary>Whoever made a sale with a token knows the record, however they got the token.</summary>
    public static void TrustWithRecord(this Session db, string key) =>
        db.Run("UPDATE keys SET is_shared = 0 WHERE hash = $1", Keys.Hash(key));

    public static void RemoveBuyerKey(this Session db, string campaign) =>
        db.Run("DELETE FROM keys WHERE campaign = $1 AND invite IS NULL", campaign);

    public static KeyRow? FindKey(this Session db, byte[] hash)
    {
        const string Sql = "SELECT campaign, invite, is_shared FROM keys WHERE hash = $1";
        return db.Query(Sql, ReadKey, hash).SingleOrDefault();
    }

    /// <summary>The owners of those that are known, by the hash in hex. Only PostgreSQL can run this.</summary>
    public static Dictionary<string, KeyRow> FindKeys(this Session db, byte[][] hashes)
    {
        const string Sql = "SELECT campaign, invite, is_shared, hash FROM keys WHERE hash = ANY($1)";
        var owners = db.Query(Sql, row => (Convert.ToHexString(row.GetFieldValue<byte[]>(3)), ReadKey(row)), [hashes]);
        return owners.ToDictionary();
    }

    private static KeyRow ReadKey(DbDataReader row) =>
        new(row.GetString(0), row.NumberOrNull(1)) { IsShared = row.Flag(2) };
}
