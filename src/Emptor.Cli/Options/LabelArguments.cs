using Emptor.Files.Tables;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say what to predict, and from what.</summary>
internal sealed class LabelArguments
{
    private const string DefaultLabel = "label";

    private readonly Option<string> _label = Single(
        "--label",
        "COL",
        $"The column to predict, by name or by number from 1. [default: {DefaultLabel}]"
    );

    private readonly Option<string[]> _positive = Several("--positive", "V", "The label values of the positive class.");

    private readonly Option<string[]> _negative = Several(
        "--negative",
        "V",
        "Those of the negative class. With both, other rows are left out."
    );

    private readonly Option<string> _task = Single(
        "--task",
        "TASK",
        "binary, multiclass or regression. Inferred by default."
    );
    private readonly Option<string[]> _ignore = Several("--ignore", "COL", "Columns that are not features.");

    public void AddTo(Command command) => command.AddOptions(_label, _positive, _negative, _task, _ignore);

    /// <param name="planned">What a plan predicts. It holds unless the command line says something else.</param>
    public DatasetOptions Read(ParseResult parsed, SourceTable table, DatasetOptions? planned)
    {
        if (planned is null)
        {
            return Read(parsed, table);
        }

        var given = Read(parsed, parsed.GetValue(_label) ?? planned.Label);
        bool saysWhatToPredict =
            parsed.GetValue(_label) is not null || given is not { Positive: [], Negative: [], Task: null };
        return (saysWhatToPredict ? given : planned) with { Ignore = [.. given.Ignore, .. planned.Ignore] };
    }

    public DatasetOptions Read(ParseResult parsed, SourceTable table) =>
        Read(parsed, parsed.GetValue(_label) ?? FindDefaultLabel(table));

    public List<string> Ignored(ParseResult parsed) => parsed.List(_ignore);

    private DatasetOptions Read(ParseResult parsed, string label) =>
        new()
        {
            Label = label,
            Positive = parsed.List(_positive),
            Negative = parsed.List(_negative),
            Ignore = parsed.List(_ignore),
            Task = parsed.Choice(
                _task,
                ("binary", TaskKind.Binary),
                ("multiclass", TaskKind.Multiclass),
                ("regression", TaskKind.Regression)
            ),
        };

    private static string FindDefaultLabel(SourceTable table) =>
        table.Named(DefaultLabel)?.Name
        ?? throw new InputException(
            $"Say which column to predict with --label. The columns are {Phrase.List(table.ColumnNames)}."
        );
}
