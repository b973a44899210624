using System.Text.Json;
using Emptor.Files.Input;
using Emptor.Files.Tables;
using Emptor.Records;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads JSON Lines, or else one object or a list of them. An object is a row, a key that it lacks is a missing value,
/// and an object inside it gives columns such as <c>address.town</c>.
/// </summary>
internal sealed class JsonFile(TableBuilder table)
{
    private readonly Dictionary<string, CellStore> _columns = new(CategoryColumn.Comparer);

    public static bool StartsLike(string sample) =>
        sample.AsSpan().TrimStart() is var text
        && (text is ['[', .. var rest] ? rest.TrimStart() : text) is ['{', .. var inside]
        && inside.TrimStart() is ['"' or '}', ..];

    public static SourceTable Read(TextFile text, ReadOptions options) =>
        text.Read(reader =>
        {
            // The first line of a document that is laid out for people does not end its object.
            var start = text.Sample.AsSpan().TrimStart();
            bool hasLines =
                start is ['{', ..]
                && (start.IndexOfAny('\r', '\n') is var end && end < 0 || start[..end].TrimEnd() is [.., '}']);
            var table = new TableBuilder(text.Input.Name, hasLines ? "line" : "record", InputFormat.Jsonl);
            var (file, line) = (new JsonFile(table), 0);
            try
            {
                if (hasLines)
                {
                    for (; reader.ReadLine() is { } row; line++)
                    {
                        FileLimits.CheckSize(text.Input.Name, line, 0);
                        file.AddLine(row, line + 1);
                    }
                }
                else
                {
                    file.AddDocument(text.ReadAll());
                }
            }
            catch (JsonException error)
            {
                throw new InputException(
                    $"{text.Input.Name} is not valid JSON at line {Wording.Count(line + (error.LineNumber ?? 0) + 1)}, column {error.BytePositionInLine + 1}."
                );
            }

            return table.Build(hasLines ? "JSON Lines" : "JSON", options);
        });

    private void AddLine(string text, int line)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            using var row = JsonDocument.Parse(text);
            AddRow(row.RootElement, line);
        }
    }

    private void AddDocument(string text)
    {
        using var document = JsonDocument.Parse(text);
        var root = document.RootElement;
        foreach (var row in root.ValueKind == JsonValueKind.Array ? root.EnumerateArray() : Enumerable.Repeat(root, 1))
        {
            AddRow(row, table.RowCount + 1);
        }
    }

    private void AddRow(JsonElement row, int place)
    {
        table.AddRow(place);
        try
        {
            AddFields(
                row.ValueKind == JsonValueKind.Object
                    ? row
                    : throw new InputException($"A row must be an object, and {table.Place(place)} is not."),
                ""
            );
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"In {table.Place(place)}, some text is not valid Unicode.");
        }

        table.Cells.ForEach(cells => cells.FillTo(table.RowCount));
    }

    private void AddFields(JsonElement row, string prefix)
    {
        int index = table.RowCount - 1;
        foreach (var field in row.EnumerateObject())
        {
            var (name, value) = (prefix + field.Name.Trim(), field.Value);
            if (value.ValueKind == JsonValueKind.Object)
            {
                AddFields(value, name + ".");
                continue;
            }

            if (!_columns.TryGetValue(name, out var cells))
            {
                (_columns[name] = cells = table.AddColumn(name)).FillTo(index);
            }

            string text = value.ValueKind is JsonValueKind.String or JsonValueKind.Null
                ? StoredValue.Text(value.GetString())
                : value.GetRawText();
            cells.Add(
                text.Length > Limits.CellLength ? throw FileLimits.LongCell(table.Locate(index))
                    : cells.Rows.Count > index
                        ? throw new InputException($"In {table.Locate(index)}, {Wording.Quote(name)} is given twice.")
                    : text,
                value.ValueKind == JsonValueKind.Number
            );
        }
    }
}
