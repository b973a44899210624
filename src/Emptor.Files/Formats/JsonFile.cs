using System.Text.Json;
using System.Text.RegularExpressions;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads JSON Lines, or else one object or a list of them. An object is a row, a key that it lacks is a missing value,
/// and an object inside it gives columns such as <c>address.town</c>.
/// </summary>
internal sealed partial class JsonFile(TableBuilder table)
{
    public static TextFormat Format { get; } = new("jsonl", StartsLike, Read);

    /// <summary>Gives each row with its number from 1, which in JSON Lines is that of its line.</summary>
    /// <exception cref="InputException">The text is not valid JSON.</exception>
    public static void ForEachRow(TextFile text, Action<JsonElement, int> take)
    {
        string name = text.Input.Name;
        bool hasLines = HasOneObjectPerLine(text.Sample);
        if (hasLines)
        {
            text.Read(reader => ReadLines(reader, name, Take));
            return;
        }

        using var document = Parse(text.ReadAll(), name, linesBefore: 0);
        var root = document.RootElement;
        var rows = root.ValueKind == JsonValueKind.Array ? root.EnumerateArray() : Enumerable.Repeat(root, 1);
        foreach (var (index, row) in rows.Index())
        {
            Take(row, index + 1);
        }

        // A document checks its escapes only when a text is asked for.
        void Take(JsonElement row, int place)
        {
            try
            {
                take(row, place);
            }
            catch (InvalidOperationException)
            {
                string unit = hasLines ? "line" : "record";
                throw new InputException($"In {unit} {Phrase.Count(place)} of {name}, some text is not valid Unicode.");
            }
        }
    }

    /// <summary>Gives each value in an object that is no object itself, with a name such as address.town.</summary>
    public static void Flatten(JsonElement fields, string prefix, Action<string, JsonElement> take)
    {
        foreach (var field in fields.EnumerateObject())
        {
            string name = prefix + field.Name.Trim();
            if (field.Value.ValueKind == JsonValueKind.Object)
            {
                Flatten(field.Value, name + ".", take);
            }
            else
            {
                take(name, field.Value);
            }
        }
    }

    /// <summary>A value as a cell. A list stays as it is written.</summary>
    public static string TextOf(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Null
            ? StoredValue.Text(value.GetString())
            : value.GetRawText();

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
        bool hasLines = HasOneObjectPerLine(text.Sample);
        var table = new TableBuilder(text.Input.Name, hasLines ? "line" : "record") { StoresMissing = true };
        table.Measure = () => Measure(text, table);
        ForEachRow(text, new JsonFile(table).AddRow);
        return table.Build(hasLines ? "JSON Lines" : "JSON", options);
    }

    private static (long Rows, long Columns) Measure(TextFile text, TableBuilder table)
    {
        HashSet<string> columns = new(CategoryColumn.Comparer);
        long rows = 0;
        ForEachRow(text, (row, place) =>
        {
            rows++;
            ForEachCell(row, table, place, (column, _) => columns.Add(column));

            // The names alone must not fill the memory either.
            if (columns.Count > FileLimits.SparseColumns)
            {
                FileLimits.CheckColumns(text.Input.Name, columns.Count, areAll: false);
            }
        });
        return (rows, columns.Count);
    }

    private static int ReadLines(TextReader reader, string name, Action<JsonElement, int> take)
    {
        int lines = 0;
        for (; reader.ReadLine() is { } line; lines++)
        {
            FileLimits.CheckSize(name, lines, cells: 0);
            if (!string.IsNullOrWhiteSpace(line))
            {
                using var row = Parse(line, name, lines);
                take(row.RootElement, lines + 1);
            }
        }

        return lines;
    }

    private static void ForEachCell(JsonElement row, TableBuilder table, int place, Action<string, JsonElement> take)
    {
        if (row.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"A row must be an object, and {table.Place(place)} is not.");
        }

        Flatten(row, prefix: "", take);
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
        ForEachCell(row, table, place, AddCell);
    }

    private void AddCell(string column, JsonElement value)
    {
        string text = TextOf(value);
        if (text.Length > Limits.CellLength)
        {
            throw FileLimits.LongCell(table.Locate(table.RowCount - 1));
        }

        if (!table.TrySet(column, text, isExact: value.ValueKind == JsonValueKind.Number))
        {
            throw new InputException($"In {table.Locate(table.RowCount - 1)}, {Phrase.Quote(column)} is given twice.");
        }
    }
}
