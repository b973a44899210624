using System.Globalization;
using System.Text.Json.Serialization;

namespace Emptor.Records;

/// <summary>The least and the greatest value that a number may have. Either may be absent.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AllowedRange(double? Min = null, double? Max = null)
{
    /// <summary>A tail is long if it reaches this many times as far from the median as the other one does.</summary>
    private const double LongTail = 3;

    /// <summary>Values that differ by less than this share of their size are the same but for rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Fewer values than this show less of the range, and get wider margins.</summary>
    private const double EnoughValues = 30;

    // The margins, as multiples of the pilot's range. A long tail's end is seldom in a pilot. Where most values are
    // the same, as counts of a rare thing are, a pilot says next to nothing of the others.
    private const double UsualMargin = 1;
    private const double MarginOfALongTail = 10;
    private const double MarginOfRareValues = 1_000;

    /// <summary>
    /// A range wide of a pilot's values, in round numbers. It refuses the impossible, and not the unusual. If no value
    /// is negative, it starts at zero at the least.
    /// </summary>
    /// <returns>Null if there is no value, or they are too large to leave room.</returns>
    public static AllowedRange? Around(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        if (sorted is not [var least, ..])
        {
            return null;
        }

        double greatest = sorted[^1];
        double median = sorted[sorted.Length / 2];
        bool varies = greatest - least > Rounding * Math.Abs(median);
        double span = varies ? greatest - least : Math.Max(1, Math.Abs(median));
        span *= Math.Max(1, EnoughValues / sorted.Length);
        double below = span * Margin(tail: median - least, otherTail: greatest - median);
        double above = span * Margin(tail: greatest - median, otherTail: median - least);
        double min = RoundOutward(least - below, below, Math.Floor);
        double max = RoundOutward(greatest + above, above, Math.Ceiling);
        return double.IsFinite(max - min) ? new AllowedRange(least >= 0 ? Math.Max(0, min) : min, max) : null;
    }

    public bool Contains(double value) => !(value < Min || value > Max);

    /// <summary>In words, to follow "must be".</summary>
    public string Describe() =>
        (Min, Max) switch
        {
            ({ } min, { } max) => $"from {Phrase.Number(min)} to {Phrase.Number(max)}",
            ({ } min, null) => $"at least {Phrase.Number(min)}",
            (null, { } max) => $"at most {Phrase.Number(max)}",
            _ => "a number",
        };

    private static double Margin(double tail, double otherTail)
    {
        if (otherTail == 0)
        {
            return MarginOfRareValues;
        }

        return tail > LongTail * otherTail ? MarginOfALongTail : UsualMargin;
    }

    /// <summary>Rounds to the place of the margin's first digit, so that a bound gives no pilot value away.</summary>
    private static double RoundOutward(double bound, double margin, Func<double, double> round)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(margin)));

        // Going through text drops the binary noise of the product, and adding zero the sign of a zero.
        string text = (round(bound / unit) * unit).ToString("G15", CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture) + 0.0;
    }
}
