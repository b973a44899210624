using Emptor.Learning.Algebra;

namespace Emptor.Learning.Members;

/// <summary>One round of cross-validation.</summary>
/// <param name="Training">The rows to fit to.</param>
/// <param name="HeldOut">The rows to score.</param>
/// <param name="First">Where those start in <see cref="Folds.HeldOutRows"/>.</param>
internal sealed record Fold(int[] Training, int[] HeldOut, int First)
{
    /// <summary>This fold's part of a matrix with a row for each held-out record.</summary>
    public Matrix PartOf(Matrix heldOut) => heldOut.SliceRows(First, HeldOut.Length);
}

/// <summary>Five-fold cross-validation, cut short once enough records have been held out.</summary>
internal sealed class Folds
{
    public const int Count = 5;

    /// <summary>The share of the records that each fold learns from.</summary>
    public const double TrainingShare = 1 - (1.0 / Count);

    /// <summary>A blend has only a few weights, and this many records are enough to estimate them.</summary>
    private const int EnoughHeldOut = 3_000;

    /// <summary>With very many records, a fold holds out no more than this.</summary>
    private const int LargestFold = 4_000;

    /// <param name="set">The records.</param>
    /// <param name="holdsOutAll">Whether every record needs a held-out score.</param>
    public Folds(TrainingSet set, bool holdsOutAll = false)
    {
        // The folds are stratified: they take turns at the rows in order of label, so each has its share of a class.
        int[] shuffled = [.. set.AllRows];
        TrainingSet.RandomFor(RandomUse.Folds).Shuffle(shuffled);
        int[] byLabel = [.. shuffled.OrderBy(row => set.Labels[row])];
        int foldCount = Math.Max(Count, byLabel.Length / LargestFold);

        List<Fold> folds = [];
        List<int> heldOutRows = [];
        for (int fold = 0; fold < foldCount && (holdsOutAll || heldOutRows.Count < EnoughHeldOut); fold++)
        {
            int[] heldOut = [.. byLabel.Where((_, place) => place % foldCount == fold).Order()];
            int[] training = [.. set.AllRows.Except(heldOut)];
            folds.Add(new Fold(training, heldOut, First: heldOutRows.Count));
            heldOutRows.AddRange(heldOut);
        }

        All = folds;
        HeldOutRows = [.. heldOutRows];
    }

    private Folds(Fold[] folds)
    {
        All = folds;
        HeldOutRows = [.. folds.SelectMany(fold => fold.HeldOut)];
    }

    public IReadOnlyList<Fold> All { get; }

    /// <summary>The rows that are held out, fold by fold.</summary>
    public int[] HeldOutRows { get; }

    /// <summary>Scores each fold's held-out rows by the member that was fitted to its others.</summary>
    public Matrix Score(TrainingSet set, Func<Fold, DenseMember> fit)
    {
        var scores = new Matrix(HeldOutRows.Length, set.Outputs);
        foreach (var fold in All)
        {
            set.Score(fit(fold), fold.HeldOut, fold.PartOf(scores));
        }

        return scores;
    }

    /// <summary>The first few folds alone.</summary>
    public Folds First(int count) => new([.. All.Take(count)]);
}
