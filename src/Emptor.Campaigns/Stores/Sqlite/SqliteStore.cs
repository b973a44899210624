using System.Collections.Concurrent;

namespace Emptor.Campaigns;

/// <summary>
/// The default store: one file in a folder, with one writing connection, and a lock against a second server.
/// </summary>
internal sealed class SqliteStore : Store
{
    /// <summary>Enough for this server's own reads to end. Every campaign waits meanwhile, so it is short.</summary>
    private const int ScrubWaitMilliseconds = 50;

    private const int ScrubAttempts = 8;
    private static readonly TimeSpan PauseBetweenScrubs = TimeSpan.FromMilliseconds(250);

    private static readonly SqlDialect Dialect = new(Bytes: "BLOB", Clustered: "WITHOUT ROWID", PostgresOnly: "--");

    private readonly string _path;
    private readonly FileStream _folderLock;
    private readonly SemaphoreSlim _writeLock = new(1);
    private readonly ConcurrentStack<SqliteSession> _idleReaders = new();
    private readonly SqliteSession? _writer;
    private volatile bool _scrubIsOwed;

    /// <summary>Opens the store in a folder, creating or migrating it as needed.</summary>
    /// <param name="toMove">Whether it is opened to be moved, which a store that may not be served allows.</param>
    /// <exception cref="InputException">
    /// The folder cannot be used, another server has it, or it is from a later Emptor.
    /// </exception>
    public SqliteStore(string folder, bool toMove = false)
    {
        _path = Path.Combine(folder, SqliteFile.Name);
        SqliteFile.Create(_path, "data");
        _folderLock = LockFolder(folder);
        try
        {
            _writer = SqliteFile.Connect(_path, EndWrite);
            bool hasTables = SqliteFile.CheckIsOurs(Writer, folder);
            if (hasTables && !toMove)
            {
                CheckMayBeServed(folder);
            }

            ConfigureWriter();
            CreateOrMigrate();

            // A migration may have removed something, or the last server died between an erasure and its scrub.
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
        for (int attempt = 1; attempt <= ScrubAttempts; attempt++)
        {
            if (TryScrub())
            {
                return;
            }

            Thread.Sleep(PauseBetweenScrubs);
        }

        throw new StoreException("Another program is reading the store, so its log still holds an erased record.")
        {
            Advice =
                "The record is erased, but another program is reading the store, whose log keeps a copy meanwhile. "
                + "Emptor removes that as soon as the program is done. Repeat this request to check.",
        };
    }

    public override void RetryScrub()
    {
        if (_scrubIsOwed)
        {
            TryScrub();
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
                $"Cannot lock '{Phrase.Printable(folder)}'. If another Emptor is using it, stop that one first.",
                "data"
            );
        }
    }

    private void CheckMayBeServed(string folder)
    {
        if (Writer.FindSetting(MoveMark.Setting) is { } mark)
        {
            string store = $"The store in '{Phrase.Printable(folder)}'";
            throw new InputException(MoveMark.WhyNotServed(mark, store, target: "PostgreSQL"), "postgres");
        }
    }

    /// <summary>In WAL mode only FULL syncs at every commit. A negative cache size is in KiB.</summary>
    private void ConfigureWriter() =>
        Writer.RunScript(
            """
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = FULL;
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
        _scrubIsOwed = true;

        // Most of the copying needs no lock.
        Read(db => db.HasRows("PRAGMA wal_checkpoint(PASSIVE)"));

        TakeWriteLock();
        try
        {
            _scrubIsOwed = !Writer.TryTruncateLog(ScrubWaitMilliseconds);
            return !_scrubIsOwed;
        }
        finally
        {
            _writeLock.Release();
        }
    }
}
