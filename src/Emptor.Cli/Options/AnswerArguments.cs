using Emptor.Files.Labels;
using Emptor.Files.Tables;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say where in a file its answers are.</summary>
internal sealed class AnswerArguments
{
    public const string Formats =
        "A table of item, worker and label, or an export of Mechanical Turk, Toloka, Appen, doccano or Label Studio.";

    private readonly Option<string> _item = Single("--item-column", "COL", "The answers' column of items.");
    private readonly Option<string> _worker = Single(
        "--worker-column",
        "COL",
        "Their column of workers or, in the wide layout, a list of the workers' columns."
    );
    private readonly Option<string> _label = Single("--label-column", "COL", "Their column of labels.");
    private readonly Option<string> _question = Single(
        "--question",
        "NAME",
        "The question to read, if a file has answers to several."
    );
    private readonly Option<string> _layout = Single(
        "--layout",
        string.Join('|', AnswerOptions.Layouts.Choices),
        $"{AnswerOptions.Layouts.Description} Detected by default."
    );

    public void AddTo(Command command) => command.AddOptions(_item, _worker, _label, _question, _layout);

    public AnswerOptions Options(ParseResult parsed, ReadOptions table) =>
        new()
        {
            Table = table,
            ItemColumn = parsed.GetValue(_item),
            WorkerColumn = parsed.GetValue(_worker),
            LabelColumn = parsed.GetValue(_label),
            Question = parsed.GetValue(_question),
            Layout = AnswerOptions.Layouts.Check(parsed.GetValue(_layout)),
        };
}
