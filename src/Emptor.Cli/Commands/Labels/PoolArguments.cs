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
        Description = $"{answersHelp} {AnswerArguments.Formats}",
    };
    private readonly AnswerArguments _layout = new();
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
        "The classes. By default those of the true labels and the answers."
    );
    private readonly Option<string[]> _ignore = Several("--ignore", "COL", "Columns that are not features.");

    /// <summary>The options of its own come first in the help, and those of any table last.</summary>
    public void AddTo(Command command, bool needsItems, Action addOwnOptions)
    {
        command.AddOptions(_answers, _trusted, _known, _gold, _classes);
        addOwnOptions();
        command.Add(_ignore);
        _items.AddFeaturesTo(command);
        _layout.AddTo(command);
        _items.AddTo(command, optional: !needsItems);
    }

    public bool HasAnswers(ParseResult parsed) => AnswerPaths(parsed).Length > 0;

    /// <summary>The folder of the table of items.</summary>
    public string Folder(ParseResult parsed) => _items.Folder(parsed);

    public string[] Paths(ParseResult parsed) =>
        [_items.Input(parsed)?.Path ?? "", _items.Options(parsed).Features?.Path ?? "", .. AnswerPaths(parsed)];

    public List<string> Trusted(ParseResult parsed) => parsed.List(_trusted);

    /// <param name="notify">Takes what the user should know of.</param>
    /// <param name="withFeatures">Whether anything is to be learnt from the items' columns.</param>
    /// <param name="sources">
    /// The names of any synthetic sources, which may be trusted though no file has their answers.
    /// </param>
    /// <param name="mayBeEmpty">Whether it is all right if every answer is left out.</param>
    public PoolInput Read(
        ParseResult parsed,
        Action<Notice> notify,
        bool withFeatures = true,
        string[]? sources = null,
        bool mayBeEmpty = false
    )
    {
        var items = ReadItems(parsed, notify);
        var answers = HasAnswers(parsed) ? ReadAnswers(parsed, items, notify) : null;
        items = answers?.ItemTable ?? items;
        if (!mayBeEmpty)
        {
            answers?.RefuseIfEmpty();
        }

        var reader = new PoolReader(items, answers);
        string[] classes = reader.Classes(parsed.List(_classes), notify);
        var pool = reader.ToPool(classes, withFeatures ? items?.FeatureTable(notify) : null);
        var trusted = Trusted(parsed).Except(sources ?? []).Select(name => answers?.WorkerNamed(name) ?? name);
        var table = (answers?.Check(pool) ?? AnswerTable.None(pool)).Trusting([.. trusted]);

        var input = new PoolInput(pool, items, table, answers);
        Notices(input).ToList().ForEach(notify);
        return input;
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

        if (_items.Options(parsed).Features is not null)
        {
            throw new InputException("--features goes beside the table of items, so give that table too.");
        }

        return parsed.GetValue(_known) is null
            ? null
            : throw new InputException("--known names a column of the table of items, so give that table too.");
    }

    private AnswerFile ReadAnswers(ParseResult parsed, ItemFile? items, Action<Notice> notify)
    {
        var reading = _items.Options(parsed) with { Features = null };
        var options = _layout.Options(parsed, reading) with { Classes = parsed.List(_classes) };
        return AnswerReader.Read(AnswerPaths(parsed).Select(path => new InputFile(path)), options, items, notify);
    }

    private string[] AnswerPaths(ParseResult parsed) => parsed.GetValue(_answers) ?? [];
}
