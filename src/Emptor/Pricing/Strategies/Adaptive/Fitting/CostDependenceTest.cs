using System.Numerics.Tensors;
using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>Tests whether expensive records differ from cheap ones, in their labels or in their features.</summary>
/// <remarks>
/// Both statistics are near 1 when the two kinds are alike, and grow with the number of expensive records if not. That
/// of the labels has few degrees of freedom and that of the features many, so the first must rise further to mean
/// anything.
/// </remarks>
internal static class CostDependenceTest
{
    /// <summary>Fewer cheap records than this say too little to compare against.</summary>
    public const int FewestCheap = 20;

    /// <summary>A class with fewer cheap records than this is compared with all of them.</summary>
    private const int FewestInClass = 5;

    /// <summary>
    /// The weights undo most of the main lottery's preference for surprising labels. Undoing all of it, with a power of
    /// 1, would leave the test too weak.
    /// </summary>
    private const double SurpriseCorrection = 2.0 / 3;

    private static readonly Ramp LabelRamp = new(3, 7);
    private static readonly Ramp FeatureRamp = new(1.3, 2.5);

    // A pilot shows most differences first, so with one these must be clearer, unless it has already shown a mismatch.
    private static readonly Ramp LabelRampWithPilot = new(4, 8);
    private static readonly Ramp LabelRampAfterMismatch = new(1, 4);
    private static readonly Ramp FeatureRampWithPilot = new(2, 3.5);

    /// <summary>From 0 to 1: how clearly they differ.</summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="cheap">The floor's purchases.</param>
    /// <param name="expensive">The purchases that only the main lottery could make.</param>
    /// <param name="cheapModel">A model fitted to the cheap ones alone.</param>
    /// <param name="pilotMismatch">How clearly the cheap records differ from the pilot, if there is one.</param>
    public static double Measure(
        LearningProblem problem,
        List<PurchasedRecord> cheap,
        List<PurchasedRecord> expensive,
        LinearModel cheapModel,
        double pilotMismatch
    )
    {
        double firstLabel = cheap[0].Record.Label;
        bool cheapHaveOneLabel = cheap.TrueForAll(purchased => purchased.Record.Label == firstLabel);
        if (cheapHaveOneLabel)
        {
            return expensive.Exists(purchased => purchased.Record.Label != firstLabel) ? 1 : 0;
        }

        double labelShift = LabelShift(problem, expensive, cheapModel);
        double featureShift = FeatureShift(problem, cheap, expensive);
        if (problem.Pilot is null)
        {
            return Math.Max(LabelRamp.At(labelShift), FeatureRamp.At(featureShift));
        }

        var labelRamp = LabelRampWithPilot.Toward(LabelRampAfterMismatch, pilotMismatch);
        return Math.Max(labelRamp.At(labelShift), FeatureRampWithPilot.At(featureShift));
    }

    /// <summary>‖Σ r‖² / Σ ‖r‖² for the cheap model's weighted residuals r on the expensive records.</summary>
    private static double LabelShift(LearningProblem problem, List<PurchasedRecord> expensive, LinearModel cheapModel)
    {
        var loss = RidgeFit.LossFor(problem);
        var scores = new double[problem.Outputs];
        var residuals = new double[problem.Outputs];
        var sum = new double[problem.Outputs];
        double sumOfSquares = 0;
        foreach (var purchased in expensive)
        {
            var record = purchased.Record;
            cheapModel.Score(record.Features, scores);
            loss.Slopes(scores, record.Label, residuals);
            double weight = 1 / (1 + Math.Pow(purchased.SurpriseFactor, SurpriseCorrection));
            TensorPrimitives.MultiplyAdd(residuals, weight, sum, sum);
            sumOfSquares += weight * weight * TensorPrimitives.SumOfSquares<double>(residuals);
        }

        return TensorPrimitives.SumOfSquares<double>(sum) / sumOfSquares;
    }

    /// <summary>
    /// How far the expensive records of each class lie, together, from the mean of its cheap ones, divided by how far
    /// they would by chance. Each record is weighted by its cost.
    /// </summary>
    private static double FeatureShift(
        LearningProblem problem,
        List<PurchasedRecord> cheap,
        List<PurchasedRecord> expensive
    )
    {
        var cheapByClass = cheap.ToLookup(ClassOf);
        var centroidOfAll = new Lazy<Centroid>(() => new Centroid(cheap, problem.Dimension));
        double observed = 0;
        double byChance = 0;
        foreach (var expensiveInClass in expensive.GroupBy(ClassOf))
        {
            var cheapInClass = cheapByClass[expensiveInClass.Key].ToList();
            bool hasEnough = cheapInClass.Count >= FewestInClass;
            var centroid = hasEnough ? new Centroid(cheapInClass, problem.Dimension) : centroidOfAll.Value;

            // The shift is Σ cost · (x − mean).
            var shift = new float[problem.Dimension];
            double totalCost = 0;
            foreach (var (record, cost) in expensiveInClass)
            {
                record.Features.AddTo(shift, cost);
                totalCost += cost;
                byChance += cost * cost * centroid.SquaredDistance(record.Features);
            }

            TensorPrimitives.MultiplyAdd(centroid.Mean, (float)-totalCost, shift, shift);
            observed += TensorPrimitives.SumOfSquares<float>(shift);
            byChance += totalCost * totalCost * centroid.VarianceOfMean;
        }

        return observed / byChance;

        // A regression's records all count as one class.
        double ClassOf(PurchasedRecord purchased) => problem.Task == TaskKind.Regression ? 0 : purchased.Record.Label;
    }
}
