namespace Emptor.Pricing.Adaptive;

/// <summary>What the purchases show of how the number of sellers grows with the price.</summary>
internal static class CostSpread
{
    /// <summary>
    /// Costs whose deviation is this share of their mean count as fully spread. Uniform ones have 0.58.
    /// </summary>
    private const double FullSpread = 0.5;

    /// <summary>Keeps the logarithm of a zero cost finite. It is a share of the max price.</summary>
    private const double Tiny = 1e-6;

    /// <summary>No purchase stands for more sellers than one at this share of the median price does.</summary>
    private const double LeastShareOfMedian = 0.02;

    /// <summary>Limits the estimated power to 2, however close to their prices the costs lie.</summary>
    private const double LeastMeanGap = 0.5;

    /// <summary>From 0, if the cheap sellers all ask the same, to 1, if even a very low price finds some.</summary>
    public static double Of(IEnumerable<PurchasedRecord> purchases)
    {
        var cheap = purchases.Where(purchased => purchased.CostTier == CostTier.Cheap);
        var costs = RunningMoments.Of(cheap.Select(purchased => purchased.Cost));
        return costs.Mean > 0 ? Math.Min(1, costs.Deviation / costs.Mean / FullSpread) : 1;
    }

    /// <summary>
    /// The share of the sellers that each purchase stands for, if cost has nothing to do with the record. A record is
    /// then bought as often as its price finds a seller, which is taken to grow as a power of the price.
    /// </summary>
    public static double[] SharesByPrice(IReadOnlyList<PurchasedRecord> purchases)
    {
        double[] prices = [.. purchases.Select(purchased => Math.Max(Tiny, purchased.Price))];
        double power = EstimatePower(purchases);

        double median = prices.Order().ElementAt(prices.Length / 2);
        double leastPrice = LeastShareOfMedian * median;
        double[] weights = Array.ConvertAll(prices, price => Math.Pow(Math.Max(leastPrice, price), -power));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>
    /// The maximum-likelihood power: one over the mean of ln(price / cost). A zero cost counts as far below its price.
    /// </summary>
    public static double EstimatePower(IReadOnlyList<PurchasedRecord> purchases)
    {
        var gaps = purchases.Where(purchased => !purchased.IsFromPilot).Select(Gap);
        return 1 / Math.Max(LeastMeanGap, gaps.DefaultIfEmpty(1).Average());

        static double Gap(PurchasedRecord purchased) =>
            -Math.Log(Math.Max(Tiny, purchased.Cost / Math.Max(Tiny, purchased.Price)));
    }
}
