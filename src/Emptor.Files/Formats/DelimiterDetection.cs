using System.Runtime.InteropServices;

namespace Emptor.Files.Formats;

/// <summary>Finds what separates the cells of a text table.</summary>
internal static class DelimiterDetection
{
    private const int SampleLines = 100;

    /// <summary>On a tie the comma comes last, since it also turns up inside numbers.</summary>
    private static readonly char[] Candidates = ['\t', ';', '|', ','];

    /// <summary>The delimiter, and whether a first line such as Excel's <c>sep=;</c> declared it.</summary>
    public static (char Delimiter, bool Declared) Detect(ReadOnlySpan<char> sample, bool mayBeSpaced)
    {
        if (DeclaredDelimiter(sample) is { } declared)
        {
            return (declared, true);
        }

        string[] lines = FirstLines(sample);
        char best = ',';
        int mostAgreeing = 0;
        foreach (char candidate in Candidates)
        {
            int agreeing = MostLinesThatAgree(CountsPerLine(sample, candidate));
            if (candidate == '\t')
            {
                // Tab-separated text often has quotes that quote nothing.
                agreeing = Math.Max(agreeing, MostLinesThatAgree([.. lines.Select(line => line.Count('\t'))]));
            }

            if (agreeing > mostAgreeing)
            {
                best = candidate;
                mostAgreeing = agreeing;
            }
        }

        // A cell in quotes may run over many lines.
        int records = Math.Min(lines.Length, CountsPerLine(sample, best).Count);
        bool splitsMost = mostAgreeing * 2 > records;
        if (mayBeSpaced && SpaceDetection.Fits(lines, rival: splitsMost ? best : null))
        {
            return (SpacedFile.Delimiter, false);
        }

        return (splitsMost || !IsOneColumn(lines, best) ? best : ',', false);
    }

    /// <summary>
    /// Whether a mark is only punctuation in a column of text, where a table below a title would keep to it.
    /// </summary>
    private static bool IsOneColumn(string[] lines, char mark)
    {
        string[] fromFirstUse = [.. lines.SkipWhile(line => !line.Contains(mark))];
        bool isTable = fromFirstUse.Length > 1 && fromFirstUse.All(line => line.Contains(mark));
        return fromFirstUse.Length < lines.Length && !isTable;
    }

    private static string[] FirstLines(ReadOnlySpan<char> sample)
    {
        List<string> lines = [];
        foreach (var line in sample.EnumerateLines())
        {
            if (!line.IsWhiteSpace() && lines.Count < SampleLines)
            {
                lines.Add(line.ToString());
            }
        }

        return [.. lines];
    }

    private static char? DeclaredDelimiter(ReadOnlySpan<char> sample)
    {
        const string Prefix = "sep=";
        if (!sample.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var rest = sample[Prefix.Length..];
        return rest is [var declared, '\r' or '\n', ..] && Candidates.Contains(declared) ? declared : null;
    }

    /// <summary>The most lines that hold a delimiter the same number of times, other than zero.</summary>
    private static int MostLinesThatAgree(List<int> counts)
    {
        int most = 0;
        foreach (int count in counts)
        {
            if (count > 0)
            {
                most = Math.Max(most, CollectionsMarshal.AsSpan(counts).Count(count));
            }
        }

        return most;
    }

    /// <summary>How often each line holds a delimiter outside quotes.</summary>
    private static List<int> CountsPerLine(ReadOnlySpan<char> sample, char candidate)
    {
        List<int> counts = [0];
        bool isInQuotes = false;
        for (int i = 0; i < sample.Length && counts.Count <= SampleLines; i++)
        {
            isInQuotes ^= sample[i] == '"';
            if (isInQuotes)
            {
                continue;
            }

            if (sample[i] == candidate)
            {
                counts[^1]++;
            }
            else if (IsLineEnd(sample[i]) && i > 0 && !IsLineEnd(sample[i - 1]))
            {
                counts.Add(0);
            }
        }

        return counts;
    }

    private static bool IsLineEnd(char character) => character is '\r' or '\n';
}
