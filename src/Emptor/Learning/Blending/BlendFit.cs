using Emptor.Learning.Members;

namespace Emptor.Learning.Blending;

/// <summary>A blend, and how it scores records that its members have not seen.</summary>
/// <param name="HeldOutRows">The rows of the training set that cross-validation held out.</param>
/// <param name="HeldOutScores">Their scores, row after row.</param>
internal sealed record BlendFit(Blend Blend, int[] HeldOutRows, double[] HeldOutScores)
{
    /// <summary>With fewer records than this, only the linear model is fitted.</summary>
    public const int FewestRecords = 2 * Folds.Count;

    /// <summary>A member with a smaller share of the weights is not worth its time and space.</summary>
    private const double LeastShare = 0.08;

    /// <summary>How far a weight may be expected to lie from its prior. With few records it stays near that.</summary>
    private const double WeightSpread = 0.3;

    /// <summary>A lead of this much in log loss makes a model's prior weight e times another's.</summary>
    private const double LeadPerLogOdds = 6;

    /// <summary>The linear model starts with this lead, since it is the simplest.</summary>
    private const double LeadOfTheLinearModel = 3;

    /// <summary>Cross-validates the learner's members, weighs them, and fits those that count.</summary>
    /// <param name="set">The records.</param>
    /// <param name="learner">Which members to try.</param>
    /// <param name="scoreLinearly">Fits the linear model to a fold, and scores its held-out rows.</param>
    /// <returns>Null if no feature varies, or rounding has spoilt every member, as enormous features can.</returns>
    public static BlendFit? Of(TrainingSet set, LearnerKind learner, Func<Fold, double[]> scoreLinearly)
    {
        var folds = new Folds(set);

        // A model of text reads all that the linear model does, and more exactly.
        bool triesLinear = learner == LearnerKind.Auto && !set.Problem.Layout.HasText;
        return Of(set, folds, Candidates.For(set, folds, learner), triesLinear ? scoreLinearly : null);
    }

    /// <summary>Weighs some candidates, and the linear model if there is a way to score with it.</summary>
    public static BlendFit? Of(
        TrainingSet set,
        Folds folds,
        List<Candidate> candidates,
        Func<Fold, double[]>? scoreLinearly
    )
    {
        var stacking = new Stacking(set, folds.HeldOutRows);
        List<CalibratedModel> models = [];
        foreach (var candidate in candidates)
        {
            var model = Calibrate(stacking, candidate, candidate.HeldOutScores(), candidate.TypicalScale);
            if (model.HeldOut.All(double.IsFinite))
            {
                models.Add(model);
            }
        }

        if (models.Count == 0)
        {
            return null;
        }

        if (scoreLinearly is not null)
        {
            double[] scores = LinearHeldOutScores(set, folds, scoreLinearly);
            models.Add(Calibrate(stacking, candidate: null, scores, typicalScale: 1));
        }

        double[] weights = WeighAndPrune(stacking, models);
        double[] standardized = Stacking.Combine(models.ConvertAll(model => model.HeldOut), weights);
        double[] heldOutScores = Array.ConvertAll(standardized, score => set.LabelOrigin + (set.LabelUnit * score));
        return new BlendFit(Assemble(set, models, weights), folds.HeldOutRows, heldOutScores);
    }

    /// <summary>The linear model's held-out scores, on the same scale as the members'.</summary>
    private static double[] LinearHeldOutScores(TrainingSet set, Folds folds, Func<Fold, double[]> scoreLinearly)
    {
        double[][] byFold = set.Threads.Map(folds.All.Count, fold => scoreLinearly(folds.All[fold]));
        return [.. byFold.SelectMany(scores => scores).Select(score => (score - set.LabelOrigin) / set.LabelUnit)];
    }

    private static CalibratedModel Calibrate(
        Stacking stacking,
        Candidate? candidate,
        double[] scores,
        double typicalScale
    )
    {
        var calibration = stacking.Calibrate(scores, typicalScale);
        return new CalibratedModel(candidate, calibration.Apply(scores), calibration);
    }

    /// <summary>The models' weights. Those that hardly count are taken off the list, one at a time.</summary>
    private static double[] WeighAndPrune(Stacking stacking, List<CalibratedModel> models)
    {
        while (true)
        {
            var scores = models.ConvertAll(model => model.HeldOut);
            double[] weights = stacking.Fit(scores, PriorWeights(stacking, models), WeightSpread);
            double least = weights.Min();
            if (models.Count == 1 || least > LeastShare * weights.Sum())
            {
                return weights;
            }

            models.RemoveAt(Array.IndexOf(weights, least));
        }
    }

    /// <summary>
    /// Weights that add up to 1, and are about equal unless a model is clearly better or worse on its own.
    /// </summary>
    private static double[] PriorWeights(Stacking stacking, List<CalibratedModel> models)
    {
        var losses = models.ConvertAll(model =>
        {
            double lead = model.Candidate is null ? LeadOfTheLinearModel : 0;
            return stacking.LogLoss(model.HeldOut) - lead;
        });
        double least = losses.Min();
        double[] odds = [.. losses.Select(loss => Math.Exp((least - loss) / LeadPerLogOdds))];
        double total = odds.Sum();
        return Array.ConvertAll(odds, value => value / total);
    }

    private static Blend Assemble(TrainingSet set, List<CalibratedModel> models, double[] weights)
    {
        double linearWeight = 0;
        List<WeightedMember> members = [];
        foreach (var (model, weight) in models.Zip(weights))
        {
            double factor = weight * model.Calibration.Scale;
            if (model.Candidate is { } candidate)
            {
                members.Add(new WeightedMember(candidate.Fit(), factor * set.LabelUnit));
            }
            else
            {
                linearWeight = factor;
            }
        }

        // The linear model's scores already hold the labels' origin, and the members' do not.
        double[] shifts = Stacking.Combine(models.ConvertAll(model => model.Calibration.Shifts), weights);
        double[] intercepts = Array.ConvertAll(shifts, shift => shift + ((1 - linearWeight) * set.LabelOrigin));
        return new Blend(set.Inputs, linearWeight, members, intercepts);
    }

    /// <summary>A model that may get a weight in the blend.</summary>
    /// <param name="Candidate">The kind of member, or null for the linear model.</param>
    /// <param name="HeldOut">Its held-out scores, once calibrated.</param>
    /// <param name="Calibration">What makes its scores log odds.</param>
    private sealed record CalibratedModel(Candidate? Candidate, double[] HeldOut, Calibration Calibration);
}
