using Npgsql;

namespace Emptor.Campaigns;

/// <summary>Reads where the database is, from Npgsql's keywords or from a postgres:// address.</summary>
internal static class PostgresConnectionString
{
    /// <summary>The setting that errors are blamed on.</summary>
    public const string Setting = "postgres";

    private static readonly (string Keyword, object Value)[] Defaults =
    [
        ("Application Name", "emptor"),
        ("Maximum Pool Size", 24),
        ("Timeout", 5),
        ("Command Timeout", (int)Store.DefaultWaitLimit.TotalSeconds),
        // A database that has not answered in time is told to cancel, and not waited for any longer.
        ("Cancellation Timeout", -1),
        ("No Reset On Close", true),
        ("GSS Encryption Mode", "Disable"),
    ];

    /// <exception cref="InputException">The text is in neither form.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings = PostgresUrl.Matches(text)
                ? PostgresUrl.Parse(text)
                : new NpgsqlConnectionStringBuilder(text);
            AddDefaults(settings);

            // The server's details would put records into exceptions.
            settings.IncludeErrorDetail = false;

            if (string.IsNullOrEmpty(settings.Host) || NeedsQuotes(settings.SearchPath ?? ""))
            {
                throw new ArgumentException("It has no host, or a schema whose name needs quotes.");
            }

            ChooseAmongHosts(settings, hasSeveral: settings.Host.Contains(','));
            return settings;
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The message leaves out the text, since that may hold a password.
            throw new InputException(
                "The connection string is not valid. It looks like "
                    + "Host=db;Database=emptor;Username=emptor;Password=… or postgres://emptor:…@db/emptor.",
                Setting
            );
        }
    }

    /// <summary>
    /// A standby takes no writes, and its answers may be stale. With one host there is no choice, and Npgsql refuses
    /// to be given one.
    /// </summary>
    private static void ChooseAmongHosts(NpgsqlConnectionStringBuilder settings, bool hasSeveral) =>
        settings.TargetSessionAttributes = hasSeveral ? settings.TargetSessionAttributes ?? "read-write" : null;

    private static void AddDefaults(NpgsqlConnectionStringBuilder settings)
    {
        foreach (var (keyword, value) in Defaults)
        {
            bool isGiven = settings.ShouldSerialize(keyword);
            if (!isGiven)
            {
                settings[keyword] = value;
            }
        }
    }

    private static bool NeedsQuotes(string searchPath) =>
        !searchPath.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or ',' or ' ');
}
