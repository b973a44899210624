using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>A participant's one invite to a campaign, and the number of tokens that open it.</summary>
internal sealed record InviteRow(int Number, string Identity, int Tokens, bool IsRevoked = false)
{
    /// <summary>Their tier, if it is not the usual one.</summary>
    public string? Tier { get; init; }
}

/// <summary>The owner of a key: the participant of the invite, or the campaign's buyer if there is no invite.</summary>
internal sealed record KeyRow(string Campaign, int? Invite)
{
    /// <summary>
    /// Whether anyone who knows the participant's id could have got it, so that it must not reach their data.
    /// </summary>
    public bool IsShared { get; init; }
}

/// <summary>Invites, and the hashes of tokens and buyer keys.</summary>
internal static class InviteTable
{
    public static List<InviteRow> FindInvites(this Session db, string campaign, IEnumerable<string> identities) =>
        db.QueryByKeys(
            $$"""
            SELECT number, identity, tokens, is_revoked, tier FROM invites{{db.IndexedBy("invites_by_identity")}}
            WHERE campaign = $1 AND identity IN ({keys})
            """,
            row => new InviteRow(row.GetInt32(0), row.GetString(1), row.GetInt32(2), row.Flag(3))
            {
                Tier = row.TextOrNull(4),
            },
            campaign,
            identities
        );

    public static void AddInvite(this Session db, string campaign, InviteRow invite, string participant) =>
        db.Run(
            "INSERT INTO invites VALUES ($1, $2, $3, $4, $5, 0, 0, 0, $6)",
            campaign,
            invite.Number,
            participant,
            invite.Identity,
            invite.Tokens,
            invite.Tier
        );

    /// <summary>A new token also undoes a revocation.</summary>
    public static void CountToken(this Session db, string campaign, int invite) =>
        db.Run(
            "UPDATE invites SET tokens = tokens + 1, is_revoked = 0 WHERE campaign = $1 AND number = $2",
            campaign,
            invite
        );

    /// <summary>A participant's tier, if it is not the usual one.</summary>
    public static string? TierOf(this Session db, string campaign, int invite)
    {
        const string Sql = "SELECT tier FROM invites WHERE campaign = $1 AND number = $2";
        return db.Query(Sql, row => row.TextOrNull(0), campaign, invite).Single();
    }

    public static void SetTier(this Session db, string campaign, int invite, string? tier) =>
        db.Run("UPDATE invites SET tier = $3 WHERE campaign = $1 AND number = $2", campaign, invite, tier);

    public static bool IsUnopened(this Session db, string campaign, int invite) =>
        db.HasRows("SELECT 1 FROM invites WHERE campaign = $1 AND number = $2 AND is_opened = 0", campaign, invite);

    public static void MarkOpened(this Session db, string campaign, int invite) =>
        db.Run("UPDATE invites SET is_opened = 1 WHERE campaign = $1 AND number = $2", campaign, invite);

    /// <summary>The operator's reference for each of some invites.</summary>
    public static Dictionary<int, string> ParticipantsOf(this Session db, string campaign, IEnumerable<int> invites)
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

    /// <summary>Whoever gave data with a token knows that data, however they got the token.</summary>
    public static void TrustWithData(this Session db, string key) =>
        db.Run("UPDATE keys SET is_shared = 0 WHERE hash = $1", Keys.Hash(key));

    /// <summary>
    /// Tells the buyer's key from any other, and gives nothing of it away. It reads through all keys.
    /// </summary>
    public static string BuyerKeyMark(this Session db, string campaign)
    {
        const string Sql = "SELECT hash FROM keys WHERE campaign = $1 AND invite IS NULL";
        byte[]? hash = db.Query(Sql, row => row.GetFieldValue<byte[]>(0), campaign).SingleOrDefault();
        return Sha256.Hex(hash ?? []);
    }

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
