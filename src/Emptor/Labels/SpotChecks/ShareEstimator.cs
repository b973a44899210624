using Emptor.Estimates;

namespace Emptor.Labels;

/// <summary>Each class's share of a pool, from a spot check, however wrong the cheap answers are.</summary>
/// <remarks>
/// The estimate is the sample's share, corrected by how far the sample's predictions lie from the whole pool's. That is
/// the survey's regression estimator, and PPI++ (arXiv:2311.01453). Good predictions narrow the
/// interval, and bad ones get no weight.
/// </remarks>
internal static class ShareEstimator
{
    /// <summary>
    /// With fewer checks than this, the predictions' weight cannot be told, and the interval is the exact one.
    /// </summary>
    private const int FewestForPredictions = 30;

    public static string NameOf(string label) => $"share of {label}";

    /// <param name="classes">The classes.</param>
    /// <param name="items">The items whose shares are wanted, in rising order.</param>
    /// <param name="trustedLabelOf">An item's label, if that is known without the spot check.</param>
    /// <param name="drawn">The spot check.</param>
    /// <param name="predict">What cheap answers say, if there are any.</param>
    /// <param name="trustedSince">
    /// How many of the trusted labels came after the draw. The sample also stood for their items, which were not picked
    /// at random. So each widens the interval by one item on both sides.
    /// </param>
    public static Statistic[] Estimate(
        IReadOnlyList<string> classes,
        int[] items,
        Func<int, int?> trustedLabelOf,
        DrawnItem[] drawn,
        Predictions? predict,
        int trustedSince = 0
    )
    {
        int[] uncertain = Array.FindAll(items, item => trustedLabelOf(item) is null);
        var trustedCounts = items.Select(trustedLabelOf).OfType<int>().CountBy(label => label).ToDictionary();
        var sample = CheckedSample.Of(drawn, uncertain);
        if (sample.Items.Length == 0 && (uncertain.Length > 0 || items.Length == 0))
        {
            const string Warning = "It is too early to tell. No item has been checked yet.";
            return [.. classes.Select(label => new Statistic(NameOf(label)) { Warning = Warning })];
        }

        // Predictions over the whole pool say nothing of a sample that was drawn from an unknown part of it.
        bool canPredict = sample is { EffectiveSize: >= FewestForPredictions, OutOfReach: 0 };
        double[][]? predictions = canPredict ? predict?.Invoke(sample, uncertain) : null;
        return [.. classes.Select(ShareOf)];

        Statistic ShareOf(string name, int label)
        {
            var count = predictions is null
                ? Exact(sample, label)
                : WithPredictions(sample, label, Array.ConvertAll(predictions, ofItem => ofItem[label]));
            int trusted = trustedCounts.GetValueOrDefault(label);
            double share = (trusted + count.Expected) / items.Length;
            double variance = count.Variance / items.Length / items.Length;
            return new Statistic(NameOf(name))
            {
                Estimate = share,
                Low = (trusted + Math.Max(0, count.AtLeast - trustedSince)) / items.Length,
                High = (trusted + Math.Min(uncertain.Length, count.AtMost + trustedSince)) / items.Length,
                StandardError = Math.Sqrt(variance),
                EffectiveSize =
                    variance > 0 ? Math.Min(items.Length, share * (1 - share) / variance) : sample.Items.Length,
                SampleSize = sample.Items.Length,
            };
        }
    }

    private static ClassCount Exact(CheckedSample sample, int label)
    {
        var (expected, atLeast, atMost) = sample.Count(one => one.Label == label);
        double variance =
            expected * (sample.Population - expected) * ShareUnchecked(sample) / Math.Max(1, sample.EffectiveSize);
        return new ClassCount(expected, atLeast, atMost, variance);
    }

    private static ClassCount WithPredictions(CheckedSample sample, int label, double[] predictions)
    {
        double[] truths = Array.ConvertAll(sample.Items, one => one.Label == label ? 1.0 : 0);
        double[] weights = sample.Weights;
        double totalWeight = weights.Sum();
        var (meanTruth, meanPrediction) = (Mean(place => truths[place]), Mean(place => predictions[place]));

        double spread = Mean(place => Math.Pow(predictions[place] - meanPrediction, 2));
        double covariance = Mean(place => (predictions[place] - meanPrediction) * (truths[place] - meanTruth));
        double slope = spread > 0 ? Math.Clamp(covariance / spread, 0, 1) : 0;
        double share = meanTruth - (slope * meanPrediction);

        // Each checked item's part in the estimate's error.
        double[] errors =
        [
            .. weights.Select(
                (weight, place) => weight / totalWeight * (truths[place] - (slope * predictions[place]) - share)
            ),
        ];
        double squares = errors.Sum(error => error * error);

        // Few mistakes show their variance poorly. So one more is imagined, as Agresti and Min do for paired shares.
        double imagined = Math.Pow(sample.EffectiveSize, -2);
        double variance = ShareUnchecked(sample) * (squares + imagined) * errors.Length / (errors.Length - 2);

        // If the predictions' mistakes are mostly of one kind, the sample has more likely missed some of that kind.
        double jump = squares > 0 ? ShareUnchecked(sample) * errors.Sum(error => Math.Pow(error, 3)) / squares : 0;
        double ifNoneWasSeen = ShareUnchecked(sample) / (1 + (sample.EffectiveSize / Math.Pow(ScoreInterval.Z, 2)));

        int seen = truths.Count(1);
        int possible = seen + sample.Population - truths.Length;
        share = Math.Clamp(share, (double)seen / sample.Population, (double)possible / sample.Population);
        return new ClassCount(
            Count(share),
            Count(share - Math.Max(ifNoneWasSeen, ScoreInterval.Distance(variance, -jump))),
            Count(share + Math.Max(ifNoneWasSeen, ScoreInterval.Distance(variance, jump))),
            variance * sample.Population * sample.Population
        );

        double Mean(Func<int, double> valueAt) =>
            weights.Select((weight, place) => weight * valueAt(place)).Sum() / totalWeight;

        double Count(double ofPopulation) => Math.Clamp(ofPopulation * sample.Population, seen, possible);
    }

    /// <summary>The correction for a finite population: what has been checked is certain.</summary>
    private static double ShareUnchecked(CheckedSample sample) =>
        1 - ((double)sample.EffectiveSize / Math.Max(1, sample.Population));

    /// <summary>How many of the items without a trusted label are of one class.</summary>
    private readonly record struct ClassCount(double Expected, double AtLeast, double AtMost, double Variance);
}
