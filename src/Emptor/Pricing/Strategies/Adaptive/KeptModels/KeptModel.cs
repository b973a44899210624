using Emptor.Learning;
using Emptor.Learning.Blending;
using Emptor.Learning.Members;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The model that the buyer keeps, as opposed to the one that sets prices. A pure function of the purchases.
/// </summary>
internal sealed class KeptModel
{
    private readonly LearnerKind _learner;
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
    public KeptModel(
        LearningProblem problem,
        LearnerKind learner,
        LinearFit last,
        PurchasedRecord[] purchases,
        Threads threads
    )
    {
        _problem = problem;
        _learner = learner;
        _purchases = purchases;
        _rows = learner == LearnerKind.Linear ? null : new DistinctRows(purchases);
        _training = _rows?.Merged ?? purchases;
        _linear = last.Final(_training);
        Predictor = new Predictor(_linear.Model);
        if (TryBlend(learner, threads) is { } fit)
        {
            Predictor = Predictor with { Blend = fit.Blend };
            _errors = new(() =>
                HeldOutErrors.Of(problem, _training, fit.HeldOutRows, fit.HeldOutScores) with
                {
                    IsOfBlend = true,
                }
            );
        }
        else
        {
            _errors = new(LinearErrors);
        }
    }

    public Predictor Predictor { get; }

    /// <summary>The model of some purchases, allowing for any lies that a screen has found in them.</summary>
    public static KeptModel Of(LieScreen screen, LearnerKind learner, LinearFit last, Threads threads)
    {
        return Fit(screen.CleanedWith(reliable => Fit(reliable).Predictor, threads));

        KeptModel Fit(PurchasedRecord[] purchases) => new(screen.Problem, learner, last, purchases, threads);
    }

    /// <summary>Its error on all sellers, or null if the purchases are too few to say.</summary>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    public ErrorEstimate? EstimateError(int arrivals)
    {
        if (_training.Length < ErrorEstimator.FewestRecords)
        {
            return null;
        }

        var errors = Predictor.Blend is null ? BlendedWithFitted(_errors.Value, arrivals) : _errors.Value;
        errors = _rows?.ForEachCopy(errors) ?? errors;

        return ErrorEstimator.Estimate(_problem, _purchases, errors, arrivals, Suspicion());
    }

    /// <summary>The best prediction that ignores the record, or null if the purchases are too few to say.</summary>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    public BlindGuess? EstimateGuess(int arrivals)
    {
        if (_training.Length < ErrorEstimator.FewestRecords)
        {
            return null;
        }

        double likeness = SellerShares.Likeness(_purchases, Suspicion());
        var (shares, _) = SellerShares.Of(_problem, _purchases, arrivals, likeness);
        return BlindGuess.Of(_problem, Array.ConvertAll(_purchases, purchased => purchased.Record.Label), shares);
    }

    /// <summary>What more data would do for it, or null if the purchases are too few to say.</summary>
    /// <param name="arrivals">The number of sellers who have answered.</param>
    public LearningCurve? MeasureCurve(int arrivals, Threads threads)
    {
        if (EstimateError(arrivals) is not { } estimate)
        {
            return null;
        }

        double exponent = CurveMeasurement.Exponent(_problem, _training, _errors.Value, FitPart, threads);
        return CurveMeasurement.ToCurve(_problem, _training, exponent, estimate, _linear.CostDependence);

        Predictor FitPart(PurchasedRecord[] part) =>
            new KeptModel(_problem, _learner, new LinearFit(_problem), part, threads).Predictor;
    }

    /// <summary>Cheap sellers are taken to differ from the others until they have been compared with a pilot.</summary>
    private double Suspicion()
    {
        int cheapCount = _training.Count(purchased => purchased.CostTier == CostTier.Cheap);
        bool wereCompared = _problem.Pilot is not null && cheapCount >= LieScreen.FewestRecords;
        return wereCompared ? SellerShares.Suspicion(_linear.CostDependence, _linear.PilotMismatch) : 1;
    }

    private BlendFit? TryBlend(LearnerKind learner, Threads threads)
    {
        if (learner == LearnerKind.Linear || _training.Length < BlendFit.FewestRecords || HasOneLabel())
        {
            return null;
        }

        var set = new TrainingSet(
            _problem,
            _linear.Weigh(_training),
            threads,
            readsBuckets: learner == LearnerKind.Trees
        );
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
        return linear.Score(fold.HeldOut.Length, i => _training[fold.HeldOut[i]].Record.Features, new Threads(1));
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

    private HeldOutErrors LinearErrors()
    {
        var modelByFold = new LinearModel[Folds.Count];
        for (int fold = 0; fold < Folds.Count; fold++)
        {
            var otherFolds = _training.Where((_, row) => row % Folds.Count != fold);
            modelByFold[fold] = _linear.ForFold([.. otherFolds]).Model;
        }

        int outputs = _problem.Outputs;
        int[] rows = [.. Enumerable.Range(0, _training.Length)];
        var scores = new double[rows.Length * outputs];
        foreach (int row in rows)
        {
            modelByFold[row % Folds.Count].Score(_training[row].Record.Features, scores.AsSpan(row * outputs, outputs));
        }

        return HeldOutErrors.Of(_problem, _training, rows, scores);
    }

    /// <summary>
    /// The linear learner's purchases are chosen for being hard for it, so leaving one out overstates its error, as the
    /// bootstrap does. The remedy is Efron's .632 rule: blend in the error of the model that has seen them. Less of
    /// that is needed as more of the records are bought.
    /// </summary>
    private HeldOutErrors BlendedWithFitted(HeldOutErrors heldOut, int arrivals)
    {
        double shareBought = Math.Min(1, (double)_purchases.Length / arrivals);
        double share = double.Lerp(1 - Math.Exp(-1), 1, shareBought * shareBought);
        var fitted = _training.Select(purchased => _linear.Model.ErrorOn(purchased.Record, _problem));
        var blended = fitted.Zip(heldOut.Errors, (seen, unseen) => double.Lerp(seen, unseen, share));
        return heldOut with { Errors = [.. blended] };
    }
}
