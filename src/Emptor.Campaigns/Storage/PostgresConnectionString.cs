using Npgsql;

namespace Emptor.Campaigns.Storage;

/// <summary>Reads where the database is, from Npgsql's keywords or from a postgres:// address.</summary>
internal static class PostgresConnectionString
{
    /// <summary>The setting that errors are blamed on.</summary>
    public const string Setting = "postgres";

    private static readonly (string Keyword, object Value)[] Defaults =
    [
        ("Application Name", "emptor"),
        ("Maximum Pool Size", 24),
        ("Max Auto Prepare", 64),
        ("No Reset On Close", true),
        ("GSS Encryption Mode", "Disable"),
    ];

    /// <exception cref="InputException">The text is in neither form.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings = FromUrlOrKeywords(text);
            AddDefaults(settings);

            // The server's details would put records into exceptions.
            settings.IncludeErrorDetail = false;

            if (string.IsNullOrEmpty(settings.Host) || NeedsQuotes(settings.SearchPath ?? ""))
            {
                throw new ArgumentException("It has no host, or a schema whose name needs quotes.");
            }

            return settings;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The message leaves out the text, since that may hold a password.
            throw new InputException(
                "The connection string is not valid. It looks like "
                    + "Host=db;Database=emptor;Username=emptor;Password=… or postgres://emptor:…@db/emptor.",
                Setting
            );
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrlOrKeywords(string text)
    {
        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql")
        {
            return FromUrl(url);
        }

        return new NpgsqlConnectionStringBuilder(text);
    }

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

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string[] userAndPassword = url.UserInfo.Split(':', 2);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port < 0 ? NpgsqlConnection.DefaultPort : url.Port,
            Database = Unescape(url.AbsolutePath.TrimStart('/')),
            Username = Unescape(userAndPassword[0]),
            Password = Unescape(userAndPassword.ElementAtOrDefault(1)),
        };

        string[] parameters = url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);
        foreach (string parameter in parameters)
        {
            string[] nameAndValue = parameter.Split('=', 2);
            SetParameter(settings, name: nameAndValue[0], value: nameAndValue[^1]);
        }

        return settings;
    }

    /// <summary>Takes one parameter of an address, which is spelled as libpq spells it.</summary>
    private static void SetParameter(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        string keyword = name switch
        {
            "sslrootcert" => "Root Certificate",
            "sslcert" => "SSL Certificate",
            "connect_timeout" => "Timeout",
            "target_session_attrs" => "Target Session Attributes",
            _ => name.Replace('_', ' '),
        };
        if (!settings.ContainsKey(keyword))
        {
            throw new InputException(
                $"The database's address has the unknown parameter {Wording.Quote(name)}.",
                Setting
            );
        }

        // libpq writes verify-full where Npgsql writes VerifyFull.
        settings[keyword] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : Unescape(value);
    }

    private static string? Unescape(string? part) => string.IsNullOrEmpty(part) ? null : Uri.UnescapeDataString(part);
}
