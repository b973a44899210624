namespace Emptor.Campaigns;

/// <summary>Named values that belong to the whole store.</summary>
internal static class SettingTable
{
    public static string? FindSetting(this Session db, string name) =>
        db.Query("SELECT value FROM settings WHERE name = $1", row => row.GetString(0), name).SingleOrDefault();

    public static void SaveSetting(this Session db, string name, string value) =>
        db.Run(
            "INSERT INTO settings VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
            name,
            value
        );

    public static void RemoveSetting(this Session db, string name) =>
        db.Run("DELETE FROM settings WHERE name = $1", name);

    /// <summary>Saves a value unless there is one, and says whether it did.</summary>
    public static bool AddSetting(this Session db, string name, string value) =>
        db.HasRows("INSERT INTO settings VALUES ($1, $2) ON CONFLICT (name) DO NOTHING RETURNING name", name, value);
}
