using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>Turns the linear fit into the model that sellers price by. It stays linear, so any client can.</summary>
internal static class PricingScores
{
    /// <summary>The factor on the scores when a blend is kept, and a higher price would bring more sellers.</summary>
    private const double Softened = 0.4;

    /// <summary>The factor on the scores under a balanced goal, which leaves prices to the classes' rarity.</summary>
    private const double SharpnessWhenBalanced = 0.1;

    /// <summary>
    /// Beyond these log odds, the commonest class's surprise would be at its least, and its uncertainty nearly so.
    /// </summary>
    private const double LongestOdds = 2.2;

    /// <summary>
    /// Scores that mostly say how common each class is make the floor nearly flat, and every rare record a surprise.
    /// </summary>
    /// <param name="model">The linear fit.</param>
    /// <param name="logPriors">The log odds of the classes.</param>
    public static LinearModel ForBalancedGoal(LinearModel model, double[] logPriors) =>
        model.Scaled(SharpnessWhenBalanced).Shifted(LimitOdds(logPriors));

    /// <summary>
    /// Kernels and trees also learn from records that the linear model is sure of, and unequal prices buy fewer
    /// records. So its uncertainty is softened, except where the choice of records is free: when all cost the same, or
    /// when the money must go to a few expensive ones.
    /// </summary>
    public static LinearModel ForBlend(LearningProblem problem, LinearFit fit, IReadOnlyList<PurchasedRecord> purchases)
    {
        bool allCostTheSame =
            purchases.Where(purchased => !purchased.IsFromPilot).DistinctBy(purchased => purchased.Cost).Count() == 1;
        bool choiceIsFree = allCostTheSame && problem.Uses(Mechanism.SharperPricesAtEqualCosts);
        return choiceIsFree ? fit.Model : fit.Model.Scaled(double.Lerp(Softened, 1, fit.CostDependence));
    }

    private static double[] LimitOdds(double[] logPriors)
    {
        if (logPriors is [var logOdds])
        {
            return [Math.Clamp(logOdds, -LongestOdds, LongestOdds)];
        }

        double commonest = logPriors.Max();
        double least = -LongestOdds - Math.Log(logPriors.Length - 1);
        return Array.ConvertAll(logPriors, prior => Math.Max(least, prior - commonest));
    }
}
