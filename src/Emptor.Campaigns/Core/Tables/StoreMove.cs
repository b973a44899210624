using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>Moves everything from one store to another, whole or not at all.</summary>
/// <remarks>
/// Two stores that can both be served could both pay a participant. So the source is marked first, with the id of its
/// target. Wherever a move is cut short, it can be run again, but only to that target.
/// </remarks>
internal static class StoreMove
{
    /// <summary>In the target: an id that tells it from any other database.</summary>
    private const string IdSetting = "id";

    /// <returns>The number of campaigns.</returns>
    /// <exception cref="InputException">
    /// The target has campaigns already, or the source was moved or is being moved to another.
    /// </exception>
    public static int Move(SqliteStore source, Store target)
    {
        string targetId = target.Write(IdOf);
        string? mark = source.Read(db => db.FindSetting(MoveMark.Setting));
        if (mark is null)
        {
            using var db = target.Read();
            RequireEmpty(db);
            Mark(source, targetId);
        }
        else if (mark != targetId)
        {
            throw new InputException(MoveMark.WhyNotServed(mark, "This store", "another database"), "postgres");
        }

        if (!IsCopied(source, target))
        {
            CopyAll(source, target);
        }

        Mark(source, MoveMark.Finished);
        return (int)source.Read(db => db.CountCampaigns());
    }

    private static string IdOf(Session db)
    {
        db.AddSetting(IdSetting, Guid.NewGuid().ToString());
        return db.FindSetting(IdSetting) ?? throw new InvalidOperationException("The id was not saved.");
    }

    private static void Mark(SqliteStore source, string mark)
    {
        using var db = source.Write();
        db.SaveSetting(MoveMark.Setting, mark);
        db.Commit();
    }

    /// <summary>Campaigns' ids are random, so the target has the source's only if a copy was committed.</summary>
    private static bool IsCopied(SqliteStore source, Store target)
    {
        string? id = source.Read(AnyId);
        return id is not null && target.Read(db => db.FindCampaign(id) is not null || db.FindDraft(id) is not null);
    }

    /// <summary>The id of some campaign, preview or draft, unless there is none.</summary>
    private static string? AnyId(Session db) =>
        db.Query("SELECT id FROM campaigns UNION ALL SELECT id FROM drafts LIMIT 1", row => row.GetString(0))
            .SingleOrDefault();

    private static void CopyAll(SqliteStore source, Store target)
    {
        using var from = source.Read();
        using var to = target.Write();
        RequireEmpty(to);
        CopySettings(from, to);

        // These are the only rows that it can have without a campaign, and the copied cookie key makes them void.
        to.RemoveSignOuts(expiredBefore: DateTime.MaxValue);
        foreach (string table in Migrator.Tables())
        {
            CopyTable(from, to, table);
        }

        to.Commit();
    }

    private static void RequireEmpty(Session target)
    {
        if (AnyId(target) is not null)
        {
            throw new InputException("The database has campaigns already. Move to an empty one.", "postgres");
        }
    }

    private static void CopySettings(Session from, Session to)
    {
        var settings = from.Query("SELECT name, value FROM settings", row =>
            (Name: row.GetString(0), Value: row.GetString(1))
        );
        foreach (var (name, value) in settings.Where(setting => setting.Name != MoveMark.Setting))
        {
            to.SaveSetting(name, value);
        }
    }

    private static void CopyTable(Session from, Session to, string table)
    {
        int rowsRead = from.Query($"SELECT * FROM {table}", CopyRow).Count;
        if (rowsRead != CountRows(to, table))
        {
            throw new StoreException($"The copy of {table} is not complete, and was undone.");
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
