using System.CommandLine;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Server.Hosting;

namespace Emptor.Cli.Commands.Campaign;

/// <summary>A command that calls a server with the operator's key or a buyer's.</summary>
internal abstract class ServerCommand : Command
{
    public const string KeyVariable = "EMPTOR_API_KEY",
        ServerVariable = "EMPTOR_SERVER";

    private readonly Option<string> _server = OptionText.Single(
        "--server",
        "URL",
        $"The server's address. [default: {ServerVariable}, or {ServerOptions.DefaultUrl}]"
    );

    private readonly Option<string> _key = OptionText.Single(
        "--key",
        "KEY",
        $"The operator's key, or a buyer's. [default: {KeyVariable}]"
    );
    private readonly Option<bool> _json = OptionText.Json();

    protected ServerCommand(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        Array.ForEach<Option>([_server, _key, _json], Add);
        SetAction((parsed, cancellation) => RunAsync(parsed, Connect(parsed, cancellation)));
    }

    protected Terminal Terminal { get; }

    protected abstract Task RunAsync(ParseResult parsed, ApiClient api);

    /// <summary>Prints a document under --json, and otherwise writes for a person.</summary>
    protected void Show<T>(ParseResult parsed, T document, Action<T> write) =>
        Terminal.Show(parsed.GetValue(_json), document, write);

    private ApiClient Connect(ParseResult parsed, CancellationToken cancellation) =>
        new(
            OptionText.Address(
                parsed.GetValue(_server) ?? Terminal.Variable(ServerVariable) ?? ServerOptions.DefaultUrl,
                _server
            ),
            parsed.GetValue(_key)?.Trim()
                ?? Terminal.Variable(KeyVariable)
                ?? throw new InputException($"Set {KeyVariable} to the server's key, or give --key."),
            cancellation
        );
}

/// <summary>A command about one campaign.</summary>
internal abstract class OneCampaignCommand : ServerCommand
{
    private readonly Argument<string> _id = new("ID") { Description = "The campaign's id." };

    protected OneCampaignCommand(Terminal terminal, string name, string description)
        : base(terminal, name, description) => Add(_id);

    protected abstract Task RunAsync(ParseResult parsed, CampaignClient campaign);

    protected sealed override Task RunAsync(ParseResult parsed, ApiClient api) =>
        parsed.GetRequiredValue(_id).Trim() is { Length: > 0 } id && id.All(char.IsAsciiLetterOrDigit)
            ? RunAsync(parsed, new CampaignClient(api, id))
            : throw new InputException(
                $"{Wording.Quote(parsed.GetRequiredValue(_id))} is not a campaign's id. 'emptor campaign list' shows them."
            );
}
