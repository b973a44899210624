using Emptor.Learning;
using Emptor.Learning.Algebra;

namespace Emptor.Pricing.Adaptive;

/// <summary>Moves a model's intercepts to fit the purchases under their full importance weights.</summary>
/// <remarks>
/// When one class is expensive, the purchases misstate how common it is, and the bias lands on the intercepts. Full
/// weights remove it but are too noisy to fit every coefficient by; a few intercepts can bear them.
/// </remarks>
internal static class InterceptCalibration
{
    /// <summary>One over the prior variance of a shift in log odds.</summary>
    private const double Penalty = 0.25;

    /// <summary>How much of the move to make, from 0 to 1. A balanced goal always needs all of it.</summary>
    public static double Strength(LearningProblem problem, double costDependence) =>
        problem switch
        {
            { Task: TaskKind.Regression } => 0,
            { Goal: Goal.Balanced } => 1,
            _ => problem.Uses(Mechanism.Calibration) ? costDependence : 0,
        };

    /// <param name="problem">The shape of the records.</param>
    /// <param name="model">The fitted model.</param>
    /// <param name="costDependence">From 0 to 1: how clearly expensive records teach what cheap ones cannot.</param>
    public static LinearModel Apply(
        LearningProblem problem,
        LinearModel model,
        IReadOnlyList<PurchasedRecord> purchases,
        double costDependence
    )
    {
        double strength = Strength(problem, costDependence);
        if (strength == 0 || purchases.Count == 0)
        {
            return model;
        }

        int outputs = model.Outputs;
        var scores = new double[purchases.Count * outputs];
        foreach (var (index, purchased) in purchases.Index())
        {
            var record = purchased.Record;
            model.Score(record.Features, scores.AsSpan(index * outputs, outputs));
        }

        double[] shifts = Shifts(problem, purchases, scores, costDependence);
        return model.Shifted(Array.ConvertAll(shifts, shift => strength * shift));
    }

    /// <summary>
    /// The whole move of each intercept, for a model that gives the purchases these scores, row after row.
    /// </summary>
    public static double[] Shifts(
        LearningProblem problem,
        IReadOnlyList<PurchasedRecord> purchases,
        double[] scores,
        double costDependence
    )
    {
        bool isBalanced = problem.Goal == Goal.Balanced;
        double[] weights = isBalanced ? BalancedWeights(problem, purchases, costDependence) : FullWeights(purchases);
        double scale = weights.Sum() / weights.Sum(weight => weight * weight);
        return ClassShifts(purchases, scores, Array.ConvertAll(weights, weight => weight * scale), problem.Outputs);
    }

    /// <summary>
    /// The importance weights, each times its record's uncertainty. That depends on no label, so it adds no bias, and
    /// it shrinks the huge weights of records far from the boundary.
    /// </summary>
    private static double[] FullWeights(IReadOnlyList<PurchasedRecord> purchases) =>
        [.. purchases.Select(purchased => purchased.Uncertainty / purchased.BuyProbability)];

    private static double[] BalancedWeights(
        LearningProblem problem,
        IReadOnlyList<PurchasedRecord> purchases,
        double costDependence
    )
    {
        double[] byCost = [.. purchases.Select(purchased => Math.Pow(purchased.BuyProbability, -costDependence))];
        return ClassBalance.Equalize(problem, purchases, byCost);
    }

    /// <summary>Finds the shifts with the least penalised log loss.</summary>
    /// <remarks>
    /// The weights sum to the effective sample size, so the penalty holds back a shift that few records support.
    /// </remarks>
    private static double[] ClassShifts(
        IReadOnlyList<PurchasedRecord> purchases,
        double[] scores,
        double[] weights,
        int outputs
    )
    {
        var shifted = new double[outputs];
        var slopes = new double[outputs];
        var shifts = new float[outputs];
        Lbfgs.Minimize(Evaluate, shifts, tolerance: 1e-3, mostSteps: 30);
        return Array.ConvertAll(shifts, shift => (double)shift);

        double Evaluate(ReadOnlySpan<float> point, Span<float> gradient)
        {
            double value = 0;
            for (int output = 0; output < outputs; output++)
            {
                gradient[output] = (float)(Penalty * point[output]);
                value += Penalty * point[output] * point[output] / 2;
            }

            for (int i = 0; i < weights.Length; i++)
            {
                for (int output = 0; output < outputs; output++)
                {
                    shifted[output] = scores[(i * outputs) + output] + point[output];
                }

                value += weights[i] * Loss.Logistic.ValueAndSlopes(shifted, purchases[i].Record.Label, slopes);
                for (int output = 0; output < outputs; output++)
                {
                    gradient[output] += (float)(weights[i] * slopes[output]);
                }
            }

            return value;
        }
    }
}
