using Emptor.Learning.Algebra;

namespace Emptor.Pricing.Lies;

/// <summary>How many times likelier each record's label is as a lie than as the truth, by the other records.</summary>
internal static class LieRatios
{
    /// <summary>No model is trusted to be surer than this.</summary>
    private const double Most = 1_000;

    private const int RoundsForNumbers = 3;

    /// <summary>The chance of a lie, from its prior and its ratio.</summary>
    public static double Doubt(double lieShare, double ratio) => lieShare * ratio / double.Lerp(1, ratio, lieShare);

    /// <param name="lieShares">The share of lies at each one's cost.</param>
    public static double[] Of(LabelSample sample, double[] lieShares) =>
        sample.IsRegression ? OfNumbers(sample, lieShares) : OfClasses(sample, lieShares);

    /// <summary>The ratio of a label whose class has this chance. A lie is any other class.</summary>
    public static double OfChance(double chance, int classes) => Limited((1 - chance) / (classes - 1) / chance);

    private static double Limited(double ratio) => Math.Clamp(ratio, 1 / Most, Most);

    /// <summary>The same by the sample's classes. For numbers that is coarser, but surer to be calibrated.</summary>
    public static double[] OfClasses(LabelSample sample, double[] lieShares)
    {
        var fit = new NoisyLabelFit(sample, sample.Score(lieShares), cheapCount: 0, lieShares);
        return Array.ConvertAll(fit.ChanceOfLabel, chance => OfChance(chance, sample.Classes));
    }

    /// <summary>
    /// Numbers are compared by rank, so that a long tail is no lie. A true rank lies around the predicted one as in
    /// Laplace's distribution, and a false one lies anywhere.
    /// </summary>
    private static double[] OfNumbers(LabelSample sample, double[] lieShares)
    {
        float[] ranks = Ranks(Array.ConvertAll(sample.Purchases, purchased => purchased.Record.Label));
        double[] trust = Array.ConvertAll(lieShares, share => (1 - share) * (1 - share));
        double[] ratios = [];
        for (int round = 0; round < RoundsForNumbers; round++)
        {
            double meanRank = WeightedMean(ranks.Select(rank => (double)rank), trust);
            float[] scores = sample.Kernel.Score(new Matrix(ranks, 1, ranks.Length), trust).ToArray();
            double[] predicted = Array.ConvertAll(scores, score => Math.Clamp(meanRank + score, 0, 1));
            double[] residuals = [.. ranks.Zip(predicted, (rank, guess) => Math.Abs(rank - guess))];
            double typical = Math.Max(1.0 / sample.Count, WeightedMean(residuals, trust));
            ratios = [.. residuals.Zip(predicted, (residual, guess) => Limited(1 / Density(residual, guess, typical)))];
            trust = [.. lieShares.Zip(ratios, (share, ratio) => 1 - Doubt(share, ratio))];
        }

        return ratios;
    }

    /// <summary>Laplace's density, cut off at the lowest and the highest rank.</summary>
    private static double Density(double residual, double center, double scale)
    {
        double area = scale * (2 - Math.Exp(-center / scale) - Math.Exp((center - 1) / scale));
        return Math.Exp(-residual / scale) / area;
    }

    /// <summary>From 0 to 1. Equal values share the middle of their ranks.</summary>
    private static float[] Ranks(double[] values)
    {
        var byValue = values.Order().Index().ToLookup(entry => entry.Item, entry => entry.Index + 0.5);
        var rankOf = byValue.ToDictionary(ties => ties.Key, ties => (float)(ties.Average() / values.Length));
        return Array.ConvertAll(values, value => rankOf[value]);
    }

    private static double WeightedMean(IEnumerable<double> values, double[] weights) =>
        values.Zip(weights, (value, weight) => value * weight).Sum() / weights.Sum();
}
