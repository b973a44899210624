using System.Numerics.Tensors;
using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Trees;

/// <summary>Gradient-boosted trees, with as many rounds as cross-validation finds useful.</summary>
internal static class BoostingLearner
{
    /// <summary>Every leaf has a value for every class, so with more classes the model would be too large.</summary>
    public const int MostClasses = 100;

    private const float Rate = 0.15f;

    /// <summary>Among many classes each tree helps only a few, so its steps are longer.</summary>
    private const float RateForManyClasses = 0.3f;

    private const int RoundsBetweenChecks = 5;
    private const int MostRounds = 400;

    /// <summary>The search ends after this many checks that have not lowered the loss by the least gain.</summary>
    private const int Patience = 3;

    private const double LeastGain = 0.002;

    /// <summary>
    /// The final fit takes this many smaller steps for each step of a fold's, which averages out their randomness.
    /// </summary>
    private const int Refinement = 2;

    public static Candidate CrossValidate(TrainingSet set, Folds folds)
    {
        var columns = set.Threads.Map(set.Inputs.Count, input => new BinnedColumn(set.Columns[input]));
        float rate = set.Outputs > SplitFinder.Slopes ? RateForManyClasses : Rate;
        Booster[] boosters = [.. folds.All.Select(BoosterFor)];
        var (rounds, heldOut) = FindRounds(set, folds, boosters);
        return new Candidate(heldOut, TypicalScale: 1, Fit);

        Booster BoosterFor(Fold fold, int number)
        {
            var random = TrainingSet.RandomFor(RandomUse.BoostingOnAFold, number);
            return new Booster(set, columns, fold.Training, rate, random);
        }

        TreeEnsemble Fit()
        {
            var random = TrainingSet.RandomFor(RandomUse.Boosting);
            var booster = new Booster(set, columns, set.AllRows, rate / Refinement, random);

            // A plain loop would not stop between trees when the fit is cancelled.
            set.Threads.One.For(rounds * Refinement, _ => booster.AddTree());
            return TreeEnsemble.Of(booster.Trees, set.Outputs, factor: 1);
        }
    }

    /// <summary>Boosts all the folds in step, and returns the best number of rounds with its held-out scores.</summary>
    private static (int Rounds, Matrix HeldOut) FindRounds(TrainingSet set, Folds folds, Booster[] boosters)
    {
        var heldOut = new Matrix(folds.HeldOutRows.Length, set.Outputs);
        var best = new Matrix(heldOut.Rows, heldOut.Columns);
        double bestLoss = double.PositiveInfinity;
        int bestRounds = 0;
        for (int rounds = RoundsBetweenChecks; rounds <= MostRounds; rounds += RoundsBetweenChecks)
        {
            set.Threads.For(boosters.Length, number => Advance(boosters[number], folds.All[number], heldOut));
            double loss = HeldOutLoss(set, folds, heldOut);
            if (loss < (1 - LeastGain) * bestLoss)
            {
                bestLoss = loss;
                bestRounds = rounds;
                heldOut.CopyTo(best);
            }
            else if (rounds - bestRounds >= Patience * RoundsBetweenChecks)
            {
                break;
            }
        }

        return (bestRounds, best);
    }

    private static void Advance(Booster booster, Fold fold, Matrix heldOut)
    {
        for (int round = 0; round < RoundsBetweenChecks; round++)
        {
            booster.AddTree();
        }

        var foldScores = fold.PartOf(heldOut);
        foreach (var (place, row) in fold.HeldOut.Index())
        {
            booster.Scores[row].CopyTo(foldScores[place]);
        }
    }

    private static double HeldOutLoss(TrainingSet set, Folds folds, Matrix heldOut)
    {
        var loss = RidgeFit.LossFor(set.Problem);
        Span<double> scores = stackalloc double[set.Outputs];
        double sum = 0;
        foreach (var (place, row) in folds.HeldOutRows.Index())
        {
            TensorPrimitives.ConvertChecked<float, double>(heldOut[place], scores);
            sum += set.Weights[row] * loss.Value(scores, set.Labels[row]);
        }

        return sum;
    }
}
