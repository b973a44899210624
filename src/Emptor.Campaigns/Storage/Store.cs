using System.Globalization;

namespace Emptor.Campaigns.Storage;

/// <summary>The store failed. If it was committing, the commit may or may not have happened.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : IOException(message, cause);

/// <summary>A database of campaigns. Thread-safe.</summary>
internal abstract class Store : IDisposable
{
    /// <summary>The number of the last file in <c>Migrations</c>.</summary>
    public const int LatestVersion = 1;

    private const string VersionSetting = "version";

    /// <summary>Starts a session in which each query sees all that was committed before it.</summary>
    public abstract Session Read();

    /// <summary>Starts a transaction, which is undone unless it is committed.</summary>
    public abstract Session Write();

    /// <summary>Removes the copies of erased records that the database keeps for itself.</summary>
    public abstract void Scrub();

    public abstract void Dispose();

    public T Read<T>(Func<Session, T> query)
    {
        using var session = Read();
        return query(session);
    }

    public T Write<T>(Func<Session, T> change)
    {
        using var session = Write();
        var result = change(session);
        session.Commit();
        return result;
    }

    /// <summary>Commits a small change, to show that the store can.</summary>
    public void Probe()
    {
        using var session = Write();
        session.SaveSetting("probe", Guid.NewGuid().ToString());
        session.Commit();
    }

    /// <summary>The schema's version in a store that has one.</summary>
    /// <exception cref="InputException">It is from a later Emptor.</exception>
    public static int ReadVersion(Session session)
    {
        int version = int.Parse(session.FindSetting(VersionSetting) ?? "0", CultureInfo.InvariantCulture);
        return version <= LatestVersion
            ? version
            : throw new InputException(
                $"The store has version {version}, and this Emptor reads up to {LatestVersion}. It has not been touched. Upgrade Emptor."
            );
    }

    /// <summary>Brings the schema up to date, within the session's transaction.</summary>
    protected static void Migrate(Session session, params (string Placeholder, string Words)[] dialect)
    {
        session.RunScript("CREATE TABLE IF NOT EXISTS settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)");
        for (int version = ReadVersion(session) + 1; version <= LatestVersion; version++)
        {
            using var script = new StreamReader(
                typeof(Store).Assembly.GetManifestResourceStream($"{version}.sql")
                    ?? throw new InvalidOperationException()
            );
            session.RunScript(
                dialect.Aggregate(script.ReadToEnd(), (sql, entry) =>
                    sql.Replace(entry.Placeholder, entry.Words, StringComparison.Ordinal)
                )
            );
            session.SaveSetting(VersionSetting, version.ToString(CultureInfo.InvariantCulture));
        }
    }
}
