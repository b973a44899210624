using Microsoft.Data.Sqlite;

namespace Emptor.Campaigns;

/// <summary>Finds, creates and opens the file of a SQLite store.</summary>
internal static class SqliteFile
{
    public const string Name = "emptor.db";

    public const int BusyTimeoutSeconds = 5;

    static SqliteFile()
    {
        SQLitePCL.Batteries_V2.Init();

        // If SQLite counted its memory, all connections would take one shared lock for each allocation.
        SQLitePCL.raw.sqlite3_config(SQLitePCL.raw.SQLITE_CONFIG_MEMSTATUS, 0);
    }

    /// <summary>The path of the file in a folder.</summary>
    /// <exception cref="InputException">The folder has no store.</exception>
    public static string Existing(string folder)
    {
        string path = Path.Combine(folder, Name);
        if (!File.Exists(path))
        {
            throw new InputException($"'{Phrase.Printable(folder)}' has no {Name}.", "data");
        }

        return path;
    }

    /// <summary>Creates it, if it is absent, for its owner alone. SQLite gives its log the same permissions.</summary>
    /// <param name="path">The file.</param>
    /// <param name="setting">The setting that an error is blamed on.</param>
    public static void Create(string path, string setting)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        try
        {
            Directory.CreateDirectory(folder);
            if (!File.Exists(path))
            {
                CreateForOwner(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot keep a store in '{Phrase.Printable(folder)}': {error.Message}", setting);
        }
    }

    /// <summary>Opens a session that closes when it is disposed.</summary>
    public static SqliteSession Connect(string path) => Connect(path, release: session => session.Close());

    /// <summary>Opens a session that is handed to <paramref name="release"/> whenever it is disposed.</summary>
    public static SqliteSession Connect(string path, Action<SqliteSession> release)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
            DefaultTimeout = BusyTimeoutSeconds,
        };
        var connection = new SqliteConnection(settings.ToString());
        try
        {
            connection.Open();
        }
        catch (SqliteException error)
        {
            throw StoreException.From(error);
        }

        var session = new SqliteSession(connection, release);

        // With secure_delete, what is deleted or moved is overwritten. A backup takes the setting from its source.
        session.RunScript($"PRAGMA busy_timeout = {BusyTimeoutSeconds * 1000}; PRAGMA secure_delete = ON");

        // Any connection may move the log into the database, and on macOS only this makes that durable.
        session.RunScript("PRAGMA fullfsync = ON");
        return session;
    }

    /// <summary>Checks that the file is a store that this Emptor can read, or is still empty.</summary>
    /// <returns>Whether it has tables yet.</returns>
    /// <exception cref="InputException">It is some other file, or is from a later Emptor.</exception>
    public static bool CheckIsOurs(Session session, string folder)
    {
        try
        {
            var tables = session.Query("SELECT name FROM sqlite_schema WHERE type = 'table'", row => row.GetString(0));
            if (tables.Count == 0)
            {
                return false;
            }

            bool isOurs = tables.Contains("settings") && Migrator.ReadVersion(session) > 0;
            if (!isOurs)
            {
                throw NotAStore(folder);
            }

            return true;
        }
        catch (StoreException error) when (MeansNotADatabase(error))
        {
            throw NotAStore(folder);
        }
    }

    private static void CreateForOwner(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(path, options).Dispose();
    }

    private static bool MeansNotADatabase(StoreException error) =>
        error.InnerException is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_NOTADB };

    private static InputException NotAStore(string folder) =>
        new($"{Name} in '{Phrase.Printable(folder)}' is not an Emptor store. Choose another folder.", "data");
}
