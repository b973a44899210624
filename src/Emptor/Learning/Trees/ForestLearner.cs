using Emptor.Learning.Members;

namespace Emptor.Learning.Trees;

/// <summary>A forest of extremely randomised trees, which vote on a class or average a number.</summary>
internal static class ForestLearner
{
    private const int Trees = 100;

    /// <summary>A fold's forest only has to show how good the whole one will be.</summary>
    private const int TreesInAFold = 30;

    private const int MostRowsInATree = 30_000;

    /// <summary>Keeps the logarithm of a class with no votes finite.</summary>
    private const float Smoothing = 0.05f;

    /// <summary>Random trees vote more evenly than the odds warrant.</summary>
    private const double TypicalScale = 1.5;

    public static Candidate CrossValidate(TrainingSet set, Folds folds)
    {
        var heldOut = folds.Score(set, fold => Fit(set, fold.Training, TreesInAFold));
        return new Candidate(heldOut, TypicalScale, () => Fit(set, set.AllRows, Trees));
    }

    private static TreeEnsemble Fit(TrainingSet set, int[] rows, int count)
    {
        var trees = set.Threads.Map(count, number =>
        {
            var random = TrainingSet.RandomFor(RandomUse.Forest, number);

            // A copy, since growing a tree reorders its rows.
            int[] sample = [.. TrainingSet.Sample(rows, MostRowsInATree, random)];
            return RandomTreeGrower.Grow(set, sample, random);
        });
        if (set.Outputs > RandomTreeGrower.MostClassesInALeaf)
        {
            return TreeEnsemble.OfVotes(trees, set.Outputs, Smoothing);
        }

        float? smoothing = set.IsRegression ? null : Smoothing;
        return TreeEnsemble.Of(trees, set.Outputs, factor: 1f / count, smoothing);
    }
}
