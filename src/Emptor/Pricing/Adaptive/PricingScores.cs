using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Pricing.Adaptive;

/// <summary>Turns the linear fit into the model that sellers price by. It stays linear, so any client can.</summary>
internal static class PricingScores
{
    /// <summary>The factor on the scores when a blend is kept, and a higher price would bring more sellers.</summary>
    private const double Softest = 0.4;

    /// <summary>The factor where choosing among records costs nothing.</summary>
    private const double Sharpest = 0.8;

    /// <summary>The factor on the scores under a balanced goal, which leaves prices to the classes' rarity.</summary>
    private const double SharpnessWhenBalanced = 0.1;

    /// <summary>
    /// Beyond these log odds, the commonest class's surprise would be at its least, and its doubt nearly so.
    /// </summary>
    private const double LongestOdds = 2.2;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="learner">The kind of model that is kept.</param>
    /// <param name="fit">The linear fit.</param>
    /// <param name="holdings">The purchases.</param>
    /// <param name="logPriors">Under a balanced goal, the log odds of the classes.</param>
    public static LinearModel From(
        LearningProblem problem, LearnerKind learner, Fit fit, IEnumerable<Holding> holdings, double[]? logPriors)
    {
        // Scores that mostly say how common each class is make the floor nearly flat, and every rare record a surprise.
        if (logPriors is not null)
        {
            return fit.Model.Scaled(SharpnessWhenBalanced).Shifted(Bound(logPriors));
        }

        bool softens = learner != LearnerKind.Linear && problem.Task != TaskKind.Regression;
        return softens ? fit.Model.Scaled(Sharpness(fit, holdings)) : fit.Model;
    }

    /// <summary>
    /// Kernels and trees also learn from records that the linear model is sure of, and unequal prices buy fewer
    /// records. So its doubt is softened, except where the choice of records is free: when all cost the same, or when
    /// the money must go to a few dear ones.
    /// </summary>
    private static double Sharpness(Fit fit, IEnumerable<Holding> holdings) =>
        double.Lerp(Sharpest, Softest, CostSpread.Of(holdings) * (1 - fit.Evidence));

    private static double[] Bound(double[] logPriors)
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
