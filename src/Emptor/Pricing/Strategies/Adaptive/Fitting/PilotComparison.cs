using System.Numerics.Tensors;
using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Compares the cheap purchases with the pilot. If they lack some kind of record, their mean lies away from the
/// pilot's, and that shows before any money has gone on an expensive record.
/// </summary>
internal sealed class PilotComparison
{
    /// <summary>Only the first purchases count. With more, the floor's own selection would show as a shift.</summary>
    private const int MostCheap = 200;

    /// <summary>
    /// Each pair of records is compared with so many earlier pairs, to learn how far a mean strays by chance.
    /// </summary>
    private const int Partners = 4;

    /// <summary>
    /// A shift in the scores of this many standard deviations may come from the floor's own selection alone.
    /// </summary>
    private const double NegligibleShift = 0.04;

    /// <summary>With so many cheap records for each class, a class of ordinary size would have shown.</summary>
    private const int RecordsToShowAClass = 7;

    /// <summary>A missing class may be expensive, or only rare.</summary>
    private const double MissingClassMismatch = 0.4;

    /// <summary>In standard errors, for the length of a shift among all directions.</summary>
    private static readonly Ramp AnyDirectionRamp = new(2, 6);

    /// <summary>In standard errors, for a shift in one given direction.</summary>
    private static readonly Ramp OneDirectionRamp = new(1.5, 3.5);

    /// <summary>In expensive records of a class that the cheap ones lack.</summary>
    private static readonly Ramp MissingClassRamp = new(0.5, 2);

    private readonly PurchasedRecord[] _cheap;
    private readonly HashSet<double> _missingClasses;

    /// <summary>The cheap records' mean, less the pilot's.</summary>
    private readonly float[] _shift;

    /// <summary>From 0 to 1: how clearly that is more than chance.</summary>
    private readonly double _shiftSignificance;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="cheap">The floor's purchases.</param>
    /// <param name="model">The last linear fit.</param>
    public PilotComparison(LearningProblem problem, PilotMean pilot, List<PurchasedRecord> cheap, LinearModel model)
    {
        _cheap = [.. cheap.Take(MostCheap)];
        _missingClasses = MissingClasses(problem, cheap);

        // The floor buys a record as often as its price finds a seller, which these weights undo.
        double[] weights = CostSpread.SharesByPrice(_cheap);
        _shift = Array.ConvertAll(pilot.Values, mean => -mean);
        foreach (var (purchased, weight) in _cheap.Zip(weights))
        {
            purchased.Record.Features.AddTo(_shift, weight);
        }

        _shiftSignificance = AnyDirectionRamp.At(FeatureShift(pilot, weights));
        double byScores = OneDirectionRamp.At(ScoreShift(pilot, cheap, model));
        double byClasses = _missingClasses.Count > 0 ? MissingClassMismatch : 0;
        Mismatch = Math.Max(_shiftSignificance, Math.Max(byScores, byClasses));
    }

    /// <summary>From 0 to 1: how clearly the cheap records lack something that the pilot has.</summary>
    public double Mismatch { get; }

    /// <summary>
    /// From 0 to 1: how clearly the expensive records are what the cheap ones lack. If the pilot is merely unlike the
    /// sellers, they are not.
    /// </summary>
    public double ConfirmedBy(IReadOnlyList<PurchasedRecord> expensive)
    {
        var cheap = RunningMoments.Of(_cheap.Select(AlongShift));
        double towardPilot = expensive.Sum(purchased => purchased.Cost * (cheap.Mean - AlongShift(purchased)));
        double standardError = cheap.Deviation * Math.Sqrt(expensive.Sum(purchased => purchased.Cost * purchased.Cost));
        double byFeatures = Math.Min(_shiftSignificance, OneDirectionRamp.At(towardPilot / standardError));

        int inMissingClasses = expensive.Count(purchased => _missingClasses.Contains(purchased.Record.Label));
        double byClasses = MissingClassRamp.At(inMissingClasses);
        return Math.Max(byFeatures, byClasses);
    }

    /// <summary>
    /// By how many standard errors the cheap records' mean score differs from the pilot's. If cost follows the label,
    /// the shift lies in this one direction, where it shows sooner than among all of them.
    /// </summary>
    private static double ScoreShift(PilotMean pilot, List<PurchasedRecord> cheap, LinearModel model)
    {
        if (model.Outputs > 1)
        {
            return 0;
        }

        float[] direction = model.Parameters[..model.Dimension].ToArray();
        double[] scores = [.. cheap.Select(purchased => purchased.Record.Features.Dot(direction))];
        double[] weights = CostSpread.SharesByPrice(cheap);
        double mean = TensorPrimitives.Dot<double>(scores, weights);
        double variance = scores.Zip(weights, (score, weight) => weight * (score - mean) * (score - mean)).Sum();
        double varianceOfMean = scores.Zip(weights, (score, weight) => Math.Pow(weight * (score - mean), 2)).Sum();

        // The pilot's mean has sampling noise too, and a negligible shift counts as noise.
        double otherNoise = variance * ((1.0 / pilot.Rows) + (NegligibleShift * NegligibleShift));
        double pilotMean = TensorPrimitives.Dot<float>(pilot.Values, direction);
        return Math.Abs(mean - pilotMean) / Math.Sqrt(varianceOfMean + otherNoise);
    }

    /// <summary>The classes that no cheap record has, once a class of ordinary size would have shown.</summary>
    private static HashSet<double> MissingClasses(LearningProblem problem, List<PurchasedRecord> cheap)
    {
        int classes = problem.Task == TaskKind.Regression ? 0 : Math.Max(2, problem.Outputs);
        if (cheap.Count < RecordsToShowAClass * classes)
        {
            return [];
        }

        var allLabels = Enumerable.Range(0, classes).Select(label => (double)label);
        return [.. allLabels.Except(cheap.Select(purchased => purchased.Record.Label))];
    }

    private double AlongShift(PurchasedRecord purchased) => purchased.Record.Features.Dot(_shift);

    /// <summary>By how many standard errors the shift's squared length exceeds what chance would give.</summary>
    private double FeatureShift(PilotMean pilot, double[] weights)
    {
        var (trace, traceOfSquare) = CovarianceTraces();
        double inverseSampleSize = TensorPrimitives.SumOfSquares<double>(weights) + (1.0 / pilot.Rows);
        double expected = inverseSampleSize * trace;
        double standardError = inverseSampleSize * Math.Sqrt(2 * traceOfSquare);
        double excess = TensorPrimitives.SumOfSquares<float>(_shift) - expected;
        return excess / standardError;
    }

    /// <summary>Estimates tr(Σ) and tr(Σ²) for the covariance Σ of the cheap records.</summary>
    /// <remarks>
    /// For the differences d and e within two separate pairs of records, ‖d‖² / 2 has the mean tr(Σ), and (d·e)² / 4
    /// has the mean tr(Σ²).
    /// </remarks>
    private (double Trace, double TraceOfSquare) CovarianceTraces()
    {
        var difference = new float[_shift.Length];
        List<double> squares = [];
        List<double> crossSquares = [];
        for (int first = 0; first + 1 < _cheap.Length; first += 2)
        {
            Array.Clear(difference);
            _cheap[first].Record.Features.AddTo(difference, 1);
            _cheap[first + 1].Record.Features.AddTo(difference, -1);
            squares.Add(TensorPrimitives.SumOfSquares<float>(difference) / 2);
            int firstPartner = Math.Max(0, first - (2 * Partners));
            for (int other = firstPartner; other < first; other += 2)
            {
                double cross =
                    _cheap[other].Record.Features.Dot(difference) - _cheap[other + 1].Record.Features.Dot(difference);
                crossSquares.Add(cross * cross / 4);
            }
        }

        return (squares.Average(), crossSquares.Average());
    }
}
