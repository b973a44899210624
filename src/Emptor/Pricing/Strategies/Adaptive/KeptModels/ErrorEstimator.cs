using Emptor.Learning;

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

    // A small sample more often lacks hard records than has too many, and a blend is weighed on the same held-out
    // scores. Both flatter the model, by about so many standard errors of a plain sample of that size.
    private const double LinearOptimism = 0.35;
    private const double BlendOptimism = 0.95;
    private const double RegressionOptimism = 0.75;
    private const double OptimismUnderSuspicion = 0.3;

    /// <summary>A blend of all the records has log odds of a mistake that are this much below a fold's.</summary>
    private const double GainOverAFold = 0.15;

    /// <summary>Beyond this many records that gain fades, as the standard error does.</summary>
    private const double RecordsWithFullGain = 300;

    /// <summary>A fold learns from four fifths of the records, so the model may have this share of its error.</summary>
    private const double LeastErrorRatio = 0.92;

    /// <summary>For classes, the unseen term is a mistake on so many purchases of typical weight.</summary>
    private const double UnseenMistakes = 1.3;

    /// <summary>A regression's unseen term has a residual this many times the typical one.</summary>
    private const double UnseenResidual = 2;

    /// <summary>The standard normal's 95th percentile.</summary>
    private const double Z95 = 1.6448536269514722;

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
        var (allShares, coverage) = SellerShares.Of(problem, purchases, arrivals, likeness, errors.IsOfBlend);

        // The errors may be those of a sample of the purchases, so the shares are scaled up to all of them.
        double[] shares = Array.ConvertAll(errors.Rows, row => allShares[row] * purchases.Length / errors.Rows.Length);
        double[] terms = [.. errors.Errors.Zip(shares, (error, share) => error * share * coverage)];
        double heldOut = terms.Sum();

        bool isRegression = problem.Task == TaskKind.Regression;
        bool isBalanced = problem.Goal == Goal.Balanced;
        double records = errors.DistinctRecords * (isBalanced ? BalanceOfClasses(purchases) : 1);
        double variance = isRegression ? Variance(errors.Errors, shares, heldOut) : BinomialVariance(heldOut, records);
        double mean = heldOut + Bias(isRegression, errors.IsOfBlend, variance, records, suspicion);

        double typicalShare = SumOfSquares(shares);

        // Under a balanced goal the heavy records are those of a rare class, and they are often mistaken.
        double mostForAMistake = isBalanced ? 1 : ShareOfAMistake(purchases, arrivals);
        double unseen = isRegression
            ? UnseenResidual * Math.Max(UnseenResidual * mean * typicalShare, terms.Max())
            : Math.Min(UnseenMistakes * typicalShare, mostForAMistake);

        // Copies of one row are right or wrong together.
        double sumVariance = SumOfSquares(terms) * errors.Rows.Length / errors.DistinctRecords;
        double low = LeastErrorRatio * GammaQuantile(heldOut, sumVariance, -Z95);
        double high = GammaQuantile(mean + unseen, sumVariance + (unseen * unseen), Z95);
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

    /// <summary>How far the true error typically lies above the held-out one.</summary>
    private static double Bias(bool isRegression, bool isOfBlend, double variance, double records, double suspicion)
    {
        double standardError = Math.Sqrt(variance / records);
        if (!isOfBlend)
        {
            return (isRegression ? RegressionOptimism : LinearOptimism) * standardError;
        }

        double optimism = (isRegression ? RegressionOptimism : BlendOptimism) + (OptimismUnderSuspicion * suspicion);
        double fading = Math.Min(1, Math.Sqrt(RecordsWithFullGain / records));
        double gain = isRegression ? 0 : GainOverAFold * fading * variance;
        return (optimism * standardError) - gain;
    }

    /// <summary>
    /// A record that the model gets wrong is offered much. So even an expensive one stands for fewer sellers than the
    /// rare purchases of records that the model is sure of.
    /// </summary>
    private static double ShareOfAMistake(PurchasedRecord[] purchases, int arrivals)
    {
        double sellers = Math.Min(arrivals, purchases.Sum(purchased => 1 / purchased.BuyProbability));
        double expensiveShare = purchases.Average(purchased => purchased.MaxPriceWeight) / sellers;
        return Math.Max(UnseenMistakes / purchases.Length, expensiveShare);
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

    /// <summary>
    /// A quantile of the gamma distribution with a mean and a variance, by Wilson and Hilferty's approximation: the
    /// cube root of the sum is nearly normal. <paramref name="z"/> is that quantile of the standard normal.
    /// </summary>
    private static double GammaQuantile(double mean, double variance, double z)
    {
        double rootVariance = mean > 0 ? variance / (9 * mean * mean) : 0;
        double root = 1 - rootVariance + (z * Math.Sqrt(rootVariance));
        return mean * Math.Pow(Math.Max(0, root), 3);
    }
}
