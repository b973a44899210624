namespace Emptor.Cli.Options;

/// <summary>The options that say where campaigns are kept.</summary>
internal sealed class StoreArguments
{
    private const string DefaultFolder = "emptor-data";

    public Option<string> Data { get; } =
        OptionText.Single("--data", "DIR", $"The folder of the SQLite store. [default: {DefaultFolder}]");

    public Option<string> Postgres { get; } =
        OptionText.Single(
            "--postgres",
            "CONNECTION_STRING",
            $"A PostgreSQL database, which servers can share. [default: {Variables.Postgres}]"
        );

    public string Folder(ParseResult parsed) => parsed.GetValue(Data) ?? DefaultFolder;

    public string? Connection(ParseResult parsed, Terminal terminal) =>
        parsed.GetValue(Postgres) ?? terminal.Variable(Variables.Postgres);

    /// <summary>Names the store, without a connection string's password.</summary>
    public string Describe(ParseResult parsed, Terminal terminal) =>
        Connection(parsed, terminal) is null ? Phrase.Printable(Path.GetFullPath(Folder(parsed))) : "PostgreSQL";

    /// <summary>PostgreSQL if one is named, and otherwise SQLite.</summary>
    public Store Open(ParseResult parsed, Terminal terminal)
    {
        if (Connection(parsed, terminal) is not { } connection)
        {
            return new SqliteStore(Folder(parsed));
        }

        if (parsed.GetValue(Data) is not null)
        {
            terminal.Note("The store is PostgreSQL, so --data is not used.");
        }

        return new PostgresStore(connection);
    }
}
