using Npgsql;

namespace Emptor.Campaigns.Storage;

/// <summary>A store that any number of servers share. They coordinate through its row locks alone.</summary>
internal sealed class PostgresStore : Store
{
    private const string Setting = "postgres",
        DefaultSchema = "emptor";

    /// <summary>Any number that other programs in the same database are unlikely to lock: "emptor" in ASCII.</summary>
    private const long MigrationLock = 0x656D70746F72;

    private readonly NpgsqlDataSource _source;

    /// <summary>Connects, and creates or migrates the tables as needed.</summary>
    /// <param name="connection">Npgsql's keywords, or a postgres:// address.</param>
    /// <exception cref="InputException">The text is neither, or the store is from a later Emptor.</exception>
    public PostgresStore(string connection)
    {
        var settings = Parse(connection);
        string schema = (settings.SearchPath ??= DefaultSchema).Split(',')[0].Trim();
        _source = Open(settings);
        try
        {
            using var session = Write();
            session.Query("SELECT pg_advisory_xact_lock($1)", _ => 0, MigrationLock);

            // Creating a schema needs a right that the role may lack, even if the schema exists.
            if (session.Query("SELECT current_schema()", row => row.IsDBNull(0)) is [true])
            {
                session.RunScript($"CREATE SCHEMA IF NOT EXISTS {schema}");
            }

            Migrate(session, ("{bytes}", "BYTEA"), ("{clustered}", ""), ("{postgres}", ""));
            session.Commit();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override Session Read() => new PostgresSession(_source, inTransaction: false);

    public override Session Write() => new PostgresSession(_source, inTransaction: true);

    /// <summary>Frees the old versions of rows. The write-ahead log and backups keep theirs until they are recycled.</summary>
    public override void Scrub()
    {
        using var session = Read();
        session.RunScript("VACUUM records, models");
    }

    public override void Dispose() => _source.Dispose();

    private static NpgsqlDataSource Open(NpgsqlConnectionStringBuilder settings)
    {
        try
        {
            return NpgsqlDataSource.Create(settings);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"The connection string's settings do not fit together. {error.Message}", Setting);
        }
    }

    private static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var settings =
                Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql"
                    ? FromUrl(url)
                    : new(text);
            (string Keyword, object Value)[] defaults =
            [
                ("Application Name", "emptor"),
                ("Maximum Pool Size", 24),
                ("Max Auto Prepare", 64),
                ("No Reset On Close", true),
                ("GSS Encryption Mode", "Disable"),
            ];
            foreach (var (keyword, value) in defaults.Where(entry => !settings.ShouldSerialize(entry.Keyword)))
            {
                settings[keyword] = value;
            }

            // The server's details would put records into exceptions.
            settings.IncludeErrorDetail = false;
            return
                settings.Host is { Length: > 0 }
                && settings.SearchPath?.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or ',' or ' ') != false
                ? settings
                : throw new ArgumentException("It has no host, or a schema whose name needs quotes.");
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The text is not quoted, since it may hold a password.
            throw new InputException(
                "The connection string is not valid. It looks like Host=db;Database=emptor;Username=emptor;Password=… or postgres://emptor:…@db/emptor.",
                Setting
            );
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string?[] user = [.. url.UserInfo.Split(':', 2).Select(Unescape), null];
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.Host,
            Port = url.Port < 0 ? NpgsqlConnection.DefaultPort : url.Port,
            Database = Unescape(url.AbsolutePath.TrimStart('/')),
            Username = user[0],
            Password = user[1],
        };
        foreach (
            string[] pair in url
                .Query.TrimStart('?')
                .Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(item => item.Split('=', 2))
        )
        {
            string keyword = pair[0] switch
            {
                "sslrootcert" => "Root Certificate",
                "sslcert" => "SSL Certificate",
                "connect_timeout" => "Timeout",
                "target_session_attrs" => "Target Session Attributes",
                var name => name.Replace('_', ' '),
            };
            if (!settings.ContainsKey(keyword))
            {
                throw new InputException(
                    $"The database's address has the unknown parameter {Wording.Quote(pair[0])}.",
                    Setting
                );
            }

            // libpq writes verify-full where Npgsql writes VerifyFull.
            settings[keyword] =
                pair[0] == "sslmode" ? pair[^1].Replace("-", "", StringComparison.Ordinal) : Unescape(pair[^1]);
        }

        return settings;

        static string? Unescape(string part) => part.Length == 0 ? null : Uri.UnescapeDataString(part);
    }
}
