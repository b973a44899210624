using Emptor.Estimates;

namespace Emptor.Labels;

/// <summary>The part of a spot check that says something new: its labelled items that have no trusted label.</summary>
/// <param name="Items">Those items.</param>
/// <param name="Population">The number of items without a trusted label, which they stand for.</param>
/// <param name="OutOfReach">The number of those that had no chance of being drawn.</param>
internal sealed record CheckedSample(DrawnItem[] Items, int Population, int OutOfReach)
{
    /// <summary>A probability that a spreadsheet has rounded may be off by this share.</summary>
    private const double Rounding = 0.01;

    /// <summary>Unequal probabilities count as a smaller, even sample.</summary>
    public int EffectiveSize => (int)Math.Round(SampleWeights.EffectiveSize(Weights));

    public double[] Weights => Array.ConvertAll(Items, one => 1 / one.Probability);

    /// <param name="drawn">The spot check. Those without a label are taken to be a random part of it.</param>
    /// <param name="uncertain">The items without a trusted label, in rising order.</param>
    public static CheckedSample Of(DrawnItem[] drawn, int[] uncertain)
    {
        // The weights add up to the number of items that the sample was drawn from. Others may have been added since.
        double drawnFrom = Weight(drawn);
        bool reachedAll = drawnFrom >= (1 - Rounding) * uncertain.Length;
        return new CheckedSample(
            Array.FindAll(drawn, one => one.Label is not null && Array.BinarySearch(uncertain, one.Item) >= 0),
            uncertain.Length,
            reachedAll ? 0 : uncertain.Length - (int)Math.Round(drawnFrom)
        );
    }

    /// <summary>How many of the population are of some kind, with an exact interval that assumes nothing.</summary>
    public (double Expected, double AtLeast, double AtMost) Count(Predicate<DrawnItem> isMarked)
    {
        var marked = Array.FindAll(Items, isMarked);
        double share = Items.Length > 0 ? Weight(marked) / Weight(Items) : 0.5;
        int size = EffectiveSize;
        int reached = Math.Max(Items.Length, Population - OutOfReach);
        var (fewest, most) = Hypergeometric.Interval(reached, size, (int)Math.Round(share * size));

        int possible = marked.Length + Population - Items.Length;
        double expected = Math.Clamp(share * Population, marked.Length, possible);
        return (
            expected,
            Math.Clamp(fewest, marked.Length, expected),
            Math.Clamp(most + Population - reached, expected, possible)
        );
    }

    private static double Weight(DrawnItem[] items) => items.Sum(one => 1 / one.Probability);
}
