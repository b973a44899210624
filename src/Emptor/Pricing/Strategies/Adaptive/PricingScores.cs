using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>Turns the linear fit into the model that sellers price by. It stays linear, so any client can.</summary>
internal static class PricingScores
{
    /// <summary>The factor on the scores when a blend is kept, and a higher price would bring more sellers.</summary>
    private const double Softened = 0.4;

    /// <summary>The factor while the linear model predicts little, so that its uncertainty is mostly noise.</summary>
    private const double Softest = 0.05;

    /// <summary>From this <see cref="ProgressiveValidation.Skill"/> on, its uncertainty is trusted in full.</summary>
    private const double FullSkill = 0.25;

    /// <summary>So few costs can look alike by chance.</summary>
    private const double FewCosts = 3;

    /// <summary>The factor where choosing among records costs nothing.</summary>
    private const double Sharpest = 0.8;

    /// <summary>The factor where lies leave money for only a few records, each at a high price.</summary>
    private const double AmongLies = 1.2;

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
    public static LinearModel ForBlend(
        LinearFit fit,
        ProgressiveValidation validation,
        IReadOnlyList<PurchasedRecord> purchases,
        double lieRisk
    )
    {
        double trust = Math.Clamp(validation.Skill / FullSkill, 0, 1);
        double softened = double.Lerp(Softest, Softened, trust);
        int costs = purchases.Count(purchased => !purchased.IsFromPilot);
        double spread = Math.Min(1, CostSpread.Of(purchases) + (FewCosts / Math.Max(1, costs)));
        double costOfChoosing = spread * (1 - fit.CostDependence);
        double amongHonest = double.Lerp(Sharpest, softened, costOfChoosing);
        return fit.Model.Scaled(double.Lerp(amongHonest, AmongLies, lieRisk));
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
