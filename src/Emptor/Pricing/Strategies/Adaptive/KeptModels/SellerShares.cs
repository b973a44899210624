using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>The share of all sellers that each purchase stands for.</summary>
internal static class SellerShares
{
    // Where the purchases stand for fewer sellers than came, the missing ones are mostly records that the model is
    // sure of, since those are offered least. So the shares add up to a power of the part that is accounted for.
    private const double CoveragePower = 0.3;

    private static readonly Ramp SpreadRamp = new(0.85, 1);

    /// <summary>
    /// From 0 to 1: how much reason there is to think that the cheap sellers differ from the others. To widen an
    /// interval takes half the evidence that it takes to move the money.
    /// </summary>
    public static double Suspicion(double costDependence, double pilotMismatch) =>
        Math.Min(1, 2 * Math.Max(costDependence, pilotMismatch));

    /// <summary>
    /// From 0 to 1: how far the cheap sellers stand for the others, if nothing sets them apart. They do where even a
    /// very low price finds some.
    /// </summary>
    public static double Likeness(PurchasedRecord[] purchases, double suspicion) =>
        SpreadRamp.At(CostSpread.Of(purchases)) * (1 - suspicion);

    /// <summary>
    /// In general a purchase stands for 1/q sellers, which a few expensive ones make noisy. With the likeness, the
    /// shares move toward those that would hold if cost had nothing to do with the record.
    /// </summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    /// <param name="likeness">The result of <see cref="Likeness"/>.</param>
    /// <returns>Shares that add up to 1, and the part of the sellers that they are taken to cover.</returns>
    public static (double[] Shares, double Coverage) Of(
        LearningProblem problem,
        PurchasedRecord[] purchases,
        int arrivals,
        double likeness
    )
    {
        double[] byChance = Array.ConvertAll(purchases, purchased => 1 / purchased.BuyProbability);
        double[] byPrice = CostSpread.SharesByPrice(purchases);
        double[] weights = [.. byChance.Zip(byPrice, Mix)];
        weights = [.. weights.Zip(purchases, (weight, purchased) => weight * purchased.Reliability)];
        if (problem.Goal == Goal.Balanced)
        {
            weights = ClassBalance.Equalize(problem, purchases, weights);
        }

        double total = weights.Sum();
        double power = problem.Task == TaskKind.Regression ? 0 : CoveragePower;
        double coverage = Math.Pow(byChance.Sum() / arrivals, power * (1 - likeness));
        return (Array.ConvertAll(weights, weight => weight / total), coverage);

        double Mix(double chance, double price) => Math.Pow(chance, 1 - likeness) * Math.Pow(price, likeness);
    }
}
