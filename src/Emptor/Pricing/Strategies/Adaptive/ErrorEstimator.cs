using Emptor.Learning;
using Emptor.Records;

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
    /// <summary>A dear record that the model is sure of weighs this many times more than one on the boundary.</summary>
    private const double UnsurprisingWeight = 30;

    /// <summary>Where cheap sellers stand for all, the unseen term is that of so many typical purchases.</summary>
    private const double UnseenCheapRecords = 2;

    /// <summary>A regression's unseen term has a residual this many times the typical one.</summary>
    private const double UnseenResidual = 2;

    /// <summary>The standard normal's 95th percentile.</summary>
    private const double Z95 = 1.6448536269514722;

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
        var shares = SharesByChance(purchases, arrivals);
        if (likeness > 0)
        {
            shares = MixWithSharesByPrice(shares, purchases, likeness);
        }

        if (problem.Goal == Goal.Balanced)
        {
            shares = BalanceClasses(shares, problem, purchases);
        }

        bool isRegression = problem.Task == TaskKind.Regression;
        double[] heldOutTerms = WeightedTerms(errors.HeldOut);
        double mean = WeightedTerms(errors.Likely).Sum();
        double unseenTerm = isRegression ? UnseenRegressionTerm(mean, heldOutTerms, shares, likeness) : shares.Unseen;
        double low = GammaQuantile(WeightedTerms(errors.Least), unseenTerm: 0, -Z95);
        double high = Math.Max(mean, GammaQuantile(heldOutTerms, unseenTerm, Z95));
        return new ErrorEstimate(Metric(mean), Metric(low), Metric(high));

        // The errors may be those of a sample of the purchases, so the terms are scaled up to all of them.
        double[] WeightedTerms(double[] values) => [.. values.Zip(errors.Rows, WeightedTerm)];

        double WeightedTerm(double error, int row) =>
            error * shares.ByPurchase[row] * purchases.Length / errors.Rows.Length;

        double Metric(double meanError) => isRegression ? Math.Sqrt(meanError) : Math.Min(1, meanError);
    }

    /// <summary>The shares that follow from the buy probabilities. The unseen purchase is a dear one.</summary>
    private static SellerShares SharesByChance(PurchasedRecord[] purchases, int arrivals)
    {
        double dearWeight = purchases.Average(purchased => purchased.MaxPriceWeight);
        double[] weights = [.. purchases.Select(purchased => 1 / purchased.BuyProbability)];

        // Sellers who would refuse the max price are beyond any estimate, and are left out once the weights show them.
        double mostWilling = GammaQuantile(weights, UnsurprisingWeight * dearWeight, Z95);
        double sellers = Math.Min(arrivals, mostWilling);
        return new SellerShares(Array.ConvertAll(weights, weight => weight / sellers), dearWeight / sellers);
    }

    /// <summary>Moves the shares toward those that would hold if cost had nothing to do with the record.</summary>
    private static SellerShares MixWithSharesByPrice(SellerShares shares, PurchasedRecord[] purchases, double likeness)
    {
        double[] byPrice = CostSpread.SharesByPrice(purchases);
        double typicalShare = byPrice.Sum(share => share * share);
        double[] mixed = [.. shares.ByPurchase.Zip(byPrice, (from, to) => double.Lerp(from, to, likeness))];
        return new SellerShares(mixed, double.Lerp(shares.Unseen, UnseenCheapRecords * typicalShare, likeness));
    }

    /// <summary>Gives each class that was bought the same total share.</summary>
    private static SellerShares BalanceClasses(
        SellerShares shares,
        LearningProblem problem,
        PurchasedRecord[] purchases
    )
    {
        int classes = purchases.DistinctBy(purchased => purchased.Record.Label).Count();
        double[] withinClass = ClassBalance.Equalize(problem, purchases, shares.ByPurchase);
        double[] balanced = Array.ConvertAll(withinClass, share => share / classes);
        return new SellerShares(balanced, Math.Max(shares.Unseen, balanced.Max()));
    }

    private static double UnseenRegressionTerm(double mean, double[] heldOutTerms, SellerShares shares, double likeness)
    {
        double fromHeavyWeight = mean * UnseenResidual * UnseenResidual * shares.Unseen;

        // With lighter weights it is the tail of the residuals that can hide a heavy term.
        double fromLongTail = likeness * UnseenResidual * heldOutTerms.Max();
        return Math.Max(fromHeavyWeight, fromLongTail);
    }

    /// <summary>
    /// A quantile of the gamma distribution that fits a sum of terms, by Wilson and Hilferty's approximation: the cube
    /// root of the sum is nearly normal. <paramref name="z"/> is that quantile of the standard normal.
    /// </summary>
    private static double GammaQuantile(double[] terms, double unseenTerm, double z)
    {
        double mean = terms.Sum() + unseenTerm;
        double variance = terms.Sum(term => term * term) + (unseenTerm * unseenTerm);
        double rootVariance = mean > 0 ? variance / (9 * mean * mean) : 0;
        double root = 1 - rootVariance + (z * Math.Sqrt(rootVariance));
        return mean * Math.Pow(Math.Max(0, root), 3);
    }

    /// <param name="ByPurchase">The share of the sellers that each purchase stands for.</param>
    /// <param name="Unseen">The share of one more purchase, which the upper end of the interval allows for.</param>
    private readonly record struct SellerShares(double[] ByPurchase, double Unseen);
}
