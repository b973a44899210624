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

    public static void RemovePreview(this Session db, string campaign)
    {
        db.RemoveRows(campaign, "snapshots", "journal", "invites", "keys", "previews");
        db.Run("DELETE FROM campaigns WHERE id = $1", campaign);
    }

    public static void RemoveRows(this Session db, string campaign, params string[] tables) =>
        Array.ForEach(tables, table => db.Run($"DELETE FROM {table} WHERE campaign = $1", campaign));
}
