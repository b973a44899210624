using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>Tells a score or a count from numbered classes, where both would have only a few whole values.</summary>
internal static partial class CountLabel
{
    /// <summary>With fewer distinct values than this, they are classes.</summary>
    private const int FewestValues = 7;

    /// <summary>A class with fewer rows than this could hardly be learnt.</summary>
    private const int FewRows = 5;

    /// <summary>A value at the end of a count's range has less than this share of the commonest one's rows.</summary>
    private const double ThinTail = 0.1;

    /// <summary>Up to so many values stay classes if most have many rows, however rare one is.</summary>
    private const int Digits = 10;

    /// <summary>In heights of the peak. One smooth peak has 2, and chance adds a little.</summary>
    private const double MostUpsAndDowns = 2.6;

    /// <param name="column">The column's name.</param>
    /// <param name="numbers">Its numbers, each with its rows. A number may be listed more than once.</param>
    public static bool AreCounts(string column, IEnumerable<(double Value, int Rows)> numbers)
    {
        const int MostSpellings = 4 * TargetInference.MostNumberedClasses;
        var byValue = numbers.Take(MostSpellings).GroupBy(number => number.Value, number => number.Rows);
        var inOrder = byValue.OrderBy(same => same.Key).ToList();
        bool areFewAndWhole =
            inOrder.Count is >= FewestValues and <= TargetInference.MostNumberedClasses
            && inOrder.TrueForAll(same => double.IsInteger(same.Key));
        if (!areFewAndWhole || ClassName().IsMatch(column))
        {
            return false;
        }

        int[] rows = [.. inOrder.Select(same => same.Sum())];
        bool haveNoGaps = inOrder[^1].Key - inOrder[0].Key == inOrder.Count - 1;
        bool areBalanced = haveNoGaps && rows.Min() > 1 && rows.Max() - rows.Min() <= 1;
        return !areBalanced && (rows.Average() < FewRows || ThinsOut(rows));
    }

    /// <summary>Whether a label that is read as a quantity could number classes: from 0 or 1, without a gap.</summary>
    public static bool MayBeClasses(NumericColumn label)
    {
        var values = Enumerable.Range(0, label.Length).Select(row => label[row]).Where(double.IsFinite).ToHashSet();
        return label.AreCounts
            || (
                values.Count * FewRows <= label.Length
                && values.All(double.IsInteger)
                && values.Min() is 0 or 1
                && values.Max() - values.Min() == values.Count - 1
            );
    }

    /// <summary>
    /// Whether the rows rise to one peak and fall, down to a few at an end. Classes come in any order.
    /// </summary>
    private static bool ThinsOut(int[] rows)
    {
        int fewest = Math.Min(rows[0], rows[^1]);
        double upsAndDowns = rows.Prepend(0).Zip(rows.Append(0), (one, next) => Math.Abs(next - one)).Sum();
        bool hasOnePeak = upsAndDowns <= MostUpsAndDowns * rows.Max();
        return hasOnePeak && rows.Length > Digits && fewest < FewRows && fewest < ThinTail * rows.Max();
    }

    [GeneratedRegex(
        @"(?:^|[\W_])(?:class|digit|category|code|cluster|group|type)(?:$|[\W_])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ClassName();
}
