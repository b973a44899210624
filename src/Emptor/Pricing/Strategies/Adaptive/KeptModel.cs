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

    /// <summary>
    /// A fold learns from four fifths of the records. If the error falls as their number to the power of a third, or of
    /// one, the whole fit has this share of a fold's error.
    /// </summary>
    private const double LikelyGain = 0.93,
        GreatestGain = 0.8;

    private readonly LearningProblem _problem;
    private readonly LinearFit _linear;
    private readonly PurchasedRecord[] _purchases;
    private readonly DistinctRows? _rows;

    /// <summary>The purchases that are learnt from.</summary>
    private readonly PurchasedRecord[] _purchased;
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
        _purchased = _rows?.Holdings ?? purchases;
        _linear = last.Final(_purchased);
        Predictor = new Predictor(_linear.Model);
        if (TryBlend(learner, workers) is { } fit)
        {
            Predictor = Predictor with { Blend = fit.Blend };
            _errors = new(() => ErrorsOf(fit));
        }
        else
        {
            _errors = new(LinearErrors);
        }
    }

    public Predictor Predictor { get; }

    private int RecordCount => _purchased.Length;

    /// <summary>Its error on all sellers, or null if the purchases are too few to say.</summary>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    public ErrorEstimate? EstimateError(int arrivals)
    {
        if (RecordCount < 2 * Folds.Count)
        {
            return null;
        }

        // Cheap sellers stand for the others once they have been compared with a pilot, and nothing sets them apart.
        bool wereCompared =
            _problem.Pilot is not null
            && _purchased.Count(purchased => purchased.CostTier == CostTier.Cheap) >= CostDependenceTest.FewestCheap;
        double unlikeness = Math.Max(_linear.CostDependence, _linear.PilotMismatch);
        double likeness = wereCompared ? CostSpread.Of(_purchased) * (1 - unlikeness) : 0;
        var errors = _rows?.ForEachCopy(_errors.Value) ?? _errors.Value;
        return ErrorEstimator.Estimate(_problem, _purchases, errors, arrivals, likeness);
    }

    private BlendFit? TryBlend(LearnerKind learner, Workers workers)
    {
        if (
            learner == LearnerKind.Linear
            || RecordCount < BlendFit.FewestRecords
            || Array.TrueForAll(_purchased, purchased => purchased.Record.Label == _purchased[0].Record.Label)
        )
        {
            return null;
        }

        var set = new TrainingSet(_problem, _linear.Weigh(_purchased), workers);
        return set.Inputs.Count > 0 && BlendFit.Of(set, learner, ScoreLinearly) is { } fit ? Calibrate(fit) : null;
    }

    private double[] ScoreLinearly(Fold fold)
    {
        var model = _linear.RoughlyWithout(Array.ConvertAll(fold.Training, row => _purchased[row])).Model;
        return new Predictor(model).Score(
            fold.HeldOut.Length,
            i => _purchased[fold.HeldOut[i]].Record.Features,
            new(1)
        );
    }

    /// <summary>Moves the blend's intercepts as the linear model's were, by its held-out scores.</summary>
    private BlendFit Calibrate(BlendFit fit)
    {
        double strength = InterceptCalibration.Strength(_problem, _linear.CostDependence);
        if (strength == 0)
        {
            return fit;
        }

        var heldOut = Array.ConvertAll(fit.HeldOutRows, row => _purchased[row]);
        double[] shifts = InterceptCalibration.Shifts(_problem, heldOut, fit.HeldOutScores, _linear.CostDependence);
        double[] Shifted(double[] scores) =>
            [.. scores.Select((score, i) => score + (strength * shifts[i % shifts.Length]))];
        return fit with
        {
            Blend = fit.Blend with { Intercepts = Shifted(fit.Blend.Intercepts) },
            HeldOutScores = Shifted(fit.HeldOutScores),
        };
    }

    /// <summary>
    /// Kernels and trees fit their own records almost perfectly, so only the held-out errors say anything.
    /// </summary>
    private HeldOutErrors ErrorsOf(BlendFit fit)
    {
        var scores = fit.HeldOutScores.Chunk(_problem.Outputs);
        double[] errors =
        [
            .. scores.Zip(fit.HeldOutRows, (own, row) => _problem.ErrorOf(own, _purchased[row].Record.Label)),
        ];

        // Where dear records differ, the few that were bought already flatter the blend, so no gain is counted.
        double likelyGain = double.Lerp(LikelyGain, 1, _linear.CostDependence);
        return new HeldOutErrors(fit.HeldOutRows, errors, Times(likelyGain), Times(GreatestGain));

        double[] Times(double factor) => Array.ConvertAll(errors, error => factor * error);
    }

    private HeldOutErrors LinearErrors()
    {
        LinearModel[] models =
        [
            .. Enumerable
                .Range(0, Folds.Count)
                .Select(fold => _linear.Without([.. _purchased.Where((_, i) => i % Folds.Count != fold)]).Model),
        ];
        double[] heldOut =
        [
            .. _purchased.Select((purchased, i) => models[i % Folds.Count].ErrorOn(purchased.Record, _problem)),
        ];
        var fitted = _purchased.Select(purchased => _linear.Model.ErrorOn(purchased.Record, _problem));
        double[] likely = [.. fitted.Zip(heldOut, (low, high) => double.Lerp(low, high, HeldOutShare))];
        return new HeldOutErrors([.. Enumerable.Range(0, RecordCount)], heldOut, likely, Least: likely);
    }
}
