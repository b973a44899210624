using System.Numerics.Tensors;
using Emptor.Learning;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Compares the cheap purchases with the pilot. If they lack some kind of record, their mean lies away from the
/// pilot's, and that shows before any money has gone on an expensive record.
/// </summary>
internal static class PilotComparison
{
    /// <summary>Only the first purchases count. With more, the floor's own selection would show as a shift.</summary>
    private const int MostCheap = 200;

    /// <summary>In standard errors, for the length of a shift among all directions. That has a long tail.</summary>
    private static readonly Ramp AnyDirectionRamp = new(3, 7);

    /// <summary>In standard errors, for a shift in one given direction.</summary>
    private static readonly Ramp OneDirectionRamp = new(1.5, 3.5);

    /// <summary>From 0 to 1: how clearly the cheap records lack something that the pilot has.</summary>
    /// <param name="problem">The shape of the records, and any pilot.</param>
    /// <param name="cheap">The floor's purchases.</param>
    /// <param name="model">The last linear fit.</param>
    public static double Mismatch(LearningProblem problem, List<PurchasedRecord> cheap, LinearModel model)
    {
        if (problem.Pilot is not { } pilot)
        {
            return 0;
        }

        var first = WithoutCopies([.. cheap.Take(MostCheap)], problem.Layout);
        if (first.Length < LieScreen.FewestRecords)
        {
            return 0;
        }

        var features = Array.ConvertAll(first, purchased => purchased.Record.Features);

        // The floor buys a record as often as its price finds a seller, which these weights undo.
        double[] weights = CostSpread.SharesByPrice(first);
        double ofFeatures = problem.Uses(Mechanism.PilotFeatures) ? FeatureShift(pilot, features, weights) : 0;
        double ofScores = problem.Uses(Mechanism.PilotScores) ? ScoreShift(pilot, features, weights, model) : 0;

        // A missing class is as likely to be rare as to be expensive.
        double byClasses = CostDependenceTest.MissingClasses(problem, cheap).Count > 0 ? 0.5 : 0;
        return Math.Max(byClasses, Math.Max(AnyDirectionRamp.At(ofFeatures), OneDirectionRamp.At(ofScores)));
    }

    /// <summary>Copies would move the mean, and no price would mend that.</summary>
    private static PurchasedRecord[] WithoutCopies(PurchasedRecord[] purchases, FeatureLayout layout)
    {
        int?[] originals = Copies.Find(purchases, layout);
        return [.. purchases.Where((_, row) => originals[row] is null)];
    }

    /// <summary>
    /// By how many standard errors the records' mean score differs from the pilot's. If cost follows the label, the
    /// shift lies in this one direction, where it shows sooner than among all of them.
    /// </summary>
    private static double ScoreShift(PilotMean pilot, FeatureVector[] records, double[] weights, LinearModel model)
    {
        if (model.Outputs > 1)
        {
            return 0;
        }

        float[] direction = model.Parameters[..model.Dimension].ToArray();
        double[] scores = Array.ConvertAll(records, features => features.Dot(direction));
        double mean = TensorPrimitives.Dot<double>(scores, weights);
        double variance = scores.Zip(weights, (score, weight) => weight * (score - mean) * (score - mean)).Sum();
        double varianceOfMean = scores.Zip(weights, (score, weight) => Math.Pow(weight * (score - mean), 2)).Sum();
        double pilotMean = TensorPrimitives.Dot<float>(pilot.Values, direction);
        return Math.Abs(mean - pilotMean) / Math.Sqrt(varianceOfMean + (variance / pilot.Rows));
    }

    /// <summary>
    /// By how many standard errors the squared distance between the two means exceeds what chance would give. That is
    /// Bai and Saranadasa's test (1996), which holds with more features than records.
    /// </summary>
    private static double FeatureShift(PilotMean pilot, FeatureVector[] records, double[] weights)
    {
        float[] shift = Array.ConvertAll(pilot.Values, mean => -mean);
        foreach (var (features, weight) in records.Zip(weights))
        {
            features.AddTo(shift, weight);
        }

        var (trace, traceOfSquare) = CovarianceTraces(records, shift.Length);
        double inverseSampleSize = TensorPrimitives.SumOfSquares<double>(weights) + (1.0 / pilot.Rows);
        double excess = TensorPrimitives.SumOfSquares<float>(shift) - (inverseSampleSize * trace);
        return excess / (inverseSampleSize * Math.Sqrt(2 * traceOfSquare));
    }

    /// <summary>Estimates tr(Σ) and tr(Σ²) for the covariance Σ of the records.</summary>
    /// <remarks>
    /// For the differences d and e within two separate pairs of records, ‖d‖² / 2 has the mean tr(Σ), and (d·e)² / 4
    /// has the mean tr(Σ²).
    /// </remarks>
    private static (double Trace, double TraceOfSquare) CovarianceTraces(FeatureVector[] records, int dimension)
    {
        var difference = new float[dimension];
        List<double> squares = [];
        List<double> crossSquares = [];
        for (int first = 0; first + 1 < records.Length; first += 2)
        {
            Array.Clear(difference);
            records[first].AddTo(difference, 1);
            records[first + 1].AddTo(difference, -1);
            squares.Add(TensorPrimitives.SumOfSquares<float>(difference) / 2);
            for (int other = 0; other < first; other += 2)
            {
                double cross = records[other].Dot(difference) - records[other + 1].Dot(difference);
                crossSquares.Add(cross * cross / 4);
            }
        }

        return (squares.Average(), crossSquares.Average());
    }
}
