using Emptor.Learning.Kernel;
using Emptor.Learning.Members;
using Emptor.Learning.Texts;
using Emptor.Learning.Trees;

namespace Emptor.Learning.Blending;

/// <summary>The kinds of member that each learner tries.</summary>
/// <remarks>
/// With many inputs and many records every member is slow. Where the label is spread over all the inputs, as in an
/// image, none adds anything to the plain kernel. So on such large data the others are first tried on two folds.
/// </remarks>
internal static class Candidates
{
    private const int ManyInputs = 128;
    private const int ManyValues = 400_000;
    private const int TrialFolds = 2;

    /// <summary>A learnt metric passes its trial with at most this multiple of the plain kernel's loss.</summary>
    private const double MostLossRatioForAMetric = 0.9;

    /// <summary>A forest may do worse, since it differs more from the plain kernel, and so adds more to it.</summary>
    private const double MostLossRatioForAForest = 1.1;

    /// <summary>Each of these penalises text more than the last. They are tried for as long as that helps.</summary>
    private static readonly float[] LowerTextFactors = [0.45f, 0.2f, 0.05f];

    /// <summary>Among more classes than this, text alone has not been seen to gain from a higher penalty.</summary>
    private const int MostClassesToTuneText = 8;

    public static List<Candidate> For(TrainingSet set, Folds folds, LearnerKind learner)
    {
        var candidates = set.Inputs.Count > 0 ? OfInputs(set, folds, learner) : [];
        bool readsTerms = set.Problem.Layout.HasText && learner != LearnerKind.Trees;
        if (readsTerms && new TextLearner(set) is { HasInputs: true } text)
        {
            candidates.Add(OfText(text, set, folds));
        }

        return candidates;
    }

    /// <summary>The members that need no search, for a model that is fitted again and again.</summary>
    public static List<Candidate> Quick(TrainingSet set, Folds folds)
    {
        List<Candidate> candidates = [];
        if (set.Inputs.Count > 0)
        {
            candidates.Add(new KernelLearner(set, folds).CrossValidatePlain(folds));
        }

        if (set.Inputs.Count > 0 && !IsSlow(set))
        {
            candidates.Add(ForestLearner.CrossValidate(set, folds));
        }

        if (set.Problem.Layout.HasText && new TextLearner(set) is { HasInputs: true } text)
        {
            candidates.Add(text.CrossValidate(folds, textFactor: 1));
        }

        return candidates;
    }

    private static Candidate OfText(TextLearner learner, TrainingSet set, Folds folds)
    {
        var best = learner.CrossValidate(folds, textFactor: 1);
        if (set.Outputs > MostClassesToTuneText && set.Inputs.Count == 0)
        {
            return best;
        }

        foreach (float factor in LowerTextFactors)
        {
            var stiffer = learner.CrossValidate(folds, factor);
            if (LossOf(stiffer, set, folds) >= LossOf(best, set, folds))
            {
                break;
            }

            best = stiffer;
        }

        return best;
    }

    private static List<Candidate> OfInputs(TrainingSet set, Folds folds, LearnerKind learner)
    {
        if (learner == LearnerKind.Trees)
        {
            return Trees(set, folds);
        }

        var kernels = new KernelLearner(set, folds);
        var plain = kernels.CrossValidatePlain(folds);
        List<Candidate> candidates = [plain];
        if (IsWorthTrying(kernels.CrossValidateLearnt, MostLossRatioForAMetric))
        {
            candidates.Add(kernels.CrossValidateLearnt(folds));
        }

        if (SuitsSupportVectors(set))
        {
            candidates.Add(SupportVectors(set, folds, kernels.EvenEmbedding, plain));
        }

        if (learner == LearnerKind.Auto && IsWorthTrying(Forest, MostLossRatioForAForest))
        {
            candidates.AddRange(Trees(set, folds));
        }

        return candidates;

        Candidate Forest(Folds trial) => ForestLearner.CrossValidate(set, trial);

        bool IsWorthTrying(Func<Folds, Candidate> crossValidate, double mostLossRatio)
        {
            if (!IsSlow(set))
            {
                return true;
            }

            var trial = folds.First(TrialFolds);
            double loss = LossOf(crossValidate(trial), set, trial);
            bool failsTrial = loss > mostLossRatio * LossOf(plain, set, trial);
            return !failsTrial;
        }
    }

    private static bool IsSlow(TrainingSet set) =>
        set.Inputs.Count > ManyInputs && (long)set.Inputs.Count * set.AllRows.Length > ManyValues;

    private static bool SuitsSupportVectors(TrainingSet set) =>
        !set.IsRegression
        && !IsSlow(set)
        && set.AllRows.Length <= SupportVectorLearner.MostRecords
        && set.Outputs <= SupportVectorLearner.MostClasses;

    /// <summary>
    /// A hard margin is slow to find amid noise. So it is tried only where the usual one beats ridge.
    /// </summary>
    private static Candidate SupportVectors(TrainingSet set, Folds folds, Embedding embedding, Candidate ridge)
    {
        var usual = new SupportVectorLearner(set, SupportVectorTuning.Usual, embedding).CrossValidate(folds);
        double usualLoss = LossOf(usual, set, folds);
        bool beatsRidge = usualLoss < LossOf(ridge, set, folds);
        if (!beatsRidge)
        {
            return usual;
        }

        var smooth = new SupportVectorLearner(set, SupportVectorTuning.Smooth, embedding).CrossValidate(folds);
        return LossOf(smooth, set, folds) < usualLoss ? smooth : usual;
    }

    private static List<Candidate> Trees(TrainingSet set, Folds folds)
    {
        List<Candidate> candidates = [ForestLearner.CrossValidate(set, folds)];
        if (set.Outputs <= BoostingLearner.MostClasses)
        {
            candidates.Add(BoostingLearner.CrossValidate(set, folds));
        }

        return candidates;
    }

    /// <summary>A candidate's loss on the first folds, once its scores are calibrated there.</summary>
    private static double LossOf(Candidate candidate, TrainingSet set, Folds folds)
    {
        var stacking = new Stacking(set, folds.HeldOutRows);
        double[] scores = candidate.HeldOutScores()[..(folds.HeldOutRows.Length * set.Outputs)];
        var calibration = stacking.Calibrate(scores, candidate.TypicalScale);
        return stacking.TotalLoss(calibration.Apply(scores));
    }
}
