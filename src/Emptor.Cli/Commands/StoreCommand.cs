namespace Emptor.Cli.Commands;

/// <summary><c>emptor store backup</c> and <c>move</c>.</summary>
internal sealed class StoreCommand : Command
{
    private readonly Terminal _terminal;
    private readonly StoreArguments _store = new();
    private readonly Option<string> _out = OptionText.Required(
        "--out",
        "DIR",
        "A new folder, which 'emptor serve --data' can be started on."
    );
    private readonly Option<bool> _json = OptionText.Json();

    public StoreCommand(Terminal terminal)
        : base("store", "Back up a SQLite store, or move it to PostgreSQL.")
    {
        _terminal = terminal;
        var backup = new Command("backup", "Take a consistent copy of a SQLite store, even while it is served.")
        {
            _store.Data,
            _out,
            _json,
        };
        var move = new Command("move", "Move a stopped SQLite store into an empty PostgreSQL database.")
        {
            _store.Data,
            _store.Postgres,
            _json,
        };
        backup.SetAction((parsed, cancellation) => Task.Run(() => Backup(parsed), cancellation));
        move.SetAction(Move);
        Add(backup);
        Add(move);
    }

    private void Backup(ParseResult parsed)
    {
        string target = parsed.GetRequiredValue(_out);
        SqliteBackup.Take(_store.Folder(parsed), target);
        _terminal.Show(parsed.GetValue(_json), new { Folder = target }, $"The backup is in {target}.");
    }

    private void Move(ParseResult parsed)
    {
        string connection = _store.Connection(parsed, _terminal)
            ?? throw new InputException("Say which database to move to.", "postgres");
        SqliteFile.Existing(_store.Folder(parsed));
        using var source = new SqliteStore(_store.Folder(parsed), toMove: true);
        using var target = new PostgresStore(connection);
        var campaigns = StoreMove.Move(source, target);

        string sentence =
            $"Moved {Phrase.Count(campaigns, "campaign")}. "
            + "Keys and links work as before, under 'emptor serve --postgres'.";
        _terminal.Show(parsed.GetValue(_json), new { Campaigns = campaigns }, sentence);
    }
}
