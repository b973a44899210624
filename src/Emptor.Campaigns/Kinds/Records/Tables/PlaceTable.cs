namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The places that sellers hold while they fill in the form.</summary>
internal static class PlaceTable
{
    /// <summary>When an invite's place expires, if it has one.</summary>
    public static DateTime? FindPlace(this Session db, string campaign, int invite)
    {
        const string Sql = "SELECT expires FROM places WHERE campaign = $1 AND invite = $2";
        return db.Query(Sql, row => (DateTime?)row.Time(0), campaign, invite).SingleOrDefault();
    }

    public static DateTime? FirstExpiryOfPlaces(this Session db, string campaign)
    {
        const string Sql = "SELECT expires FROM places WHERE campaign = $1 ORDER BY expires LIMIT 1";
        return db.Query(Sql, row => (DateTime?)row.Time(0), campaign).SingleOrDefault();
    }

    public static List<int> InvitesWithPlaces(this Session db, string campaign) =>
        db.Query("SELECT invite FROM places WHERE campaign = $1 ORDER BY expires", row => row.GetInt32(0), campaign);

    public static void SavePlace(this Session db, string campaign, int invite, DateTime expires) =>
        db.Run(
            """
            INSERT INTO places VALUES ($1, $2, $3)
            ON CONFLICT (campaign, invite) DO UPDATE SET expires = excluded.expires
            """,
            campaign,
            invite,
            expires.Milliseconds()
        );

    /// <returns>How many there were: one or none.</returns>
    public static int RemovePlace(this Session db, string campaign, int invite)
    {
        const string Sql = "DELETE FROM places WHERE campaign = $1 AND invite = $2 RETURNING invite";
        return db.Query(Sql, row => row.GetInt32(0), campaign, invite).Count;
    }

    /// <returns>How many there were.</returns>
    public static int RemovePlacesExpiredBy(this Session db, string campaign, DateTime time)
    {
        const string Sql = "DELETE FROM places WHERE campaign = $1 AND expires <= $2 RETURNING invite";
        return db.Query(Sql, row => row.GetInt32(0), campaign, time.Milliseconds()).Count;
    }
}
