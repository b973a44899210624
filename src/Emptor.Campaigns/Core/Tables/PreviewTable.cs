namespace Emptor.Campaigns;

/// <summary>
/// The campaigns that have only play money. No list has them, and each is removed when its time is up.
/// </summary>
internal static class PreviewTable
{
    public static void AddPreview(this Session db, string campaign, string shows, DateTime expires) =>
        db.Run("INSERT INTO previews VALUES ($1, $2, $3)", campaign, shows, expires.Milliseconds());

    public static List<string> ExpiredPreviews(this Session db, DateTime now) =>
        db.Query("SELECT campaign FROM previews WHERE expires <= $1", row => row.GetString(0), now.Milliseconds());

    /// <summary>Ends the links to a campaign's previews, and has them removed soon.</summary>
    /// <returns>Their ids.</returns>
    public static List<string> EndPreviewsOf(this Session db, string campaign)
    {
        const string Sql = "UPDATE previews SET expires = 0 WHERE shows = $1 RETURNING campaign";
        var previews = db.Query(Sql, row => row.GetString(0), campaign);
        previews.ForEach(preview => db.RemoveRows(preview, "keys"));
        return previews;
    }

    public static void RemovePreview(this Session db, string campaign)
    {
        db.RemoveRows(campaign, "snapshots", "journal", "invites", "keys", "finishes", "previews");
        db.Run("DELETE FROM campaigns WHERE id = $1", campaign);
    }

    public static void RemoveRows(this Session db, string campaign, params string[] tables) =>
        Array.ForEach(tables, table => db.Run($"DELETE FROM {table} WHERE campaign = $1", campaign));
}
