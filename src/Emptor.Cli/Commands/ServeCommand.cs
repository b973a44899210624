using System.CommandLine;
using System.Net;
using Emptor.Campaigns.Storage;
using Emptor.Cli.Commands.Campaign;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Tables;
using Emptor.Server;
using Emptor.Server.Access;
using Emptor.Server.Hosting;
using Microsoft.Extensions.Logging;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor serve</c>.</summary>
internal sealed class ServeCommand : Command
{
    private const int ShortKey = 16;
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
    private readonly Option<bool> _json = Json();

    public ServeCommand(Terminal terminal)
        : base(
            "serve",
            $"Run the server. The operator's key is {ServerCommand.KeyVariable}, or is generated and shown once. Set a new one to replace it."
        )
    {
        _terminal = terminal;
        Array.ForEach<Option>([_store.Data, _store.Postgres, _urls, _publicUrl, _behindProxy, _rateLimit, _json], Add);
        SetAction(RunAsync);
    }

    private static void LogAsJson(ILoggingBuilder logs) =>
        logs.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "O"));

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = new ServerOptions
        {
            Urls =
            [
                .. (parsed.GetValue(_urls) ?? ServerOptions.DefaultUrl)
                    .Split([';', ','], StringSplitOptions.TrimEntries)
                    .Select(Listening),
            ],
            OperatorKey = OperatorKey(),
            PublicUrl = parsed.GetValue(_publicUrl) is { } url ? Address(url, _publicUrl) : null,
            BehindProxy = parsed.GetValue(_behindProxy),
            RateLimit = parsed.Count(_rateLimit, 1_000_000) ?? ServerOptions.DefaultRateLimit,
            Logs = LogAsJson,
        };
        using var metrics = Telemetry.Start(_terminal.Variable);
        using var store = _store.Open(parsed, _terminal);
        long campaigns = store.Read(db => db.CountCampaigns());
        await using var server = await EmptorServer.StartAsync(store, options);
        if (server.Addresses.Any(address => !address.IsLoopback) && !options.BehindProxy)
        {
            _terminal.Notify(
                new Notice(
                    "Other machines can reach this server, and it speaks plain HTTP. Put a proxy with TLS in front of it.",
                    "behindProxy"
                )
            );
        }

        _terminal.Show(
            parsed.GetValue(_json),
            new { Urls = server.Addresses, OperatorKey = server.GeneratedKey },
            started =>
            {
                _terminal.Output.WriteLine(
                    $"Emptor is listening on {string.Join(" and ", started.Urls.Select(address => address.GetLeftPart(UriPartial.Authority)))}"
                );
                _terminal.Output.WriteLine(
                    $"Its store is {_store.Describe(parsed, _terminal)}, with {Wording.Count(campaigns, "campaign")}."
                );
                if (started.OperatorKey is not null)
                {
                    _terminal.Output.WriteLine(
                        $"The operator's key is shown only this once. Keep it:\n  export {ServerCommand.KeyVariable}={started.OperatorKey}"
                    );
                }
                else if (options.OperatorKey is null)
                {
                    _terminal.Output.WriteLine(
                        $"The operator's key is the one shown before. If it is lost, start with a new one in {ServerCommand.KeyVariable}."
                    );
                }
            }
        );
        await _terminal.Output.FlushAsync(CancellationToken.None);
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Kestrel would take any other host's name to mean every interface.</summary>
    private string Listening(string text) =>
        Uri.TryCreate(
            text.Replace("//*", "//[::]", StringComparison.Ordinal).Replace("//+", "//[::]", StringComparison.Ordinal),
            UriKind.Absolute,
            out var url
        )
        && url is { Scheme: "http", PathAndQuery: "/" }
        && (url.Host == "localhost" || IPAddress.TryParse(url.Host, out _))
            ? url is { Host: "localhost", Port: 0 }
                ? ServerOptions.AnyLocalPort
                : text
            : throw Invalid(
                _urls,
                text,
                $"http, an IP address or localhost, and a port, such as {ServerOptions.DefaultUrl}"
            );

    private string? OperatorKey()
    {
        string? key = _terminal.Variable(ServerCommand.KeyVariable);
        if (key?.Length < ShortKey)
        {
            _terminal.Notify(
                new Notice(
                    $"{ServerCommand.KeyVariable} is short enough to guess. Use {ShortKey} random characters or more."
                )
            );
        }

        return key is null || (key.Length <= KeyCheck.LongestKey && key.All(c => c is >= ' ' and <= '~'))
            ? key
            : throw new InputException(
                $"{ServerCommand.KeyVariable} must be up to {Wording.Count(KeyCheck.LongestKey)} printable ASCII characters."
            );
    }
}
