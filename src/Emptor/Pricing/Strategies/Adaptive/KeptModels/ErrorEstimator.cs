using Emptor.Learning;
using Emptor.Learning.Members;
using MathNet.Numerics.Distributions;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Estimates a model's error on all sellers from the purchases, by importance-weighted cross-validation.
/// </summary>
/// <remarks>
/// Each purchase's error stands for many arrivals. The sum is a few heavy terms and many light ones, so the interval is
/// the gamma interval of Fay and Feuer, whose upper end allows for one more heavy term than was seen.
/// </remarks>
internal static class ErrorEstimator
{
    /// <summary>With fewer records, no estimate can be trusted.</summary>
    public const int FewestRecords = 30;

    /// <summary>
    /// A small sample more often lacks hard records than has too many, and a blend is weighed on the same held-out
    /// scores. Both flatter the model, by about so many standard errors of a plain sample of that size. The first
    /// accounts for a third of it.
    /// </summary>
    private const double Optimism = 0.6;

    /// <summary>A regression's unseen term has a residual this many times the typical one.</summary>
    private const double UnseenResidual = 2;

    /// <summary>The chance that each end of the interval leaves out.</summary>
    private const double Tail = 0.05;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    /// <param name="suspicion">From 0 to 1: how much reason there is to think that cheap sellers differ.</param>
    public static ErrorEstimate Estimate(
        LearningProblem problem,
        PurchasedRecord[] purchases,
        HeldOutErrors errors,
        int arrivals,
        double suspicion
    )
    {
        double likeness = SellerShares.Likeness(purchases, suspicion);
        var (allShares, coverage) = SellerShares.Of(problem, purchases, arrivals, likeness);

        // The errors may be those of a sample of the purchases, so the shares are scaled up to all of them.
        double[] shares = Array.ConvertAll(errors.Rows, row => allShares[row] * purchases.Length / errors.Rows.Length);
        double[] terms = [.. errors.Errors.Zip(shares, (error, share) => error * share * coverage)];
        double heldOut = terms.Sum();

        bool isRegression = problem.Task == TaskKind.Regression;
        bool isBalanced = problem.Goal == Goal.Balanced;
        double records = errors.DistinctRecords * (isBalanced ? BalanceOfClasses(purchases) : 1);
        double variance = isRegression ? Variance(errors.Errors, shares, heldOut) : BinomialVariance(heldOut, records);
        double optimism = errors.IsOfBlend ? Optimism : Optimism / 3;
        double mean = heldOut + (optimism * Math.Sqrt(variance / records));

        double typicalShare = SumOfSquares(shares);

        // Under a balanced goal the heavy records are those of a rare class, and they are often mistaken.
        double mostForAMistake = isBalanced ? 1 : ShareOfAMistake(purchases, arrivals);
        double unseen = isRegression
            ? UnseenResidual * Math.Max(UnseenResidual * mean * typicalShare, terms.Max())
            : Math.Min(typicalShare, mostForAMistake);

        // Copies of one row are right or wrong together.
        double sumVariance = SumOfSquares(terms) * errors.Rows.Length / errors.DistinctRecords;

        // A fold learns from fewer records than the model does, and so may err more.
        double low = Math.Pow(Folds.TrainingShare, LearningCurve.Decay) * GammaQuantile(heldOut, sumVariance, Tail);
        double high = GammaQuantile(mean + unseen, sumVariance + (unseen * unseen), 1 - Tail);
        return new ErrorEstimate(Metric(mean), Metric(Math.Min(mean, low)), Metric(Math.Max(mean, high)));

        double Metric(double meanError) => isRegression ? Math.Sqrt(meanError) : Math.Min(1, meanError);
    }

    /// <summary>The share of the records that, in equal classes, would tell the balanced error as precisely.</summary>
    private static double BalanceOfClasses(PurchasedRecord[] purchases)
    {
        int[] sizes = [.. purchases.CountBy(purchased => purchased.Record.Label).Select(group => group.Value)];
        double harmonicMean = sizes.Length / sizes.Sum(size => 1.0 / size);
        return harmonicMean / sizes.Average();
    }

    /// <summary>
    /// A record that the model gets wrong is offered much. So even an expensive one stands for fewer sellers than the
    /// rare purchases of records that the model is sure of.
    /// </summary>
    private static double ShareOfAMistake(PurchasedRecord[] purchases, int arrivals)
    {
        double sellers = Math.Min(arrivals, purchases.Sum(purchased => 1 / purchased.BuyProbability));
        double expensiveShare = purchases.Average(purchased => purchased.MaxPriceWeight) / sellers;
        return Math.Max(1.0 / purchases.Length, expensiveShare);
    }

    private static double SumOfSquares(double[] values) => values.Sum(value => value * value);

    private static double Variance(double[] errors, double[] shares, double mean) =>
        errors.Zip(shares, (error, share) => share * (error - mean) * (error - mean)).Sum();

    /// <summary>One imagined mistake and one hit keep it above zero, so that no model is called perfect.</summary>
    private static double BinomialVariance(double errorRate, double records)
    {
        double rate = ((records * Math.Min(1, errorRate)) + 1) / (records + 2);
        return rate * (1 - rate);
    }

    /// <summary>A quantile of the gamma distribution with a mean and a variance.</summary>
    private static double GammaQuantile(double mean, double variance, double chance) =>
        mean > 0 && variance > 0 ? Gamma.InvCDF(mean * mean / variance, mean / variance, chance) : mean;
}
