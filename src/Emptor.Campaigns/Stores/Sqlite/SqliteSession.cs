using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Emptor.Campaigns;

/// <summary>A SQLite connection with its prepared statements. Disposing it hands it back to its store.</summary>
internal sealed class SqliteSession(SqliteConnection connection, Action<SqliteSession> release) : Session
{
    private readonly Dictionary<string, SqliteCommand> _prepared = new(StringComparer.Ordinal);

    /// <summary>A write transaction already has the whole database to itself.</summary>
    public override string ForUpdate => "";

    public SQLitePCL.sqlite3? Handle => connection.Handle;

    private bool InTransaction => SQLitePCL.raw.sqlite3_get_autocommit(Handle) == 0;

    /// <summary>
    /// Without statistics SQLite expects ten rows in a campaign, and would rather read them all than use an index.
    /// </summary>
    public override string IndexedBy(string index) => $" INDEXED BY {index}";

    public override void Run(string sql, params object?[] arguments) => Query(sql, _ => 0, arguments);

    public override void RunScript(string sql)
    {
        try
        {
            using var command = new SqliteCommand(sql, connection);
            command.ExecuteNonQuery();
        }
        catch (SqliteException error)
        {
            throw StoreException.From(error);
        }
    }

    public override List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] arguments)
    {
        try
        {
            using var reader = Prepare(sql, arguments).ExecuteReader();
            return ReadRows(reader, read);
        }
        catch (SqliteException error)
        {
            throw StoreException.From(error);
        }
    }

    public override void Commit() => Run("COMMIT");

    /// <summary>Undoes what was not committed. After some failures, such as a full disk, SQLite already has.</summary>
    public void Rollback()
    {
        if (InTransaction)
        {
            Run("ROLLBACK");
        }
    }

    /// <summary>Empties the write-ahead log, unless a reader is still in the way after a short wait.</summary>
    public bool TryTruncateLog(int waitMilliseconds)
    {
        SQLitePCL.raw.sqlite3_busy_timeout(Handle, waitMilliseconds);
        try
        {
            bool wasBlocked = Query("PRAGMA wal_checkpoint(TRUNCATE)", row => row.Flag(0)).Single();
            return !wasBlocked;
        }
        finally
        {
            SQLitePCL.raw.sqlite3_busy_timeout(Handle, SqliteFile.BusyTimeoutSeconds * 1000);
        }
    }

    public override void Dispose() => release(this);

    public void Close()
    {
        foreach (var command in _prepared.Values)
        {
            command.Dispose();
        }

        connection.Dispose();
    }

    private SqliteCommand Prepare(string sql, object?[] arguments)
    {
        if (!_prepared.TryGetValue(sql, out var command))
        {
            command = new SqliteCommand(sql, connection);
            for (int number = 1; number <= arguments.Length; number++)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = $"${number}" });
            }

            _prepared[sql] = command;
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            command.Parameters[i].Value = arguments[i] ?? DBNull.Value;
        }

        return command;
    }
}
