using System.Data.Common;

namespace Emptor.Campaigns.Storage;

/// <summary>Moves everything from one store to another, whole or not at all.</summary>
internal static class StoreMove
{
    /// <summary>
    /// The setting that keeps a moved store from being served, which could pay its sellers a second time.
    /// </summary>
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
        "payout_fetches",
        "sign_outs",
    ];

    /// <returns>The number of campaigns.</returns>
    /// <exception cref="InputException">The target has campaigns already.</exception>
    public static int Move(SqliteStore source, Store target)
    {
        int campaigns = target.Write(to => source.Read(from => CopyAll(from, to)));
        source.Write(db => db.AddSetting(MovedSetting, "yes"));
        return campaigns;
    }

    private static int CopyAll(Session from, Session to)
    {
        if (CountRows(to, "campaigns") > 0)
        {
            throw new InputException("The database has campaigns already. Move to an empty one.", "postgres");
        }

        CopySettings(from, to);
        foreach (string table in Tables)
        {
            CopyTable(from, to, table);
        }

        return (int)CountRows(to, "campaigns");
    }

    private static void CopySettings(Session from, Session to)
    {
        var settings = from.Query("SELECT name, value FROM settings", row => (row.GetString(0), row.GetString(1)));
        foreach (var (name, value) in settings)
        {
            to.SaveSetting(name, value);
        }
    }

    private static void CopyTable(Session from, Session to, string table)
    {
        int rowsRead = from.Query($"SELECT * FROM {table}", CopyRow).Count;
        if (rowsRead != CountRows(to, table))
        {
            throw new StoreException($"The copy of {table} is not complete. Nothing was moved.");
        }

        // Each row is inserted as soon as it is read, so that the table never has to fit in memory.
        bool CopyRow(DbDataReader row)
        {
            InsertRow(to, table, row);
            return true;
        }
    }

    private static void InsertRow(Session to, string table, DbDataReader row)
    {
        object?[] values = new object?[row.FieldCount];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = row.IsDBNull(i) ? null : row.GetValue(i);
        }

        to.Run($"INSERT INTO {table} VALUES ({Session.Placeholders(first: 1, values.Length)})", values);
    }

    private static long CountRows(Session db, string table) =>
        db.Query($"SELECT count(*) FROM {table}", row => row.GetInt64(0)).Single();
}
