using System.Numerics.Tensors;
using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Compares the cheap purchases with the pilot. If they lack some kind of record, their mean lies away from the
/// pilot's, and that shows before any money has gone on a dear record.
/// </summary>
internal sealed class PilotComparison
{
    /// <summary>Only the first purchases count. With more, the floor's own taste would show as a shift.</summary>
    private const int MostCheap = 200;

    /// <summary>Each record is paired with so many others, to learn how far a mean strays by chance.</summary>
    private const int Partners = 4;

    /// <summary>
    /// A shift in the scores of this many of their deviations may be no more than the floor's own taste.
    /// </summary>
    private const double NegligibleShift = 0.04;

    private const int RecordsToShowAClass = 7;

    /// <summary>A missing class may be dear, or only rare.</summary>
    private const double MissingClassSuspicion = 0.4;

    private readonly PurchasedRecord[] _cheap;
    private readonly HashSet<double> _missingClasses;

    /// <summary>The cheap records' mean, less the pilot's.</summary>
    private readonly float[] _shift;

    /// <summary>From 0 to 1: how clearly that is more than chance.</summary>
    private readonly double _strength;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="pilot">The pilot.</param>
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

        // By chance the shift's squared length would be about `expected`, give or take `deviation`.
        var (variance, crossSquares) = Spread();
        double share = TensorPrimitives.SumOfSquares<double>(weights) + (1.0 / pilot.Rows);
        double expected = share * variance;
        double deviation = share * Math.Sqrt(2 * crossSquares);
        double excess = TensorPrimitives.SumOfSquares<float>(_shift) - expected;
        _strength = CostDependenceTest.Ramp(excess / deviation, 2, 6);

        double byScores = CostDependenceTest.Ramp(ScoreShift(pilot, cheap, model), 1.5, 3.5);
        double byClasses = _missingClasses.Count > 0 ? MissingClassSuspicion : 0;
        PilotMismatch = Math.Max(_strength, Math.Max(byScores, byClasses));
    }

    /// <summary>From 0 to 1: how clearly the cheap records lack something that the pilot has.</summary>
    public double PilotMismatch { get; }

    /// <summary>
    /// From 0 to 1: how clearly the dear records are what the cheap ones lack. If the pilot is merely unlike the
    /// sellers, they are not.
    /// </summary>
    public double ConfirmedBy(IReadOnlyList<PurchasedRecord> dear)
    {
        var cheap = RunningMoments.Of(_cheap.Select(purchased => purchased.Record.Features.Dot(_shift)));
        double towardPilot = dear.Sum(purchased =>
            purchased.Cost * (cheap.Mean - purchased.Record.Features.Dot(_shift))
        );
        double byChance = cheap.Deviation * Math.Sqrt(dear.Sum(purchased => purchased.Cost * purchased.Cost));
        double byFeatures = Math.Min(_strength, CostDependenceTest.Ramp(towardPilot / byChance, 1.5, 3.5));
        double byClasses = CostDependenceTest.Ramp(
            dear.Count(purchased => _missingClasses.Contains(purchased.Record.Label)),
            0.5,
            2
        );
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
        double ownNoise = scores.Zip(weights, (score, weight) => Math.Pow(weight * (score - mean), 2)).Sum();
        double noise = ownNoise + (variance * ((1.0 / pilot.Rows) + (NegligibleShift * NegligibleShift)));
        return Math.Abs(mean - TensorPrimitives.Dot<float>(pilot.Values, direction)) / Math.Sqrt(noise);
    }

    /// <summary>The classes that no cheap record has, once a class of ordinary size would have shown.</summary>
    private static HashSet<double> MissingClasses(LearningProblem problem, List<PurchasedRecord> cheap)
    {
        int classes = problem.Task == TaskKind.Regression ? 0 : Math.Max(2, problem.Outputs);
        var all = Enumerable.Range(0, classes).Select(label => (double)label);
        return cheap.Count >= RecordsToShowAClass * classes ? [.. all.Except(cheap.Select(h => h.Record.Label))] : [];
    }

    /// <summary>The traces of the covariance and of its square, from differences between records.</summary>
    private (double Variance, double CrossSquares) Spread()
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
            for (int other = Math.Max(0, first - (2 * Partners)); other < first; other += 2)
            {
                double cross =
                    _cheap[other].Record.Features.Dot(difference) - _cheap[other + 1].Record.Features.Dot(difference);
                crossSquares.Add(cross * cross / 4);
            }
        }

        return (squares.Average(), crossSquares.Average());
    }
}
