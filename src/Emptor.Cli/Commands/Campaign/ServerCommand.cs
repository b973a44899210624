namespace Emptor.Cli.Commands.Campaign;

/// <summary>A command that calls a server with the operator's key or a buyer's.</summary>
internal abstract class ServerCommand : Command
{
    private readonly Option<string> _server = OptionText.Single(
        "--server",
        "URL",
        $"The server's address. [default: {Variables.Server}, or {ServerOptions.DefaultUrl}]"
    );

    private readonly Option<string> _key = OptionText.Single(
        "--key",
        "KEY",
        $"The operator's key, or a buyer's. [default: {Variables.Key}]"
    );
    private readonly Option<bool> _json = OptionText.Json();

    protected ServerCommand(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        this.AddOptions(_server, _key, _json);
        SetAction((parsed, cancellation) => RunAsync(parsed, Connect(parsed, cancellation)));
    }

    protected Terminal Terminal { get; }

    protected abstract Task RunAsync(ParseResult parsed, ApiClient api);

    protected bool WantsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <summary>Prints a document under --json, and otherwise writes for a person.</summary>
    protected void Show<T>(ParseResult parsed, T document, Action<T> write) =>
        Terminal.Show(parsed.GetValue(_json), document, write);

    /// <summary>Prints a document under --json, and otherwise a sentence.</summary>
    protected void Show<T>(ParseResult parsed, T document, string sentence) =>
        Terminal.Show(parsed.GetValue(_json), document, sentence);

    protected void WriteLines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Terminal.Output.WriteLine(line);
        }
    }

    private ApiClient Connect(ParseResult parsed, CancellationToken cancellation)
    {
        string server = parsed.GetValue(_server) ?? Terminal.Variable(Variables.Server) ?? ServerOptions.DefaultUrl;
        var address = OptionText.Address(server, _server);

        string? key = parsed.GetValue(_key)?.Trim() ?? Terminal.Variable(Variables.Key);
        if (key is null)
        {
            throw new InputException($"Set {Variables.Key} to the server's key, or give --key.");
        }

        return new ApiClient(address, key, cancellation);
    }
}
