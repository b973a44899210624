using System.CommandLine;
using System.Text.Json.Nodes;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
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
    private readonly Option<bool> _json = OptionText.Json();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show how a file was read.")
    {
        _terminal = terminal;
        Add(_json);
        _table.AddTo(this);
        SetAction(Run);
    }

    private static string TypeName(SourceColumn column) => column.Type.ToString().ToLowerInvariant();

    private static IEnumerable<int> Head(SourceTable table) => Enumerable.Range(0, Math.Min(HeadRows, table.RowCount));

    private static string Shorten(string cell) => cell.Length > LongestCell ? cell[..(LongestCell - 1)] + "…" : cell;

    private static JsonObject ToJson(SourceTable table, IEnumerable<Notice> notices) =>
        new()
        {
            ["format"] = table.Format,
            ["rows"] = table.RowCount,
            ["decisions"] = new JsonObject(
                table.Decisions.Select(decision =>
                    KeyValuePair.Create(Terminal.OptionFor(decision.Setting)[2..], (JsonNode?)decision.Value)
                )
            ),
            ["columns"] = new JsonArray([
                .. table.Columns.Select(column => new JsonObject
                {
                    ["name"] = column.Name,
                    ["type"] = TypeName(column),
                    ["missing"] = column.Missing,
                }),
            ]),
            ["head"] = new JsonArray([
                .. Head(table)
                    .Select(row => new JsonArray([
                        .. table.Columns.Select(column => JsonValue.Create(column.Text(row))),
                    ])),
            ]),
            ["notices"] = new JsonArray([
                .. notices.Select(n => JsonValue.Create(Terminal.Describe(n.Message, n.Setting))),
            ]),
        };

    private void Run(ParseResult parsed)
    {
        List<Notice> notices = [];
        var table = _table.Read(parsed, notices.Add);
        notices.AddRange(table.Faults);
        notices.ForEach(_terminal.Notify);
        if (parsed.GetValue(_json))
        {
            _terminal.Write(ToJson(table, notices));
            return;
        }

        _terminal.Output.WriteLine(
            $"{Wording.Count(table.RowCount, "row")} and {Wording.Count(table.Columns.Count, "column")} of {table.Format}."
        );
        if (table.Decisions.Count > 0)
        {
            _terminal.Write(
                new TextTable(
                    ["Option", "Decided"],
                    table.Decisions.Select(d => new[] { Terminal.OptionFor(d.Setting), d.Value }),
                    TextColumns: 2
                )
            );
        }

        _terminal.Write(
            new TextTable(
                ["#", "Column", "Type", "First values", "Missing"],
                table.Columns.Select(
                    (column, index) =>
                        new[]
                        {
                            Wording.Count(index + 1),
                            column.Name,
                            TypeName(column),
                            string.Join(" | ", Head(table).Take(3).Select(row => Shorten(column.Text(row)))),
                            Wording.Count(column.Missing),
                        }
                ),
                TextColumns: 4
            )
        );
        _terminal.Output.WriteLine(
            "Identifier, text and constant columns are left out. --numeric and --categorical set a column's type."
        );
    }
}
