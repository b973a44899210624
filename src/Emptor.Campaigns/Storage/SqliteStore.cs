using System.Collections.Concurrent;

namespace Emptor.Campaigns.Storage;

/// <summary>The default store: one file in a folder, with one writing connection, and a lock against a second server.</summary>
internal sealed class SqliteStore : Store
{
    private readonly string _path;
    private readonly FileStream _lock;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConcurrentStack<SqliteSession> _readers = new();
    private readonly SqliteSession? _writer;

    /// <summary>Opens the store in a folder, creating or migrating it as needed.</summary>
    /// <exception cref="InputException">The folder cannot be used, another server has it, or it is from a later Emptor.</exception>
    public SqliteStore(string folder)
    {
        _path = Path.Combine(folder, SqliteFile.Name);
        SqliteFile.Create(_path, "data");
        _lock = Lock(folder);
        try
        {
            _writer = SqliteFile.Connect(_path, EndWrite);
            if (SqliteFile.CheckIsOurs(_writer, folder) && _writer.FindSetting(StoreMove.MovedSetting) is not null)
            {
                throw new InputException(
                    $"The store in '{Wording.Printable(folder)}' was moved to PostgreSQL, and serving both could pay sellers twice. "
                        + "'emptor store backup' makes a copy that can be served.",
                    "postgres"
                );
            }

            // In WAL mode only FULL syncs at every commit.
            _writer.RunScript(
                "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA cache_size = -32768"
            );
            using (var session = Write())
            {
                Migrate(session, ("{bytes}", "BLOB"), ("{clustered}", "WITHOUT ROWID"), ("{postgres}", "--"));
                session.Commit();
            }

            // The last server may have died between an erasure and its scrub.
            TryScrub();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private SqliteSession Writer => _writer ?? throw new InvalidOperationException();

    public override Session Read() =>
        _readers.TryPop(out var session) ? session : SqliteFile.Connect(_path, _readers.Push);

    public override Session Write()
    {
        _turn.Wait();
        try
        {
            Writer.Rollback();
            Writer.Run("BEGIN IMMEDIATE");
            return Writer;
        }
        catch
        {
            _turn.Release();
            throw;
        }
    }

    public override void Scrub()
    {
        if (!TryScrub())
        {
            throw new StoreException(
                "Another program is reading the store, so its log still holds the erased record. Erase it again."
            );
        }
    }

    public override void Dispose()
    {
        while (_readers.TryPop(out var session))
        {
            session.Close();
        }

        _writer?.Close();
        _lock.Dispose();
        _turn.Dispose();
    }

    private static FileStream Lock(string folder)
    {
        try
        {
            return new FileStream(
                Path.Combine(folder, "emptor.lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot lock '{Wording.Printable(folder)}'. If another Emptor is using it, stop that one first.",
                "data"
            );
        }
    }

    private void EndWrite(SqliteSession session)
    {
        try
        {
            session.Rollback();
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Moves the log into the database and cuts it to nothing, unless a reader is in the way.</summary>
    private bool TryScrub()
    {
        _turn.Wait();
        try
        {
            return Writer.Query("PRAGMA wal_checkpoint(TRUNCATE)", row => row.GetInt32(0)) is [0];
        }
        finally
        {
            _turn.Release();
        }
    }
}
