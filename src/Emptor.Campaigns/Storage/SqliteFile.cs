using Microsoft.Data.Sqlite;

namespace Emptor.Campaigns.Storage;

/// <summary>Finds, creates and opens the file of a SQLite store.</summary>
internal static class SqliteFile
{
    public const string Name = "emptor.db";

    static SqliteFile()
    {
        // Counting its memory would make every connection take one lock for each allocation.
        SQLitePCL.Batteries_V2.Init();
        SQLitePCL.raw.sqlite3_config(SQLitePCL.raw.SQLITE_CONFIG_MEMSTATUS, 0);
    }

    /// <exception cref="InputException">The folder has no store.</exception>
    public static string Existing(string folder) =>
        Path.Combine(folder, Name) is var path && File.Exists(path)
            ? path
            : throw new InputException($"'{Wording.Printable(folder)}' has no {Name}.", "data");

    /// <summary>Creates it, if it is absent, for its owner alone. SQLite gives its log the same permissions.</summary>
    public static void Create(string path, string setting)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? "");
            if (!File.Exists(path))
            {
                var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write };
                if (!OperatingSystem.IsWindows())
                {
                    options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
                }

                new FileStream(path, options).Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot keep a store in '{Wording.Printable(Path.GetDirectoryName(path) ?? "")}': {error.Message}",
                setting
            );
        }
    }

    public static SqliteSession Connect(string path, Action<SqliteSession> release)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Mode = SqliteOpenMode.ReadWrite,
                Pooling = false,
                DefaultTimeout = 5,
            }.ToString()
        );
        try
        {
            connection.Open();
        }
        catch (SqliteException error)
        {
            throw SqliteSession.Failure(error);
        }

        var session = new SqliteSession(connection, release);

        // With secure_delete, what is deleted or moved is overwritten. A backup takes the setting from its source.
        session.RunScript("PRAGMA busy_timeout = 5000; PRAGMA secure_delete = ON");
        return session;
    }

    /// <summary>Says whether it has tables yet.</summary>
    /// <exception cref="InputException">It is some other file, or is from a later Emptor.</exception>
    public static bool CheckIsOurs(Session session, string folder)
    {
        const int NotADatabase = 26;
        var foreign = new InputException(
            $"{Name} in '{Wording.Printable(folder)}' is not an Emptor store. Choose another folder.",
            "data"
        );
        try
        {
            var tables = session.Query("SELECT name FROM sqlite_schema WHERE type = 'table'", row => row.GetString(0));
            return tables.Count > 0
                && (tables.Contains("settings") && Store.ReadVersion(session) > 0 ? true : throw foreign);
        }
        catch (StoreException error) when (error.InnerException is SqliteException { SqliteErrorCode: NotADatabase })
        {
            throw foreign;
        }
    }
}
