namespace Emptor.Campaigns.Storage;

/// <summary>
/// The campaigns that have only play money. No list has them, and each is removed when its time is up.
/// </summary>
internal static class PreviewTable
{
    /// <summary>All that a preview's one seller can write to.</summary>
    private static readonly string[] Tables =
    [
        "snapshots",
        "journal",
        "invites",
        "keys",
        "offers",
        "purchases",
        "models",
        "previews",
    ];

    public static void AddPreview(this Session db, string campaign, string shows, DateTime expires) =>
        db.Run("INSERT INTO previews VALUES ($1, $2, $3)", campaign, shows, expires.Milliseconds());

    public static List<string> ExpiredPreviews(this Session db, DateTime now) =>
        db.Query("SELECT campaign FROM previews WHERE expires <= $1", row => row.GetString(0), now.Milliseconds());

    public static void RemovePreview(this Session db, string campaign)
    {
        // Deleting a record's row would make SQLite move other campaigns' records, and perhaps leave copies behind.
        const string SelectPurchases = "SELECT purchase FROM records WHERE campaign = $1";
        foreach (int purchase in db.Query(SelectPurchases, row => row.GetInt32(0), campaign))
        {
            db.OverwriteRecord(campaign, purchase);
        }

        foreach (string table in Tables)
        {
            db.Run($"DELETE FROM {table} WHERE campaign = $1", campaign);
        }

        db.Run("DELETE FROM campaigns WHERE id = $1", campaign);
    }
}
