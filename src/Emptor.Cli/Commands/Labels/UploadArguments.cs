using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Labels;
using Emptor.Files.Tables;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary>The ITEMS argument of a live campaign, and the options that say what goes with the items.</summary>
internal sealed class UploadArguments
{
    private readonly Option<string> _known = Single(
        "--known",
        "COL",
        "A column with the labels that you know, and blanks elsewhere. They check the workers."
    );
    private readonly Option<string> _images = Single(
        "--images",
        "DIR",
        "The folder of the image files that a column names. [default: the table's]"
    );

    public TableArguments Table { get; } = new("ITEMS", "A table with the column 'item', and what workers are to see.");

    public void AddTo(Command command, bool typesAreFixed)
    {
        command.AddOptions(_known, _images);
        Table.AddTo(command, typesAreFixed);
    }

    public ItemFile ItemsOf(ParseResult parsed, SourceTable table, IEnumerable<string> ignore, Action<Notice> notify)
    {
        string? known = parsed.GetValue(_known) is { } name ? table.Find(name, "Known").Name : null;
        var items = new ItemFile(table, known, ignore);
        if (known is null && items.Gold is { } hidden)
        {
            notify(new Notice($"Left out {Phrase.Quote(hidden.Name)}, which seems to hold labels.", "Known"));
        }

        return items;
    }

    /// <summary>An upload whose items have all been checked.</summary>
    public ItemUpload Prepare(ParseResult parsed, ItemFile items, LabelSettings settings)
    {
        string? besideTable = Path.GetDirectoryName(Table.Path(parsed));
        string folder = parsed.GetValue(_images) ?? (string.IsNullOrEmpty(besideTable) ? "." : besideTable);
        var upload = new ItemUpload(items, settings, folder, sendsKnown: parsed.GetValue(_known) is not null);
        upload.Check();
        return upload;
    }
}
