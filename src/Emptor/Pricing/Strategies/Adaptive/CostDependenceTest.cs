using System.Numerics.Tensors;
using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Pricing.Adaptive;

/// <summary>Weighs the evidence, from 0 to 1, that dear records differ from cheap ones, in their labels or their features.</summary>
internal static class CostDependenceTest
{
    /// <summary>Fewer cheap records than this say too little to compare against.</summary>
    public const int FewestCheap = 20;

    /// <summary>A class with fewer cheap records than this is compared with all of them.</summary>
    private const int FewestInClass = 5;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="cheap">The floor's purchases.</param>
    /// <param name="dear">The purchases that only the draw could make.</param>
    /// <param name="cheapModel">A model fitted to the cheap ones alone.</param>
    /// <param name="suspicion">How clearly the cheap records differ from the pilot, if there is one.</param>
    public static double Weigh(
        LearningProblem problem,
        List<PurchasedRecord> cheap,
        List<PurchasedRecord> dear,
        LinearModel cheapModel,
        double suspicion
    )
    {
        double only = cheap[0].Record.Label;
        if (cheap.TrueForAll(purchased => purchased.Record.Label == only))
        {
            return dear.Exists(purchased => purchased.Record.Label != only) ? 1 : 0;
        }

        // Both statistics are near 1 when the two kinds are alike, and grow with the number of dear records if not.
        // The first has few degrees of freedom and the second many, so the first must rise further to mean anything.
        var (labels, features) = (LabelShift(problem, dear, cheapModel), FeatureShift(problem, cheap, dear));
        if (problem.Pilot is null)
        {
            return Math.Max(Ramp(labels, 3, 7), Ramp(features, 1.3, 2.5));
        }

        // A pilot shows most differences first, so these must be clearer, unless it has already raised a suspicion.
        double byLabels = Ramp(labels, double.Lerp(4, 1, suspicion), double.Lerp(8, 4, suspicion));
        return Math.Max(byLabels, Ramp(features, 2, 3.5));
    }

    public static double Ramp(double value, double from, double to) =>
        value > from ? Math.Min(1, (value - from) / (to - from)) : 0;

    /// <summary>
    /// ‖Σ r‖² / Σ ‖r‖² for the cheap model's residuals r on the dear records. The weights undo most of the
    /// draw's taste for surprises; undoing all of it would leave the test with little power.
    /// </summary>
    private static double LabelShift(LearningProblem problem, List<PurchasedRecord> dear, LinearModel cheapModel)
    {
        var loss = RidgeFit.LossFor(problem);
        double[] scores = new double[problem.Outputs],
            residuals = new double[problem.Outputs],
            sum = new double[problem.Outputs];
        double squares = 0;
        foreach (var purchased in dear)
        {
            var record = purchased.Record;
            cheapModel.Score(record.Features, scores);
            loss.Slopes(scores, record.Label, residuals);
            double weight = 1 / (1 + Math.Pow(purchased.SurpriseFactor, 2.0 / 3));
            TensorPrimitives.MultiplyAdd(residuals, weight, sum, sum);
            squares += weight * weight * TensorPrimitives.SumOfSquares<double>(residuals);
        }

        return TensorPrimitives.SumOfSquares<double>(sum) / squares;
    }

    /// <summary>
    /// How far the dear records of each class lie, together, from the mean of its cheap ones, over how far they would
    /// by chance. Dearer records count for more.
    /// </summary>
    private static double FeatureShift(LearningProblem problem, List<PurchasedRecord> cheap, List<PurchasedRecord> dear)
    {
        double Group(PurchasedRecord purchased) => problem.Task == TaskKind.Regression ? 0 : purchased.Record.Label;
        var cheapByClass = cheap.ToLookup(Group);
        var everyone = new Lazy<Centroid>(() => new Centroid(cheap, problem.Dimension));
        double observed = 0,
            byChance = 0;
        foreach (var group in dear.GroupBy(Group))
        {
            var own = cheapByClass[group.Key].ToList();
            var cloud = own.Count < FewestInClass ? everyone.Value : new Centroid(own, problem.Dimension);
            var sum = new float[problem.Dimension];
            double total = 0;
            foreach (var (record, cost) in group.Select(purchased => (purchased.Record, purchased.Cost)))
            {
                record.Features.AddTo(sum, cost);
                total += cost;
                byChance += cost * cost * cloud.SquaredDistance(record.Features);
            }

            TensorPrimitives.MultiplyAdd(cloud.Mean, (float)-total, sum, sum);
            observed += TensorPrimitives.SumOfSquares<float>(sum);
            byChance += total * total * cloud.VarianceOfMean;
        }

        return observed / byChance;
    }

    /// <summary>The mean of some records' features, and how well it is known.</summary>
    private sealed class Centroid
    {
        private readonly double _meanSquared;

        public Centroid(List<PurchasedRecord> purchases, int dimension)
        {
            Mean = new float[dimension];
            double squares = 0;
            foreach (var record in purchases.Select(purchased => purchased.Record))
            {
                record.Features.AddTo(Mean, 1.0 / purchases.Count);
                squares += record.Features.Norm * record.Features.Norm / purchases.Count;
            }

            _meanSquared = TensorPrimitives.SumOfSquares<float>(Mean);
            VarianceOfMean = Math.Max(0, squares - _meanSquared) / purchases.Count;
        }

        public float[] Mean { get; }

        public double VarianceOfMean { get; }

        public double SquaredDistance(in FeatureVector features) =>
            Math.Max(0, (features.Norm * features.Norm) - (2 * features.Dot(Mean)) + _meanSquared);
    }
}
