using System.Text.Json;
using System.Text.RegularExpressions;
using Emptor.Files.Formats;

namespace Emptor.Files.Labels;

/// <summary>Reads the classes in one answer, which may be a list in JSON or as Python prints it.</summary>
internal static partial class LabelCell
{
    /// <summary>Where Label Studio's results have a class.</summary>
    private static readonly string[] ClassFields = ["choices", "rating", "number", "taxonomy"];

    /// <summary>Its results have one of these if they are about a part of the item.</summary>
    private static readonly string[] RegionFields = ["start", "x", "points", "rle", "sequence"];

    /// <summary>
    /// The distinct classes that a cell gives: none for a skip. Null if it marks regions or the like.
    /// </summary>
    public static string[]? ClassesIn(string cell)
    {
        if (cell is not (['[', .., ']'] or ['{', .., '}']))
        {
            return cell.Length == 0 ? [] : [cell];
        }

        try
        {
            using var list = JsonDocument.Parse(QuotedText().Replace(cell, InDoubleQuotes));
            return ClassesIn(list.RootElement, isInList: false)?.Where(name => name != "").Distinct().ToArray();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // A class may be called "[other]".
            return [cell];
        }
    }

    private static string[]? ClassesIn(JsonElement value, bool isInList)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            var fields = value.EnumerateObject().ToList();
            bool isOfRegion = fields.Exists(field => RegionFields.Contains(field.Name));
            int place = fields.FindIndex(field => ClassFields.Contains(field.Name));
            return fields.Count == 0 ? []
                : isOfRegion || place < 0 ? null
                : ClassesIn(fields[place].Value, isInList: false);
        }

        if (value.ValueKind != JsonValueKind.Array)
        {
            return [JsonFile.TextOf(value)];
        }

        // A list in a list is a path through a taxonomy, or else a span with its start and end.
        if (isInList)
        {
            bool isPath = value.EnumerateArray().All(part => part.ValueKind == JsonValueKind.String);
            return isPath ? [string.Join(" > ", value.EnumerateArray().Select(JsonFile.TextOf))] : null;
        }

        string[]?[] entries = [.. value.EnumerateArray().Select(entry => ClassesIn(entry, isInList: true))];
        return entries.Contains(null) ? null : [.. entries.SelectMany(entry => entry ?? [])];
    }

    private static string InDoubleQuotes(Match text)
    {
        if (text.Value is not ['\'', .. var inside, _])
        {
            return text.Value;
        }

        string unescaped = inside.Replace(@"\'", "'", StringComparison.Ordinal);
        return '"' + unescaped.Replace("\"", "\\\"", StringComparison.Ordinal) + '"';
    }

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|'(?>[^'\\]+|\\.)*'
            """
    )]
    private static partial Regex QuotedText();
}
