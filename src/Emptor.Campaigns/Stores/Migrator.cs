using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Campaigns;

/// <summary>What one kind of database needs in place of each placeholder in a migration.</summary>
/// <param name="Bytes">For <c>{bytes}</c>: its binary type.</param>
/// <param name="Clustered">For <c>{clustered}</c>: what keeps a table's rows in the order of its key.</param>
/// <param name="PostgresOnly">For <c>{postgres}</c>: nothing to run the line, or a comment's mark to skip it.</param>
internal sealed record SqlDialect(string Bytes, string Clustered, string PostgresOnly)
{
    public string Translate(string script) =>
        script
            .Replace("{bytes}", Bytes, StringComparison.Ordinal)
            .Replace("{clustered}", Clustered, StringComparison.Ordinal)
            .Replace("{postgres}", PostgresOnly, StringComparison.Ordinal);
}

/// <summary>Brings a store's schema up to date, with the numbered scripts of each <c>Migrations</c> folder.</summary>
internal static partial class Migrator
{
    private const string VersionSetting = "version";

    /// <summary>The number of the last script.</summary>
    public static int LatestVersion { get; } = Embedded.Names(".sql").Count();

    /// <summary>The tables that the scripts create. A store may also have those of other programs.</summary>
    public static IEnumerable<string> Tables() =>
        Enumerable
            .Range(1, LatestVersion)
            .SelectMany(version => CreateTable().Matches(Script(version)))
            .Select(match => match.Groups[1].Value)
            .Distinct();

    /// <summary>The schema's version in a store that has one.</summary>
    /// <exception cref="InputException">It is from a later Emptor.</exception>
    public static int ReadVersion(Session session)
    {
        int version = int.Parse(session.FindSetting(VersionSetting) ?? "0", CultureInfo.InvariantCulture);
        if (version > LatestVersion)
        {
            throw new InputException(
                $"The store has version {version}, and this Emptor reads up to {LatestVersion}. "
                    + "It has not been touched. Upgrade Emptor."
            );
        }

        return version;
    }

    /// <summary>Runs the scripts that the store has not had yet, within the session's transaction.</summary>
    public static void Migrate(Session session, SqlDialect dialect)
    {
        session.RunScript("CREATE TABLE IF NOT EXISTS settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)");
        for (int version = ReadVersion(session) + 1; version <= LatestVersion; version++)
        {
            session.RunScript(dialect.Translate(Script(version)));
            session.SaveSetting(VersionSetting, version.ToString(CultureInfo.InvariantCulture));
        }

        KeySigner.SetUp(session);
    }

    private static string Script(int version) => Embedded.Text($"{version}.sql");

    [GeneratedRegex(@"CREATE TABLE (\w+)")]
    private static partial Regex CreateTable();
}
