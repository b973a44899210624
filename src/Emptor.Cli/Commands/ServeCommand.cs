using System.Net;
using Microsoft.Extensions.Logging;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor serve</c>.</summary>
internal sealed class ServeCommand : Command
{
    private const int ShortestSafeKey = 16;
    private const int HighestRateLimit = 1_000_000;

    private readonly Terminal _terminal;
    private readonly StoreArguments _store = new();
    private readonly Option<string> _urls = Single(
        "--urls",
        "URL;…",
        $"Where to listen. [default: {ServerOptions.DefaultUrl}]"
    );
    private readonly Option<string> _publicUrl = Single(
        "--public-url",
        "URL",
        "The address that sellers reach, for the links in invites."
    );
    private readonly Option<bool> _behindProxy = Flag(
        "--behind-proxy",
        "Believe X-Forwarded-For and X-Forwarded-Proto. Only a proxy may then reach the server."
    );
    private readonly Option<string> _rateLimit = Single(
        "--rate-limit",
        "N",
        $"Requests a second for each key. [default: {ServerOptions.DefaultRateLimit}]"
    );
    private readonly Option<bool> _allowPrivateWebhooks = Flag(
        "--allow-private-webhooks",
        "Let webhooks go to this machine and to private networks."
    );

    private readonly EncoderArgument _encoder = new(
        "A sentence encoder, for the campaigns with free text that name it."
    );
    private readonly Option<bool> _json = Json();

    public ServeCommand(Terminal terminal)
        : base(
            "serve",
            $"Run the server. The operator's key is {Variables.Key}, or is generated and shown once. "
                + $"Set a new one to replace it. With {ProlificAccount.TokenVariable} set, "
                + "it can run studies on Prolific."
        )
    {
        _terminal = terminal;
        this.AddOptions(
            _store.Data,
            _store.Postgres,
            _urls,
            _publicUrl,
            _behindProxy,
            _rateLimit,
            _allowPrivateWebhooks,
            _encoder.Option,
            _json
        );
        SetAction(RunAsync);
    }

    private static void LogAsJson(ILoggingBuilder logs)
    {
        logs.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        logs.AddJsonConsole(json =>
        {
            json.UseUtcTimestamp = true;
            json.TimestampFormat = "O";
        });
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var encoder = _encoder.Load(parsed);
        var options = ReadOptions(parsed) with { Encoder = encoder };
        using var metrics = Telemetry.Start(new OtlpVariables(_terminal.Variable, warning => _terminal.Note(warning)));
        using var store = _store.Open(parsed, _terminal);
        long campaigns = store.Read(db => db.CountCampaigns());
        await using var server = await EmptorServer.StartAsync(store, options);

        // A signal may follow the announcement at once.
        using var stop = new StopSignal();
        if (server.Addresses.Any(address => !address.IsLoopback) && !options.BehindProxy)
        {
            _terminal.Note(
                "Other machines can reach this server, and it speaks plain HTTP. Put a proxy with TLS in front of it.",
                "behindProxy"
            );
        }

        string storeInWords = $"{_store.Describe(parsed, _terminal)}, with {Phrase.Count(campaigns, "campaign")}";
        var started = new { Urls = server.Addresses, OperatorKey = server.GeneratedKey };
        _terminal.Show(parsed.GetValue(_json), started, _ => Announce(server, options, storeInWords));

        await _terminal.Output.FlushAsync(CancellationToken.None);
        await stop.WaitAsync(cancellation);
    }

    private ServerOptions ReadOptions(ParseResult parsed)
    {
        string urls = parsed.GetValue(_urls) ?? ServerOptions.DefaultUrl;
        return new ServerOptions
        {
            Urls = [.. urls.Split([';', ','], StringSplitOptions.TrimEntries).Select(ListeningAddress)],
            OperatorKey = OperatorKey(),
            PublicUrl = parsed.GetValue(_publicUrl) is { } url ? Address(url, _publicUrl) : null,
            BehindProxy = parsed.GetValue(_behindProxy),
            RateLimit = parsed.Count(_rateLimit, HighestRateLimit) ?? ServerOptions.DefaultRateLimit,
            AllowsPrivateWebhooks = parsed.GetValue(_allowPrivateWebhooks),
            Prolific = ProlificAccount.Read(_terminal.Variable),
            Logs = LogAsJson,
        };
    }

    private void Announce(EmptorServer server, ServerOptions options, string storeInWords)
    {
        var output = _terminal.Output;
        var addresses = server.Addresses.Select(address => address.GetLeftPart(UriPartial.Authority));
        output.WriteLine($"Emptor is listening on {string.Join(" and ", addresses)}");
        output.WriteLine($"Its store is {storeInWords}.");
        if (server.GeneratedKey is { } key)
        {
            output.WriteLine($"The operator's key is shown only this once. Keep it:\n  export {Variables.Key}={key}");
        }
        else if (options.OperatorKey is null)
        {
            output.WriteLine(
                $"The operator's key is the one shown before. If it is lost, start with a new one in {Variables.Key}."
            );
        }
    }

    private string ListeningAddress(string text)
    {
        // Kestrel's * and + stand for every interface, and are no hosts that a Uri can have.
        string withHost = text.Replace("//*", "//[::]", StringComparison.Ordinal)
            .Replace("//+", "//[::]", StringComparison.Ordinal);
        _ = Uri.TryCreate(withHost, UriKind.Absolute, out var url);

        // Kestrel would take any other host's name to mean every interface too.
        bool namesInterface = url?.Host == "localhost" || IPAddress.TryParse(url?.Host, out _);
        if (url is not { Scheme: "http", PathAndQuery: "/" } || !namesInterface)
        {
            string expected = $"http, an IP address or localhost, and a port, such as {ServerOptions.DefaultUrl}";
            throw Invalid(_urls, text, expected);
        }

        return url is { Host: "localhost", Port: 0 } ? ServerOptions.AnyLocalPort : text;
    }

    private string? OperatorKey()
    {
        if (_terminal.Variable(Variables.Key) is not { } key)
        {
            return null;
        }

        if (key.Length < ShortestSafeKey)
        {
            _terminal.Note(
                $"{Variables.Key} is short enough to guess. Use {ShortestSafeKey} random characters or more."
            );
        }

        if (key.Length > KeyCheck.LongestKey || key.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            throw new InputException(
                $"{Variables.Key} must be up to {Phrase.Count(KeyCheck.LongestKey)} printable ASCII characters."
            );
        }

        return key;
    }
}
