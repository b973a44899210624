using System.CommandLine;
using Emptor.Cli.Options;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Tables;
using Emptor.Labels;
using Emptor.Records;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary>A pool as the command line gave it.</summary>
/// <param name="Pool">The items and the classes.</param>
/// <param name="Items">The table of items, if there is one.</param>
/// <param name="Answers">The answers, if there are any.</param>
internal sealed record PoolInput(LabelPool Pool, ItemFile? Items, AnswerTable? Answers)
{
    /// <summary>Each item's true class, or <see cref="Crowd.Unknown"/>. Null if there is no column of them.</summary>
    public int[]? ReadGold() =>
        Items is { Gold: not null } ? Crowd.ReadGold(Pool, Items.GoldLabels(Pool.Classes), Items.Table.Locate) : null;

    public LabelInference Infer(CancellationToken cancellation) =>
        new(Pool, Answers ?? AnswerTable.None(Pool), Workers.All with { Cancellation = cancellation });
}

/// <summary>The ITEMS argument, and the options that say what the answers and the classes are.</summary>
/// <param name="answersHelp">What the answers are for.</param>
/// <param name="goldHelp">What the true labels are for.</param>
internal sealed class PoolArguments(string answersHelp, string goldHelp)
{
    private readonly TableArguments _items = new("ITEMS", "A table with the column 'item', and any features.");
    private readonly Option<string[]> _answers = new("--answers")
    {
        HelpName = "FILE",
        Description = $"{answersHelp} A table of item, worker, label and perhaps price, or Label Studio's export.",
    };
    private readonly Option<string> _gold = Single("--gold", "COL", $"{goldHelp} [default: gold, or label]");
    private readonly Option<string[]> _classes = Several(
        "--classes",
        "V",
        "The classes. By default those of the true labels, or else of the answers."
    );
    private readonly Option<string[]> _ignore = Several("--ignore", "COL", "Columns that are not features.");

    /// <summary>The options of its own come first in the help, and those of any table last.</summary>
    public void AddTo(Command command, bool needsItems, Action addOwnOptions)
    {
        command.AddOptions(_answers, _gold, _classes);
        addOwnOptions();
        command.Add(_ignore);
        _items.AddTo(command, optional: !needsItems);
    }

    public bool HasAnswers(ParseResult parsed) => AnswerPaths(parsed).Length > 0;

    public string[] Paths(ParseResult parsed) => [_items.Input(parsed)?.Path ?? "", .. AnswerPaths(parsed)];

    public PoolInput Read(ParseResult parsed, Action<Notice> notify)
    {
        var files = AnswerPaths(parsed).Select(path => AnswerFile.Read(new InputFile(path), notify)).ToList();
        var answers = files.Count > 0 ? files.Aggregate(AnswerFile.Join) : null;
        var items = _items.Input(parsed) is null
            ? null
            : new ItemFile(_items.Read(parsed, notify), parsed.GetValue(_gold), parsed.List(_ignore));
        if (items is { HasNames: false } && answers is not null)
        {
            notify(new Notice("The items have no column 'item', so they are numbered from 1."));
        }

        string[] classes = Classes(parsed, items, answers, notify);
        var pool = items?.ToPool(classes, notify) ?? new LabelPool(NamedIn(answers), classes);
        return new PoolInput(pool, items, answers?.Check(pool));
    }

    private static IEnumerable<string> NamedIn(AnswerFile? answers) =>
        answers?.All.Select(answer => answer.Item).Where(item => item != "").Distinct() ?? [];

    private string[] AnswerPaths(ParseResult parsed) => parsed.GetValue(_answers) ?? [];

    private string[] Classes(ParseResult parsed, ItemFile? items, AnswerFile? answers, Action<Notice> notify)
    {
        if (parsed.List(_classes) is [_, ..] given)
        {
            return [.. given];
        }

        if (items?.GoldClasses is { Length: > 1 } ofGold)
        {
            return ofGold;
        }

        var labels = answers?.All.Select(answer => answer.Label) ?? [];
        if (LabelCheck.FindMisspelling(CategoryColumn.From("label", labels)) is { } doubt)
        {
            notify(doubt with { Setting = nameof(LabelPool.Classes) });
        }

        return AnswerFile.ClassesIn(labels);
    }
}
