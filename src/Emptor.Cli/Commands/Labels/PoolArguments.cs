using Emptor.Files.Labels;
using Emptor.Files.Tables;
using Emptor.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary>The ITEMS argument, and the options that say what the answers and the classes are.</summary>
/// <param name="answersHelp">What the answers are for.</param>
/// <param name="goldHelp">What the true labels are for.</param>
internal sealed class PoolArguments(string answersHelp, string goldHelp)
{
    private readonly TableArguments _items = new("ITEMS", "A table with the column 'item', and any features.");
    private readonly Option<string[]> _answers = new("--answers")
    {
        HelpName = "FILE",
        Description =
            $"{answersHelp} A table of item, worker, label and perhaps price and confidence, or Label Studio's export.",
    };
    private readonly Option<string> _gold = Single("--gold", "COL", $"{goldHelp} [default: gold, or label]");
    private readonly Option<string[]> _trusted = Several(
        "--trusted",
        "WORKER",
        "Workers whose answers are taken as true, and teach how far the others can be believed."
    );
    private readonly Option<string> _known = Single(
        "--known",
        "COL",
        "A column of ITEMS with the labels that you know, and blanks elsewhere. They are trusted too."
    );
    private readonly Option<string[]> _classes = Several(
        "--classes",
        "V",
        "The classes. By default those of the true labels, or else of the answers."
    );
    private readonly Option<string[]> _ignore = Several("--ignore", "COL", "Columns that are not features.");

    /// <summary>The options of its own come first in the help, and those of any table last.</summary>
    public void AddTo(Command command, bool needsItems, Action addOwnOptions)
    {
        command.AddOptions(_answers, _trusted, _known, _gold, _classes);
        addOwnOptions();
        command.Add(_ignore);
        _items.AddTo(command, optional: !needsItems);
    }

    public bool HasAnswers(ParseResult parsed) => AnswerPaths(parsed).Length > 0;

    public string[] Paths(ParseResult parsed) => [_items.Input(parsed)?.Path ?? "", .. AnswerPaths(parsed)];

    public List<string> Trusted(ParseResult parsed) => parsed.List(_trusted);

    /// <param name="notify">Takes what the user should know of.</param>
    /// <param name="withFeatures">Whether anything is to be learnt from the items' columns.</param>
    /// <param name="sources">
    /// The names of any synthetic sources, which may be trusted though no file has their answers.
    /// </param>
    public PoolInput Read(ParseResult parsed, Action<Notice> notify, bool withFeatures = true, string[]? sources = null)
    {
        var files = AnswerPaths(parsed).Select(path => AnswerFile.Read(new InputFile(path), notify)).ToList();
        var answers = files.Count > 0 ? files.Aggregate(AnswerFile.Join) : null;
        var items = ReadItems(parsed, notify);
        if (items is { HasNames: false } && answers is not null)
        {
            notify(new Notice("The items have no column 'item', so they are numbered from 1."));
        }

        string[]? givenClasses = GivenClasses(parsed, items);
        var known = items?.KnownLabels(classes: []).OfType<string>() ?? [];
        string[] classes = givenClasses ?? AnswerFile.ClassesIn((answers?.Labels ?? []).Concat(known));
        var pool = (withFeatures ? items?.ToPool(classes, notify) : items?.WithoutFeatures(classes))
            ?? new LabelPool(NamedIn(answers), classes);
        var table = answers?.Check(pool) ?? AnswerTable.None(pool);
        if (givenClasses is null && FindMisspelling(classes, table) is { } misspelling)
        {
            notify(misspelling with { Setting = nameof(LabelPool.Classes) });
        }

        var input = new PoolInput(pool, items, table.Trusting([.. Trusted(parsed).Except(sources ?? [])]));
        Notices(input).ToList().ForEach(notify);
        return input;
    }

    private static Notice? FindMisspelling(string[] classes, AnswerTable table)
    {
        int[] labels = Array.ConvertAll(table.Answers.Labels, label => (int)label);
        return LabelCheck.FindMisspelling(CategoryColumn.From("label", classes, labels));
    }

    private static IEnumerable<Notice> Notices(PoolInput input)
    {
        if (input.Trusted.Disputed is > 0 and var disputed)
        {
            yield return new Notice(
                $"What is trusted disagrees on {Phrase.Count(disputed, "item")}. A known label stands, "
                    + "and otherwise the other answers choose among the trusted ones.",
                "Trusted"
            );
        }

        if (input is { Items: { } items, Pool.Features: not null })
        {
            foreach (var notice in RepeatedAnswers.Find(items.Features, input.Answers, input.Pool.Classes.Count))
            {
                yield return notice;
            }
        }
    }

    private ItemFile? ReadItems(ParseResult parsed, Action<Notice> notify)
    {
        if (_items.Input(parsed) is not null)
        {
            return new ItemFile(
                _items.Read(parsed, notify),
                parsed.GetValue(_gold),
                parsed.List(_ignore),
                parsed.GetValue(_known)
            );
        }

        return parsed.GetValue(_known) is null
            ? null
            : throw new InputException("--known names a column of the table of items, so give that table too.");
    }

    private static IEnumerable<string> NamedIn(AnswerFile? answers) => answers?.Items.Where(item => item != "") ?? [];

    private string[] AnswerPaths(ParseResult parsed) => parsed.GetValue(_answers) ?? [];

    /// <summary>The classes that the user or the true labels name, if either does.</summary>
    private string[]? GivenClasses(ParseResult parsed, ItemFile? items) =>
        parsed.List(_classes) is [_, ..] given ? [.. given]
        : items?.GoldClasses is { Length: > 1 } ofGold ? ofGold
        : null;
}
