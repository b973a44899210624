namespace Emptor.Pricing.Lies;

/// <summary>Finds purchases whose answers repeat an earlier one's more exactly than chance would have them.</summary>
/// <remarks>On a short form many honest people give the same answers, and those are not copies.</remarks>
internal static class Copies
{
    /// <summary>Answers go together, so a match must be e to this power rarer than if they did not.</summary>
    private const double Margin = 3;

    /// <summary>
    /// A word sets about so many buckets, and is only one coincidence. Many people write "no" or "thanks".
    /// </summary>
    private const double BucketsOfAWord = 12;

    /// <summary>For each purchase, the index of the one that it copies, or null.</summary>
    public static int?[] Find(IReadOnlyList<PurchasedRecord> purchases, FeatureLayout layout)
    {
        var originals = new int?[purchases.Count];
        var matches = Matches(purchases);
        if (matches.Count == 0)
        {
            return originals;
        }

        var repeats = matches.SelectMany(rows => rows.Skip(1)).ToHashSet();
        var distinct = purchases.Where((_, row) => !repeats.Contains(row)).ToList();
        var counts = distinct.SelectMany(Answers).CountBy(answer => answer).ToDictionary();
        double logPairs = 2 * Math.Log(purchases.Count);
        foreach (int[] rows in matches)
        {
            double surprisal = Answers(purchases[rows[0]])
                .Sum(answer =>
                    Math.Log((double)distinct.Count / counts[answer])
                    / (layout.IsText(answer.Index) ? BucketsOfAWord : 1)
                );
            if (surprisal > logPairs + Margin)
            {
                Array.ForEach(rows[1..], row => originals[row] = rows[0]);
            }
        }

        return originals;
    }

    private static IEnumerable<(int Index, float Value)> Answers(PurchasedRecord purchased) =>
        purchased.Record.Features.NonZeros();

    /// <summary>The groups of purchases that have the same features.</summary>
    private static List<int[]> Matches(IReadOnlyList<PurchasedRecord> purchases)
    {
        // A simulation with more arrivals than rows sells a row again, in the same memory. That is no copy.
        var bought = Enumerable.Range(0, purchases.Count).Where(row => !purchases[row].IsFromPilot);
        var separate = bought.DistinctBy(row => FeaturesAt(row).Storage);

        // The norm is already known, and sets most records apart.
        var alike = Repeated(separate.GroupBy(row => FeaturesAt(row).Norm));
        return [.. alike.SelectMany(rows => Repeated(rows.GroupBy(FeaturesAt, SameValues.Comparer)))];

        FeatureVector FeaturesAt(int row) => purchases[row].Record.Features;
    }

    private static IEnumerable<int[]> Repeated(IEnumerable<IEnumerable<int>> groups) =>
        groups.Where(rows => rows.Count() > 1).Select(rows => rows.ToArray());

    private sealed class SameValues : IEqualityComparer<FeatureVector>
    {
        public static SameValues Comparer { get; } = new();

        public bool Equals(FeatureVector first, FeatureVector second) =>
            first.NonZeros().SequenceEqual(second.NonZeros());

        public int GetHashCode(FeatureVector features) => features.NonZeros().Aggregate(0, HashCode.Combine);
    }
}
