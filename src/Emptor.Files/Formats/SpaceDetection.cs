using System.Text.RegularExpressions;

namespace Emptor.Files.Formats;

/// <summary>
/// Finds out whether spaces separate the cells of a text table. They are inside the cells of many others.
/// </summary>
internal static partial class SpaceDetection
{
    /// <summary>The rest may be a title, or a header without a name for R's row names.</summary>
    private const double LeastShareAlike = 0.8;

    /// <param name="lines">The first lines that are not blank.</param>
    /// <param name="rival">The delimiter that splits most of them alike, if one does.</param>
    public static bool Fits(string[] lines, char? rival)
    {
        string[][] rows = [.. lines.Where(line => !line.StartsWith('#')).Select(SpacedFile.Split)];
        string[][] alike =
        [
            .. rows.GroupBy(row => row.Length).MaxBy(same => (same.Count(), same.Key)) ?? Enumerable.Empty<string[]>(),
        ];
        if (alike is not [{ Length: > 1 and var width }, _, ..] || alike.Length < LeastShareAlike * (rows.Length - 1))
        {
            return false;
        }

        int numeric = Enumerable
            .Range(0, width)
            .Count(column => TableLayout.HoldValues([.. alike.Select(row => row[column])]));
        bool allAreAlike = alike.Length == rows.Length;
        bool areQuoted = lines.All(line => line.StartsWith('"'));

        // One column may hold "red apple", a date and a time, or sentences of one length.
        bool arePairs = width == 2 && (numeric == 0 || rows[0].Length == 1);
        bool areMostlyWords = numeric * 2 < width;
        bool areSentences = rows[0].Length == 1 || lines.Count(IsUnquotedSentence) * 2 > lines.Length;
        bool mayBeOneColumn = arePairs || (areMostlyWords && areSentences);
        return rival switch
        {
            null => areQuoted || (!mayBeOneColumn && (numeric > 0 || allAreAlike)),
            ',' => numeric > 0 && !lines.Any(CommaOutsideNumber().IsMatch) && !lines[0].Contains(','),
            '\t' => allAreAlike && numeric * 2 > width && width > lines.Max(line => line.Split('\t').Length),
            _ => false,
        };
    }

    /// <summary>In a table, a cell that holds a sentence is in quotes.</summary>
    private static bool IsUnquotedSentence(string line) => !line.Contains('"') && ProseDetection.IsSentence(line);

    [GeneratedRegex("(?<![0-9]),|,(?![0-9])")]
    private static partial Regex CommaOutsideNumber();
}
