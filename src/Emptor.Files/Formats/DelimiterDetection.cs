using System.Runtime.InteropServices;

namespace Emptor.Files.Formats;

/// <summary>Finds what separates the cells of a text table.</summary>
internal static class DelimiterDetection
{
    private const int SampleLines = 100;

    /// <summary>On a tie the comma comes last, since it also turns up inside numbers.</summary>
    private static readonly char[] Candidates = ['\t', ';', '|', ','];

    /// <summary>The delimiter, and whether a first line such as Excel's <c>sep=;</c> declared it.</summary>
    public static (char Delimiter, bool Declared) Detect(ReadOnlySpan<char> sample)
    {
        if (
            sample.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && sample[4..] is [var declared, '\r' or '\n', ..]
            && Candidates.Contains(declared)
        )
        {
            return (declared, true);
        }

        var (best, mostAgreeing) = (',', 0);
        foreach (char candidate in Candidates)
        {
            int agreeing = MostThatAgree(CountsPerLine(sample, candidate));
            (best, mostAgreeing) = agreeing > mostAgreeing ? (candidate, agreeing) : (best, mostAgreeing);
        }

        return (best, false);
    }

    private static int MostThatAgree(List<int> counts)
    {
        int most = 0;
        foreach (int count in counts)
        {
            most = Math.Max(most, count == 0 ? 0 : CollectionsMarshal.AsSpan(counts).Count(count));
        }

        return most;
    }

    private static List<int> CountsPerLine(ReadOnlySpan<char> sample, char candidate)
    {
        List<int> counts = [0];
        bool quoted = false;
        for (int i = 0; i < sample.Length && counts.Count <= SampleLines; i++)
        {
            quoted ^= sample[i] == '"';
            if (!quoted && sample[i] == candidate)
            {
                counts[^1]++;
            }
            else if (!quoted && sample[i] is '\r' or '\n' && i > 0 && sample[i - 1] is not ('\r' or '\n'))
            {
                counts.Add(0);
            }
        }

        return counts;
    }
}
