using System.Collections.Concurrent;

namespace Emptor.Campaigns.Storage;

/// <summary>
/// The default store: one file in a folder, with one writing connection, and a lock against a second server.
/// </summary>
internal sealed class SqliteStore : Store
{
    private static readonly SqlDialect Dialect = new(Bytes: "BLOB", Clustered: "WITHOUT ROWID", PostgresOnly: "--");

    private readonly string _path;
    private readonly FileStream _folderLock;
    private readonly SemaphoreSlim _writeLock = new(1);
    private readonly ConcurrentStack<SqliteSession> _idleReaders = new();
    private readonly SqliteSession? _writer;

    /// <summary>Opens the store in a folder, creating or migrating it as needed.</summary>
    /// <exception cref="InputException">
    /// The folder cannot be used, another server has it, or it is from a later Emptor.
    /// </exception>
    public SqliteStore(string folder)
    {
        _path = Path.Combine(folder, SqliteFile.Name);
        SqliteFile.Create(_path, "data");
        _folderLock = LockFolder(folder);
        try
        {
            _writer = SqliteFile.Connect(_path, EndWrite);
            CheckMayBeServed(folder);
            ConfigureWriter();
            CreateOrMigrate();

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
        _idleReaders.TryPop(out var session) ? session : SqliteFile.Connect(_path, _idleReaders.Push);

    public override Session Write()
    {
        TakeWriteLock();
        try
        {
            Writer.Rollback();
            Writer.Run("BEGIN IMMEDIATE");
            return Writer;
        }
        catch
        {
            _writeLock.Release();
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
        while (_idleReaders.TryPop(out var session))
        {
            session.Close();
        }

        _writer?.Close();
        _folderLock.Dispose();
        _writeLock.Dispose();
    }

    private static FileStream LockFolder(string folder)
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

    private void CheckMayBeServed(string folder)
    {
        bool hasTables = SqliteFile.CheckIsOurs(Writer, folder);
        if (hasTables && Writer.FindSetting(StoreMove.MovedSetting) is not null)
        {
            throw new InputException(
                $"The store in '{Wording.Printable(folder)}' was moved to PostgreSQL, "
                    + "and serving both could pay sellers twice. "
                    + "'emptor store backup' makes a copy that can be served.",
                "postgres"
            );
        }
    }

    /// <summary>In WAL mode only FULL syncs at every commit. A negative cache size is in KiB.</summary>
    private void ConfigureWriter() =>
        Writer.RunScript(
            """
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = FULL;
            PRAGMA fullfsync = ON;
            PRAGMA cache_size = -32768
            """
        );

    private void CreateOrMigrate()
    {
        using var session = Write();
        Migrator.Migrate(session, Dialect);
        session.Commit();
    }

    private void TakeWriteLock()
    {
        if (!_writeLock.Wait(WaitLimit))
        {
            throw new StoreException("The store failed. Another write has not finished in time.");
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
            _writeLock.Release();
        }
    }

    /// <summary>Moves the log into the database and cuts it to nothing, unless a reader is in the way.</summary>
    private bool TryScrub()
    {
        TakeWriteLock();
        try
        {
            bool wasBlocked = Writer.Query("PRAGMA wal_checkpoint(TRUNCATE)", row => row.GetInt32(0) != 0).Single();
            return !wasBlocked;
        }
        finally
        {
            _writeLock.Release();
        }
    }
}
