using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Emptor.Campaigns;

/// <summary>
/// Reads an address as libpq spells it: postgres://user:password@host:port,host:port/database?name=value.
/// <see cref="Uri"/> cannot, since it takes only one host.
/// </summary>
internal static partial class PostgresUrl
{
    public static bool Matches(string text) => Url().IsMatch(text);

    /// <exception cref="InputException">It has an unknown parameter.</exception>
    /// <exception cref="FormatException">A host or a port is malformed.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        var url = Url().Match(text).Groups;
        var servers = url["servers"].Value.Split(',').Select(SplitServer).ToList();

        // Each part of the address may be given as a parameter instead.
        Dictionary<string, string> parameters = new()
        {
            ["user"] = url["user"].Value,
            ["password"] = url["password"].Value,
            ["host"] = string.Join(',', servers.Select(server => server.Host)),
            ["port"] = string.Join(',', servers.Select(server => server.Port)),
            ["dbname"] = url["database"].Value,
        };
        foreach (string parameter in url["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] nameAndValue = parameter.Split('=', 2);
            parameters[nameAndValue[0]] = nameAndValue[^1];
        }

        return ToSettings(parameters.ToDictionary(entry => entry.Key, entry => Uri.UnescapeDataString(entry.Value)));
    }

    private static (string Host, string Port) SplitServer(string server)
    {
        var match = Server().Match(server);
        return match.Success ? (match.Groups["host"].Value, match.Groups["port"].Value) : throw new FormatException();
    }

    private static NpgsqlConnectionStringBuilder ToSettings(Dictionary<string, string> parameters)
    {
        var settings = new NpgsqlConnectionStringBuilder();
        SetServers(settings, parameters["host"].Split(','), parameters["port"].Split(','));
        foreach (var (name, value) in parameters)
        {
            if (name is not ("host" or "port") && value.Length > 0)
            {
                SetParameter(settings, name, value);
            }
        }

        return settings;
    }

    /// <summary>There is one port for each host, or one for all.</summary>
    private static void SetServers(NpgsqlConnectionStringBuilder settings, string[] hosts, string[] ports)
    {
        if (hosts.Contains("") || (ports.Length > 1 && ports.Length != hosts.Length))
        {
            throw new FormatException();
        }

        if (hosts is [var onlyHost])
        {
            settings.Host = onlyHost;
            settings.Port = ParsePort(ports[0]);
            return;
        }

        settings.Host = string.Join(',', hosts.Select((host, i) => WithPort(host, ports[i % ports.Length])));
    }

    /// <summary>A host that was given as a parameter may have its port already, or be a bare IPv6 address.</summary>
    private static string WithPort(string host, string port)
    {
        var server = Server().Match(host);
        if (!server.Success)
        {
            return $"[{host}]:{ParsePort(port)}";
        }

        return server.Groups["port"].Success ? host : $"{host}:{ParsePort(port)}";
    }

    private static int ParsePort(string port) =>
        port.Length == 0 ? NpgsqlConnection.DefaultPort : ushort.Parse(port, CultureInfo.InvariantCulture);

    private static void SetParameter(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        var (keyword, setting) = name switch
        {
            "user" => ("Username", value),
            "dbname" => ("Database", value),
            "sslrootcert" => ("Root Certificate", value),
            "sslcert" => ("SSL Certificate", value),
            "connect_timeout" => ("Timeout", value),
            "target_session_attrs" => ("Target Session Attributes", value),
            "load_balance_hosts" when value is "random" or "disable" => ("Load Balance Hosts", $"{value == "random"}"),

            // libpq writes verify-full where Npgsql writes VerifyFull.
            "sslmode" => ("SSL Mode", value.Replace("-", "", StringComparison.Ordinal)),
            _ => (name.Replace('_', ' '), value),
        };
        if (!settings.ContainsKey(keyword))
        {
            throw new InputException(
                $"The database's address has the unknown parameter {Phrase.Quote(name)}.",
                PostgresConnectionString.Setting
            );
        }

        settings[keyword] = setting;
    }

    [GeneratedRegex(
        """
            \A \s* postgres(ql)?://
            ( (?<user>[^:@/?]*) (:(?<password>[^/?]*))? @ )?
            (?<servers>[^/?]*?)
            ( /(?<database>[^?]*?) )?
            ( \?(?<query>.*?) )? \s* \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex Url();

    [GeneratedRegex(@"\A(?<host>\[[^\]]+\]|[^:@\[\]]*)(:(?<port>[0-9]*))?\z")]
    private static partial Regex Server();
}
