using System.Text.Json;
using System.Text.RegularExpressions;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads JSON Lines, or else one object or a list of them. An object is a row, a key that it lacks is a missing value,
/// and an object inside it gives columns such as <c>address.town</c>.
/// </summary>
internal sealed partial class JsonFile(TableBuilder table)
{
    private readonly Dictionary<string, CellStore> _columns = new(CategoryColumn.Comparer);

    public static TextFormat Format { get; } = new("jsonl", StartsLike, Read);

    /// <summary>Whether it starts with an object, or with a list of them.</summary>
    private static bool StartsLike(string sample)
    {
        var text = sample.AsSpan().TrimStart();
        if (text.StartsWith('['))
        {
            text = text[1..].TrimStart();
        }

        return text is ['{', .. var inside] && inside.TrimStart() is ['"' or '}', ..];
    }

    /// <summary>The first line of a document that is laid out for people does not end its object.</summary>
    private static bool HasOneObjectPerLine(string sample)
    {
        var text = sample.AsSpan().TrimStart();
        if (!text.StartsWith('{'))
        {
            return false;
        }

        int lineEnd = text.IndexOfAny('\r', '\n');
        return lineEnd < 0 || text[..lineEnd].TrimEnd().EndsWith('}');
    }

    private static SourceTable Read(TextFile text, ReadOptions options)
    {
        string name = text.Input.Name;
        if (HasOneObjectPerLine(text.Sample))
        {
            return text.Read(reader => ReadLines(reader, name)).Build("JSON Lines", options);
        }

        return ReadDocument(text.ReadAll(), name).Build("JSON", options);
    }

    private static TableBuilder ReadLines(TextReader reader, string name)
    {
        var table = new TableBuilder(name, "line");
        var file = new JsonFile(table);
        for (int linesBefore = 0; reader.ReadLine() is { } line; linesBefore++)
        {
            FileLimits.CheckSize(name, linesBefore, cells: 0);
            if (!string.IsNullOrWhiteSpace(line))
            {
                using var row = Parse(line, name, linesBefore);
                file.AddRow(row.RootElement, linesBefore + 1);
            }
        }

        return table;
    }

    private static TableBuilder ReadDocument(string text, string name)
    {
        var table = new TableBuilder(name, "record");
        var file = new JsonFile(table);
        using var document = Parse(text, name, linesBefore: 0);
        var root = document.RootElement;
        var rows = root.ValueKind == JsonValueKind.Array ? root.EnumerateArray() : Enumerable.Repeat(root, 1);
        foreach (var row in rows)
        {
            file.AddRow(row, table.RowCount + 1);
        }

        return table;
    }

    private static JsonDocument Parse(string json, string name, int linesBefore)
    {
        try
        {
            bool mayBeFromPython =
                json.Contains("NaN", StringComparison.Ordinal) || json.Contains("Infinity", StringComparison.Ordinal);
            return JsonDocument.Parse(mayBeFromPython ? StringOrBareWord().Replace(json, InQuotes) : json);
        }
        catch (JsonException error)
        {
            long line = linesBefore + (error.LineNumber ?? 0) + 1;
            throw new InputException(
                $"{name} is not valid JSON at line {Phrase.Count(line)}, column {error.BytePositionInLine + 1}."
            );
        }
    }

    /// <summary>
    /// Python writes NaN and Infinity without quotes, which JSON forbids. With them they read as in CSV.
    /// </summary>
    private static string InQuotes(Match match) => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"";

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|NaN|-?Infinity
            """
    )]
    private static partial Regex StringOrBareWord();

    private void AddRow(JsonElement row, int place)
    {
        table.AddRow(place);
        if (row.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"A row must be an object, and {table.Place(place)} is not.");
        }

        try
        {
            AddFields(row, prefix: "");
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"In {table.Place(place)}, some text is not valid Unicode.");
        }

        table.Cells.ForEach(cells => cells.FillTo(table.RowCount));
    }

    private void AddFields(JsonElement fields, string prefix)
    {
        foreach (var field in fields.EnumerateObject())
        {
            string column = prefix + field.Name.Trim();
            if (field.Value.ValueKind == JsonValueKind.Object)
            {
                AddFields(field.Value, column + ".");
            }
            else
            {
                AddCell(column, field.Value);
            }
        }
    }

    private void AddCell(string column, JsonElement value)
    {
        int row = table.RowCount - 1;
        if (!_columns.TryGetValue(column, out var cells))
        {
            cells = table.AddColumn(column);
            cells.FillTo(row);
            _columns[column] = cells;
        }

        bool isText = value.ValueKind is JsonValueKind.String or JsonValueKind.Null;
        string text = isText ? StoredValue.Text(value.GetString()) : value.GetRawText();
        if (text.Length > Limits.CellLength)
        {
            throw FileLimits.LongCell(table.Locate(row));
        }

        if (cells.Rows.Count > row)
        {
            throw new InputException($"In {table.Locate(row)}, {Phrase.Quote(column)} is given twice.");
        }

        cells.Add(text, isExact: value.ValueKind == JsonValueKind.Number);
    }
}
