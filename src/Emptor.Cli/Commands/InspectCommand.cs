using System.Text.Json.Nodes;
using Emptor.Files.Labels;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Reports;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor inspect</c>.</summary>
internal sealed class InspectCommand : Command
{
    private const int HeadRows = 5;
    private const int LongestCell = 16;
    private readonly Terminal _terminal;
    private readonly TableArguments _table = new();
    private readonly AnswerArguments _answers = new();
    private readonly Option<bool> _json = OptionText.Json();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show how a file was read.")
    {
        _terminal = terminal;
        Add(_json);
        _table.AddTo(this);
        _answers.AddTo(this);
        SetAction(Run);
    }

    private static AnswerFile? TryReadAnswers(InputFile input, AnswerOptions options, List<Notice> notices)
    {
        try
        {
            return AnswerReader.Read([input], options, items: null, notices.Add);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string TypeName(SourceColumn column) => column.Type.ToString().ToLowerInvariant();

    private static IEnumerable<int> Head(SourceTable table) => Enumerable.Range(0, Math.Min(HeadRows, table.RowCount));

    private static string Shorten(string cell) => cell.Length > LongestCell ? cell[..(LongestCell - 1)] + "…" : cell;

    private static JsonArray ToJsonArray(IEnumerable<string> texts) =>
        [.. texts.Select(text => JsonValue.Create(text))];

    private static JsonObject ToJson(SourceTable table, IEnumerable<Notice> notices)
    {
        var decisions = new JsonObject();
        foreach (var decision in table.Decisions)
        {
            decisions.Add(Terminal.OptionFor(decision.Setting).TrimStart('-'), decision.Value);
        }

        var head = Head(table).Select(row => ToJsonArray(table.Columns.Select(column => column.Text(row))));
        return new JsonObject
        {
            ["format"] = table.Format,
            ["rows"] = table.RowCount,
            ["decisions"] = decisions,
            ["columns"] = new JsonArray([.. table.Columns.Select(ToJson)]),
            ["head"] = new JsonArray([.. head]),
            ["notices"] = ToJsonArray(notices.Select(notice => Terminal.Describe(notice.Message, notice.Setting))),
        };
    }

    private static JsonObject ToJson(SourceColumn column)
    {
        var json = new JsonObject
        {
            ["name"] = column.Name,
            ["type"] = TypeName(column),
            ["missing"] = column.Missing,
        };
        AddUnlessNull("question", column.Declared.Question);
        AddUnlessNull("leftOut", UnusedColumns.Reason(column));
        AddUnlessNull("order", ListOrNull(ScaleOf(column)));
        AddUnlessNull("options", ListOrNull(OptionsOf(column)));
        return json;

        void AddUnlessNull(string name, JsonNode? value)
        {
            if (value is not null)
            {
                json[name] = value;
            }
        }
    }

    private static JsonArray? ListOrNull(IReadOnlyList<string> texts) => texts.Count > 0 ? ToJsonArray(texts) : null;

    /// <summary>The categories that lie on a scale, from its low end.</summary>
    private static string[] ScaleOf(SourceColumn column)
    {
        var order =
            column.Type == ColumnType.Category ? CategoryOrder.Of(column.AsCategories().Names, column.Order) : null;
        return [.. order?.Names.Take(order.OnScale) ?? []];
    }

    private static IReadOnlyList<string> OptionsOf(SourceColumn column)
    {
        var choices = column.Type == ColumnType.Choices ? column.AsChoices() : null;
        return choices is null ? [] : ChoicesFeature.Fit(choices, [.. Enumerable.Range(0, choices.Length)]).Options;
    }

    private static IEnumerable<string> Remarks(SourceColumn column)
    {
        string name = Phrase.Quote(column.Name);
        if (ScaleOf(column) is [_, ..] scale)
        {
            yield return $"The order of {name} is {Phrase.List(scale)}.";
        }

        if (OptionsOf(column) is [_, _, ..] options)
        {
            yield return $"The options of {name} are {Phrase.List(options)}.";
        }
    }

    private static TextTable DecisionTable(SourceTable table)
    {
        var rows = table.Decisions.Select(decision => new[] { Terminal.OptionFor(decision.Setting), decision.Value });
        return new TextTable(["Option", "Decided"], rows, TextColumns: 2);
    }

    private static TextTable ColumnTable(SourceTable table)
    {
        List<string[]> rows = [];
        foreach (var (index, column) in table.Columns.Index())
        {
            string values = string.Join(" | ", Head(table).Take(3).Select(row => Shorten(column.Text(row))));
            rows.Add([Phrase.Count(index + 1), column.Name, TypeName(column), values, Phrase.Count(column.Missing)]);
        }

        return new TextTable(["#", "Column", "Type", "First values", "Missing"], rows, TextColumns: 4);
    }

    /// <summary>The file as a table and, if it seems to hold answers or an option says so, as those.</summary>
    private (SourceTable Table, AnswerSummary? Answers) Read(ParseResult parsed, List<Notice> notices)
    {
        var input = new InputFile(_table.Path(parsed));
        var options = _answers.Options(parsed, _table.Options(parsed));
        bool mayBeNoTable = AnswerSource.MayBeNoTable(input);
        SourceTable table;
        try
        {
            table = TableReader.Read(input, options.Table);
        }
        catch (InputException) when (mayBeNoTable && TryReadAnswers(input, options, notices) is { } answers)
        {
            return (answers.Files[0].Table, AnswerSummary.Of(answers, notices.Add));
        }

        bool holdsAnswers = options.SaysWhereAnswersAre || AnswerSource.SeemsToHoldAnswers(input, table);
        notices.AddRange(table.NoticesForTraining);
        try
        {
            var answers = holdsAnswers ? AnswerReader.Read([input], options, items: null, notices.Add) : null;
            return (table, answers is null ? null : AnswerSummary.Of(answers, notices.Add));
        }
        catch (InputException error) when (!options.SaysWhereAnswersAre)
        {
            notices.Add(new Notice($"It cannot be read as answers: {error.Message}", error.Setting));
            return (table, null);
        }
    }

    private void Run(ParseResult parsed)
    {
        List<Notice> notices = [];
        var (table, answers) = Read(parsed, notices);
        notices.AddRange(answers is null ? table.Faults : []);
        UnusedColumns.Find([.. table.Columns.Where(column => column.SurveyTool is not null)], notices.Add);
        notices = [.. notices.Distinct()];
        _terminal.NotifyAll(notices);
        if (parsed.GetValue(_json))
        {
            var json = ToJson(table, notices);
            if (answers is not null)
            {
                json["answers"] = Terminal.ToJson(answers);
            }

            _terminal.Write(json);
            return;
        }

        string size = $"{Phrase.Count(table.RowCount, "row")} and {Phrase.Count(table.Columns.Count, "column")}";
        _terminal.Output.WriteLine($"{size} of {table.Format}.");
        if (table.Decisions.Count > 0)
        {
            _terminal.Write(DecisionTable(table));
        }

        _terminal.Write(ColumnTable(table));
        if (answers is not null)
        {
            answers.Write(_terminal);
            return;
        }

        foreach (string remark in table.Columns.SelectMany(Remarks))
        {
            _terminal.Output.WriteLine(remark);
        }

        _terminal.Output.WriteLine(
            "Identifier and constant columns are left out. --numeric, --categorical, --choices and --text set a type."
        );
    }
}
