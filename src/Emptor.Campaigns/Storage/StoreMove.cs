using System.Data.Common;

namespace Emptor.Campaigns.Storage;

/// <summary>Moves everything from one store to another, whole or not at all.</summary>
internal static class StoreMove
{
    /// <summary>The setting that keeps a moved store from being served, which could pay its sellers a second time.</summary>
    public const string MovedSetting = "moved";

    private static readonly string[] Tables =
    [
        "campaigns",
        "snapshots",
        "journal",
        "invites",
        "keys",
        "offers",
        "purchases",
        "records",
        "models",
        "payouts",
    ];

    /// <returns>The number of campaigns.</returns>
    /// <exception cref="InputException">The target has campaigns already.</exception>
    public static int Move(SqliteStore source, Store target)
    {
        int campaigns = target.Write(to =>
            source.Read(from =>
            {
                if (Count(to, "campaigns") > 0)
                {
                    throw new InputException("The database has campaigns already. Move to an empty one.", "postgres");
                }

                from.Query("SELECT name, value FROM settings", row => (Name: row.GetString(0), Value: row.GetString(1)))
                    .ForEach(s => to.SaveSetting(s.Name, s.Value));
                foreach (string table in Tables)
                {
                    // Each row goes on as it is read, so a table of any size fits in memory.
                    if (from.Query($"SELECT * FROM {table}", row => Insert(to, table, row)).Count != Count(to, table))
                    {
                        throw new StoreException($"The copy of {table} is not complete. Nothing was moved.");
                    }
                }

                return (int)Count(to, "campaigns");
            })
        );
        source.Write(db => db.AddSetting(MovedSetting, "yes"));
        return campaigns;
    }

    private static long Count(Session db, string table) =>
        db.Query($"SELECT count(*) FROM {table}", row => row.GetInt64(0)).Single();

    private static bool Insert(Session to, string table, DbDataReader row)
    {
        var columns = Enumerable.Range(0, row.FieldCount).ToList();
        to.Run(
            $"INSERT INTO {table} VALUES ({string.Join(", ", columns.Select(i => $"${i + 1}"))})",
            [.. columns.Select(i => row.IsDBNull(i) ? null : row.GetValue(i))]
        );
        return true;
    }
}
