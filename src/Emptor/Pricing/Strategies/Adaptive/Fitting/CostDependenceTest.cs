using System.Numerics.Tensors;
using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Tests whether expensive records teach a model something that the cheap ones cannot.</summary>
/// <remarks>
/// That they merely differ is not enough: a model of the cheap records may predict them just as well.
/// </remarks>
internal sealed class CostDependenceTest
{
    /// <summary>With so many cheap records for each class, a class of ordinary size would have shown.</summary>
    private const int RecordsToShowAClass = 7;

    /// <summary>In the share of their loss that learning from other expensive records removes.</summary>
    private static readonly Ramp GainRamp = new(0.12, 0.3);

    /// <summary>In a squared number of standard errors, which is near 1 by chance.</summary>
    private static readonly Ramp ClassShiftRamp = new(4, 10);

    private readonly LearningProblem _problem;
    private readonly WeightedExample[] _cheap;
    private readonly HashSet<double> _missingClasses;
    private readonly List<PurchasedRecord> _expensive;
    private readonly Func<WeightedExample[], LinearModel, LinearModel> _solve;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="cheap">The floor's purchases.</param>
    /// <param name="expensive">The purchases that only the main lottery could make.</param>
    /// <param name="start">An earlier <see cref="CheapModel"/>.</param>
    /// <param name="solve">Fits a linear model to some records, starting from another.</param>
    public CostDependenceTest(
        LearningProblem problem,
        List<PurchasedRecord> cheap,
        List<PurchasedRecord> expensive,
        LinearModel start,
        Func<WeightedExample[], LinearModel, LinearModel> solve
    )
    {
        _problem = problem;
        _cheap = [.. cheap.Select(Weighted)];
        _missingClasses = MissingClasses(problem, cheap);
        _expensive = expensive;
        _solve = solve;
        CheapModel = solve(_cheap, start);
    }

    /// <summary>A model of the cheap records alone.</summary>
    public LinearModel CheapModel { get; }

    /// <summary>The classes that no cheap record has, once a class of ordinary size would have shown.</summary>
    public static HashSet<double> MissingClasses(LearningProblem problem, IReadOnlyCollection<PurchasedRecord> cheap)
    {
        int classes = Math.Max(2, problem.Outputs);
        bool wouldHaveShown = problem.Task != TaskKind.Regression && cheap.Count >= RecordsToShowAClass * classes;
        if (!wouldHaveShown || !problem.Uses(Mechanism.MissingClass))
        {
            return [];
        }

        var allLabels = Enumerable.Range(0, classes).Select(label => (double)label);
        return [.. allLabels.Except(cheap.Select(purchased => purchased.Record.Label))];
    }

    /// <summary>From 0 to 1: the clearest of three signs.</summary>
    /// <param name="pilotMismatch">From 0 to 1: how clearly the cheap records are unlike the pilot.</param>
    public double Measure(double pilotMismatch)
    {
        // Where the pilot has already shown a difference, a sign need be only half as clear.
        double emphasis = 1 + pilotMismatch;
        bool hasClasses = _problem.Task != TaskKind.Regression;

        // A few records can show a gain by chance, above all in a regression.
        double margin = hasClasses ? 1 - pilotMismatch : 1;
        double byGain = _problem.Uses(Mechanism.HeldOutGain) ? GainRamp.At(emphasis * HeldOutGain(margin)) : 0;
        double byShift =
            hasClasses && _problem.Uses(Mechanism.ClassShift) ? ClassShiftRamp.At(emphasis * ClassShift()) : 0;

        // One record of a class that the cheap ones lack may be chance, and two are not.
        double byMissing = _expensive.Count(purchased => _missingClasses.Contains(purchased.Record.Label)) / 2.0;
        return Math.Min(1, Math.Max(byGain, Math.Max(byShift, byMissing)));
    }

    private static WeightedExample Weighted(PurchasedRecord purchased) =>
        new(purchased.Record, purchased.Trust * purchased.SurpriseWeight);

    /// <summary>
    /// Two-fold cross-validation: the share of the loss on half of the expensive records that goes once the other half
    /// has been learnt.
    /// </summary>
    /// <param name="margin">How many of its standard errors to take off.</param>
    private double HeldOutGain(double margin)
    {
        if (_expensive.Count < 2)
        {
            return 0;
        }

        var halves = _expensive.Index().ToLookup(entry => entry.Index % 2, entry => entry.Item);

        LinearModel[] informed = [WithCheap(halves[1]), WithCheap(halves[0])];
        double[] losses = [.. _expensive.Select(purchased => LossOn(purchased, CheapModel))];
        var gains = RunningMoments.Of(_expensive.Select((one, i) => losses[i] - LossOn(one, informed[i % 2])));
        double standardError = gains.Deviation / Math.Sqrt(gains.Count);
        return (gains.Mean - (margin * standardError)) / losses.Average();

        LinearModel WithCheap(IEnumerable<PurchasedRecord> half) =>
            _solve([.. _cheap, .. half.Select(Weighted)], CheapModel);
    }

    /// <summary>Each record counts by its cost, since the costliest are the ones that need the money.</summary>
    private double LossOn(PurchasedRecord purchased, LinearModel model)
    {
        var scores = new double[_problem.Outputs];
        model.Score(purchased.Record.Features, scores);
        double loss = RidgeFit.LossFor(_problem).Value(scores, purchased.Record.Label);
        return purchased.Cost * purchased.SurpriseWeight * loss;
    }

    /// <summary>
    /// The score test of whether the cheap model errs toward some class on the expensive records: ‖Σ r‖² / Σ ‖r‖² for
    /// its weighted residuals r.
    /// </summary>
    private double ClassShift()
    {
        var scores = new double[_problem.Outputs];
        var residuals = new double[_problem.Outputs];
        var sum = new double[_problem.Outputs];
        double sumOfSquares = 0;
        foreach (var purchased in _expensive)
        {
            CheapModel.Score(purchased.Record.Features, scores);
            Loss.Logistic.Slopes(scores, purchased.Record.Label, residuals);
            double weight = purchased.SurpriseWeight;
            TensorPrimitives.MultiplyAdd(residuals, weight, sum, sum);
            sumOfSquares += weight * weight * TensorPrimitives.SumOfSquares<double>(residuals);
        }

        return TensorPrimitives.SumOfSquares<double>(sum) / sumOfSquares;
    }
}
