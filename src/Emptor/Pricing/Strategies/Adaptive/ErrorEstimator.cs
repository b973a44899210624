using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Pricing.Adaptive;

/// <summary>What the task's metric counts for some purchases.</summary>
/// <param name="Rows">The purchases, by their places. With very many, they are a random part.</param>
/// <param name="HeldOut">Each one's error when it was left out.</param>
/// <param name="Likely">The same, corrected for any bias that leaving it out has.</param>
/// <param name="Least">The same, corrected for the most bias that it could have.</param>
internal sealed record HeldOutErrors(int[] Rows, double[] HeldOut, double[] Likely, double[] Least);

/// <summary>Estimates a model's error on all sellers from the purchases, by importance-weighted cross-validation.</summary>
/// <remarks>
/// Each purchase's error stands for many arrivals. The sum is a few heavy terms and many light ones, so the interval is
/// the gamma interval of Fay and Feuer, whose upper end allows for one more heavy term than was seen.
/// </remarks>
internal static class ErrorEstimator
{
    /// <summary>A dear record that the model is sure of weighs this many times more than one on the boundary.</summary>
    private const double UnsurprisingWeight = 30;

    /// <summary>Where cheap sellers stand for all, the unseen term is that of so many typical purchases.</summary>
    private const double UnseenCheapRecords = 2;

    /// <summary>A regression's unseen term has a residual this many times the typical one.</summary>
    private const double UnseenResidual = 2;

    /// <summary>The standard normal's 95th percentile.</summary>
    private const double Z = 1.6448536269514722;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="purchases">The purchases.</param>
    /// <param name="errors">Their errors.</param>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    /// <param name="likeness">From 0 to 1: how far the cheap sellers can be taken to be like all the others.</param>
    public static ErrorEstimate Estimate(
        LearningProblem problem,
        PurchasedRecord[] purchases,
        HeldOutErrors errors,
        int arrivals,
        double likeness
    )
    {
        var (shares, unseenShare) = SharesByChance(purchases, arrivals);
        if (likeness > 0)
        {
            double[] byPrice = CostSpread.SharesByPrice(purchases);
            shares = [.. shares.Zip(byPrice, (one, other) => double.Lerp(one, other, likeness))];
            unseenShare = double.Lerp(unseenShare, UnseenCheapRecords * byPrice.Sum(share => share * share), likeness);
        }

        if (problem.Goal == Goal.Balanced)
        {
            int classes = purchases.DistinctBy(purchased => purchased.Record.Label).Count();
            shares = Array.ConvertAll(ClassBalance.Equalize(problem, purchases, shares), share => share / classes);
            unseenShare = Math.Max(unseenShare, shares.Max());
        }

        double[] heldOut = Terms(errors.HeldOut);
        bool isRegression = problem.Task == TaskKind.Regression;
        double mean = Terms(errors.Likely).Sum();
        double unseen = (isRegression ? mean * UnseenResidual * UnseenResidual : 1) * unseenShare;

        // With lighter weights it is the tail of the residuals that can hide a heavy term.
        unseen = isRegression ? Math.Max(unseen, likeness * UnseenResidual * heldOut.Max()) : unseen;
        double upper = Math.Max(mean, Limit(heldOut, unseen, Z));
        return new ErrorEstimate(Metric(mean), Metric(Limit(Terms(errors.Least), 0, -Z)), Metric(upper));

        double[] Terms(double[] values) =>
            [.. values.Zip(errors.Rows, (error, row) => error * shares[row] * purchases.Length / errors.Rows.Length)];

        double Metric(double meanError) => isRegression ? Math.Sqrt(meanError) : Math.Min(1, meanError);
    }

    /// <summary>
    /// The share of the sellers that each purchase stands for by its buy probability, and that of one more dear one.
    /// </summary>
    private static (double[] Shares, double Unseen) SharesByChance(PurchasedRecord[] purchases, int arrivals)
    {
        double dearWeight = purchases.Average(purchased => purchased.MaxPriceWeight);
        double[] weights = [.. purchases.Select(purchased => 1 / purchased.BuyProbability)];

        // Sellers who would refuse the max price are beyond any estimate, and are left out once the weights show them.
        double sellers = Math.Min(arrivals, Limit(weights, UnsurprisingWeight * dearWeight, Z));
        return (Array.ConvertAll(weights, weight => weight / sellers), dearWeight / sellers);
    }

    /// <summary>A quantile of the gamma distribution that fits a sum of terms, by Wilson and Hilferty's approximation.</summary>
    private static double Limit(double[] terms, double unseen, double z)
    {
        double mean = terms.Sum() + unseen,
            variance = terms.Sum(term => term * term) + (unseen * unseen);
        double spread = mean > 0 ? variance / (9 * mean * mean) : 0;
        return mean * Math.Pow(Math.Max(0, 1 - spread + (z * Math.Sqrt(spread))), 3);
    }
}
