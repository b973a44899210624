using System.Text.Json.Nodes;
using Emptor.Files.Labels;
using Emptor.Files.Output;
using Emptor.Files.Tables;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels tasks</c>.</summary>
internal sealed class TasksCommand : Command
{
    private const int UsualCount = 100;

    private readonly Terminal _terminal;
    private readonly PoolArguments _pool = new("The answers so far, if any.", "True labels, which are kept out.");
    private readonly Option<string> _count = Single("--count", "N", $"The number of tasks. [default: {UsualCount}]");
    private readonly Option<string> _file = Required(
        "--out",
        "FILE.json",
        "Where to write the tasks. The labelling configuration goes beside it, as FILE.xml."
    );

    private readonly Option<string[]> _show = Several(
        "--show",
        "COL",
        "The columns that annotators see. [default: all]"
    );

    private readonly Option<string[]> _annotators = Several(
        "--annotators",
        "WORKER",
        "Who will do the tasks. What all of them have answered gets none. [default: those in Label Studio's exports]"
    );
    private readonly Option<string> _images = ImageFolder();
    private readonly Option<string> _imageUrl = Single(
        "--image-url",
        "URL",
        "Where that folder is on the web. Without it, Label Studio serves the files."
    );

    public TasksCommand(Terminal terminal)
        : base("tasks", "Write the items that are most worth an answer as Label Studio's tasks.")
    {
        _terminal = terminal;
        _pool.AddTo(this, needsItems: true, () =>
            this.AddOptions(_count, _file, _show, _annotators, _images, _imageUrl)
        );
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string[] inputs = _pool.Paths(parsed);
        var taskFile = new OutputFile(parsed.GetRequiredValue(_file), inputs);
        var configurationFile = new OutputFile(Path.ChangeExtension(taskFile.Path, "xml"), [.. inputs, taskFile.Path]);
        int count = parsed.Count(_count, Limits.Rows) ?? UsualCount;

        var input = _pool.Read(parsed, _terminal.Notify, mayBeEmpty: true);
        var table = input.Items!;
        var columns = table.Shown(parsed.List(_show));
        var choice = new TaskChoice(input, ItemCopies.In(table, columns), AnnotatorsOf(parsed, input.Files));
        _terminal.NotifyAll(choice.Notices);
        int[] items = choice.Choose(count, cancellation);

        int imagePlace = Array.IndexOf(columns, table.Images);
        var cells = Array.ConvertAll(columns, Func<int, string> (column) => column.Text);
        if (imagePlace >= 0)
        {
            cells[imagePlace] = ImageAddresses(parsed, table, columns[imagePlace], items);
        }

        var studio = new LabelStudioTasks(
            [.. columns.Select(column => column.Name)],
            imagePlace < 0 ? null : imagePlace
        );
        taskFile.Write(Terminal.Format(new JsonArray([.. items.Select(TaskFor)])));
        configurationFile.Write(studio.Configuration(input.Pool.Classes));
        _terminal.Output.WriteLine(
            $"Wrote {Phrase.Count(items.Length, "task")} to {InputFile.Quote(taskFile.Path)}, "
                + $"and their labelling configuration to {InputFile.Quote(configurationFile.Path)}."
        );
        if (items.Length < Math.Min(count, input.Pool.Items.Count))
        {
            _terminal.Note(
                $"Every other item has a trusted label{(choice.Notices.Any() ? ", or was passed over" : "")}."
            );
        }

        if (items.Count(item => choice.AnsweredBy(item) is not []) is > 0 and var seen)
        {
            _terminal.Note(
                $"{Phrase.Count(seen)} of the tasks need another annotator than those in their field "
                    + $"'{LabelStudioTasks.AnsweredByField}'. A second answer from one of those replaces their first."
            );
        }

        JsonObject TaskFor(int item) =>
            LabelStudioTasks.Task(input.Pool.Items[item], cells.Select(cell => cell(item)), choice.AnsweredBy(item));
    }

    private IEnumerable<string> AnnotatorsOf(ParseResult parsed, AnswerFile? answers) =>
        parsed.List(_annotators) is [_, ..] given
            ? given.Select(name => answers?.WorkerNamed(name) ?? name)
            : answers?.Annotators ?? [];

    /// <summary>The address of each item's image. It tells the user what those of a batch need.</summary>
    private Func<int, string> ImageAddresses(ParseResult parsed, ItemFile table, SourceColumn names, int[] batch)
    {
        string? address = parsed.GetValue(_imageUrl);
        if (
            address is not null
            && !(
                address.Contains("://", StringComparison.Ordinal)
                && Uri.IsWellFormedUriString(address, UriKind.Absolute)
            )
        )
        {
            throw Invalid(_imageUrl, address, "an address such as https://example.org/images");
        }

        string folder = parsed.GetValue(_images) ?? _pool.Folder(parsed);
        var images = new LabelStudioImages(names.DistinctTexts(table.Table.RowCount), folder, address);
        if (batch.Select(names.Text).Where(images.IsAbsent).ToList() is [_, ..] absent)
        {
            _terminal.Note($"{InputFile.Quote(folder)} lacks the images {Phrase.List(absent)}.", "Images");
        }

        if (images.SetUp is { } setUp)
        {
            _terminal.Notify(setUp);
        }

        return item => images.AddressOf(names.Text(item));
    }
}
