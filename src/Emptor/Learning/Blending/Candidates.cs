using Emptor.Learning.Kernel;
using Emptor.Learning.Members;
using Emptor.Learning.Trees;

namespace Emptor.Learning.Blending;

/// <summary>The kinds of member that each learner tries.</summary>
/// <remarks>
/// With many inputs and many records every member is slow. Where the label is spread over all the inputs, as in an
/// image, none adds anything to the plain kernel. So there the others must first show their worth on two folds.
/// </remarks>
internal static class Candidates
{
    private const int ManyInputs = 128,
        ManyValues = 400_000;
    private const int TrialFolds = 2;

    /// <summary>
    /// The most loss, as a share of the plain kernel's, with which each passes. A forest differs more, and so adds
    /// more.
    /// </summary>
    private const double MostForAMetric = 0.9,
        MostForAForest = 1.1;

    public static List<Candidate> For(TrainingSet set, Folds folds, LearnerKind learner)
    {
        if (learner == LearnerKind.Trees)
        {
            return Trees(set, folds);
        }

        var kernels = new KernelLearner(set, folds);
        var plain = kernels.CrossValidatePlain(folds);
        List<Candidate> candidates = [plain];
        if (IsWorthTrying(kernels.CrossValidateLearnt, MostForAMetric))
        {
            candidates.Add(kernels.CrossValidateLearnt(folds));
        }

        if (SuitsSupportVectors(set))
        {
            candidates.Add(SupportVectors(set, folds, kernels.EvenEmbedding, plain));
        }

        if (learner == LearnerKind.Auto && IsWorthTrying(Forest, MostForAForest))
        {
            candidates.AddRange(Trees(set, folds));
        }

        return candidates;

        Candidate Forest(Folds trial) => ForestLearner.CrossValidate(set, trial);

        bool IsWorthTrying(Func<Folds, Candidate> crossValidate, double mostLoss)
        {
            var trial = folds.First(TrialFolds);
            return !IsSlow(set) || !(LossOf(crossValidate(trial), set, trial) > mostLoss * LossOf(plain, set, trial));
        }
    }

    private static bool IsSlow(TrainingSet set) =>
        set.Inputs.Count > ManyInputs && (long)set.Inputs.Count * set.AllRows.Length > ManyValues;

    private static bool SuitsSupportVectors(TrainingSet set) =>
        !set.IsRegression
        && !IsSlow(set)
        && set.AllRows.Length <= SupportVectorLearner.MostRecords
        && set.Outputs <= SupportVectorLearner.MostClasses;

    /// <summary>A hard margin is slow to find amid noise. So it is tried only where the usual one beats ridge.</summary>
    private static Candidate SupportVectors(TrainingSet set, Folds folds, Embedding embedding, Candidate ridge)
    {
        var usual = new SupportVectorLearner(set, SupportVectorTuning.Usual, embedding).CrossValidate(folds);
        double usualLoss = LossOf(usual, set, folds);
        if (!(usualLoss < LossOf(ridge, set, folds)))
        {
            return usual;
        }

        var smooth = new SupportVectorLearner(set, SupportVectorTuning.Smooth, embedding).CrossValidate(folds);
        return LossOf(smooth, set, folds) < usualLoss ? smooth : usual;
    }

    private static List<Candidate> Trees(TrainingSet set, Folds folds) =>
        set.Outputs <= BoostingLearner.MostClasses
            ? [ForestLearner.CrossValidate(set, folds), BoostingLearner.CrossValidate(set, folds)]
            : [ForestLearner.CrossValidate(set, folds)];

    /// <summary>A candidate's loss on the first folds, once its scores are calibrated there.</summary>
    private static double LossOf(Candidate candidate, TrainingSet set, Folds folds)
    {
        var stacking = new Stacking(set, folds.HeldOutRows);
        double[] scores = candidate.HeldOutScores()[..(folds.HeldOutRows.Length * set.Outputs)];
        return stacking.TotalLoss(stacking.Calibrate(scores, candidate.TypicalScale).Apply(scores));
    }
}
