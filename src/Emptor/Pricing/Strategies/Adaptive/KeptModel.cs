using Emptor.Learning;
using Emptor.Learning.Blending;
using Emptor.Learning.Members;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The model that the buyer keeps, as opposed to the one that sets prices. A pure function of the purchases.
/// </summary>
internal sealed class KeptModel
{
    /// <summary>
    /// Purchases are chosen for being hard for the linear model, so leaving one out overstates its error, as the
    /// bootstrap does. The remedy is Efron's: blend in the error of the model that has seen them.
    /// </summary>
    private const double HeldOutShare = 0.632;

    // A fold learns from four fifths of the records. If the error falls as their number to the power of a third
    // (likely) or of one (at best), the whole fit has this share of a fold's error.
    private const double LikelyErrorRatio = 0.93;
    private const double LeastErrorRatio = 0.8;

    private const int FewestToEstimate = 2 * Folds.Count;

    private readonly LearningProblem _problem;
    private readonly LinearFit _linear;
    private readonly PurchasedRecord[] _purchases;
    private readonly DistinctRows? _rows;

    /// <summary>The purchases that are learnt from. For a blend, the copies of a row are merged.</summary>
    private readonly PurchasedRecord[] _training;
    private readonly Lazy<HeldOutErrors> _errors;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="learner">The kind of model.</param>
    /// <param name="last">The latest linear fit, from which the final one starts.</param>
    /// <param name="purchases">The purchases.</param>
    /// <param name="workers">The threads.</param>
    public KeptModel(
        LearningProblem problem,
        LearnerKind learner,
        LinearFit last,
        PurchasedRecord[] purchases,
        Workers workers
    )
    {
        _problem = problem;
        _purchases = purchases;
        _rows = learner == LearnerKind.Linear ? null : new DistinctRows(purchases);
        _training = _rows?.Merged ?? purchases;
        _linear = last.Final(_training);
        Predictor = new Predictor(_linear.Model);
        if (TryBlend(learner, workers) is { } fit)
        {
            Predictor = Predictor with { Blend = fit.Blend };
            _errors = new(() => BlendErrors(fit));
        }
        else
        {
            _errors = new(LinearErrors);
        }
    }

    public Predictor Predictor { get; }

    /// <summary>Its error on all sellers, or null if the purchases are too few to say.</summary>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    public ErrorEstimate? EstimateError(int arrivals)
    {
        if (_training.Length < FewestToEstimate)
        {
            return null;
        }

        var errors = _rows?.ForEachCopy(_errors.Value) ?? _errors.Value;
        return ErrorEstimator.Estimate(_problem, _purchases, errors, arrivals, CheapSellersLikeness());
    }

    /// <summary>
    /// From 0 to 1: how far the cheap sellers stand for the others. They do once they have been compared with a pilot,
    /// and nothing sets them apart.
    /// </summary>
    private double CheapSellersLikeness()
    {
        int cheapCount = _training.Count(purchased => purchased.CostTier == CostTier.Cheap);
        if (_problem.Pilot is null || cheapCount < CostDependenceTest.FewestCheap)
        {
            return 0;
        }

        double difference = Math.Max(_linear.CostDependence, _linear.PilotMismatch);
        return CostSpread.Of(_training) * (1 - difference);
    }

    private BlendFit? TryBlend(LearnerKind learner, Workers workers)
    {
        if (learner == LearnerKind.Linear || _training.Length < BlendFit.FewestRecords || HasOneLabel())
        {
            return null;
        }

        var set = new TrainingSet(_problem, _linear.Weigh(_training), workers);
        if (set.Inputs.Count == 0)
        {
            return null;
        }

        var fit = BlendFit.Of(set, learner, ScoreLinearly);
        return fit is null ? null : Calibrate(fit);
    }

    private bool HasOneLabel()
    {
        double firstLabel = _training[0].Record.Label;
        return Array.TrueForAll(_training, purchased => purchased.Record.Label == firstLabel);
    }

    /// <summary>The scores of a fold's held-out records, under a linear model of its other records.</summary>
    private double[] ScoreLinearly(Fold fold)
    {
        var linear = new Predictor(_linear.RoughlyForFold(PurchasesAt(fold.Training)).Model);
        return linear.Score(fold.HeldOut.Length, i => _training[fold.HeldOut[i]].Record.Features, new Workers(1));
    }

    private PurchasedRecord[] PurchasesAt(int[] rows) => Array.ConvertAll(rows, row => _training[row]);

    /// <summary>Moves the blend's intercepts as the linear model's were, by its held-out scores.</summary>
    private BlendFit Calibrate(BlendFit fit)
    {
        double strength = InterceptCalibration.Strength(_problem, _linear.CostDependence);
        if (strength == 0)
        {
            return fit;
        }

        var heldOut = PurchasesAt(fit.HeldOutRows);
        double[] shifts = InterceptCalibration.Shifts(_problem, heldOut, fit.HeldOutScores, _linear.CostDependence);
        var blend = fit.Blend with { Intercepts = Shifted(fit.Blend.Intercepts) };
        return fit with { Blend = blend, HeldOutScores = Shifted(fit.HeldOutScores) };

        double[] Shifted(double[] scores) =>
            [.. scores.Select((score, i) => score + (strength * shifts[i % shifts.Length]))];
    }

    /// <summary>
    /// Kernels and trees fit their own records almost perfectly, so only the held-out errors say anything.
    /// </summary>
    private HeldOutErrors BlendErrors(BlendFit fit)
    {
        var scoresByRow = fit.HeldOutScores.Chunk(_problem.Outputs);
        var labels = fit.HeldOutRows.Select(row => _training[row].Record.Label);
        double[] errors = [.. scoresByRow.Zip(labels, (scores, label) => _problem.ErrorOf(scores, label))];

        // Where dear records differ, the few that were bought already flatter the blend, so no gain is counted.
        double likelyRatio = double.Lerp(LikelyErrorRatio, 1, _linear.CostDependence);
        return new HeldOutErrors(fit.HeldOutRows, errors, Times(likelyRatio), Times(LeastErrorRatio));

        double[] Times(double factor) => Array.ConvertAll(errors, error => factor * error);
    }

    private HeldOutErrors LinearErrors()
    {
        var modelByFold = new LinearModel[Folds.Count];
        for (int fold = 0; fold < Folds.Count; fold++)
        {
            var otherFolds = _training.Where((_, row) => row % Folds.Count != fold);
            modelByFold[fold] = _linear.ForFold([.. otherFolds]).Model;
        }

        int[] rows = [.. Enumerable.Range(0, _training.Length)];
        var heldOut = new double[rows.Length];
        var likely = new double[rows.Length];
        foreach (int row in rows)
        {
            var record = _training[row].Record;
            double fitted = _linear.Model.ErrorOn(record, _problem);
            heldOut[row] = modelByFold[row % Folds.Count].ErrorOn(record, _problem);
            likely[row] = double.Lerp(fitted, heldOut[row], HeldOutShare);
        }

        return new HeldOutErrors(rows, heldOut, likely, Least: likely);
    }
}
