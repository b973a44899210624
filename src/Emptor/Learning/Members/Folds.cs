using Emptor.Learning.Algebra;

namespace Emptor.Learning.Members;

/// <summary>One round of cross-validation.</summary>
/// <param name="Training">The rows to fit to.</param>
/// <param name="HeldOut">The rows to score.</param>
/// <param name="First">Where those stand among <see cref="Folds.HeldOutRows"/>.</param>
internal sealed record Fold(int[] Training, int[] HeldOut, int First)
{
    /// <summary>This fold's part of a matrix with a row for each held-out record.</summary>
    public Matrix PartOf(Matrix heldOut) => heldOut.SliceRows(First, HeldOut.Length);
}

/// <summary>Five-fold cross-validation, cut short once enough records have been held out.</summary>
internal sealed class Folds
{
    public const int Count = 5;

    /// <summary>The weights of a blend are a few numbers, which this many records settle.</summary>
    private const int EnoughHeldOut = 3_000;

    /// <summary>With very many records, a fold holds out no more than this.</summary>
    private const int LargestFold = 4_000;

    public Folds(TrainingSet set)
    {
        // Dealing the records out in the order of their labels gives each fold its share of every class.
        int[] shuffled = [.. set.AllRows];
        TrainingSet.RandomFor(RandomUse.Folds).Shuffle(shuffled);
        int[] dealt = [.. shuffled.OrderBy(row => set.Labels[row])];
        int hands = Math.Max(Count, dealt.Length / LargestFold);

        List<Fold> folds = [];
        List<int> heldOutRows = [];
        for (int hand = 0; hand < hands && heldOutRows.Count < EnoughHeldOut; hand++)
        {
            int[] heldOut = [.. dealt.Where((_, place) => place % hands == hand).Order()];
            folds.Add(new Fold([.. set.AllRows.Except(heldOut)], heldOut, heldOutRows.Count));
            heldOutRows.AddRange(heldOut);
        }

        (All, HeldOutRows) = (folds, [.. heldOutRows]);
    }

    private Folds(Fold[] folds) => (All, HeldOutRows) = (folds, [.. folds.SelectMany(fold => fold.HeldOut)]);

    public IReadOnlyList<Fold> All { get; }

    /// <summary>The rows that are held out, fold by fold.</summary>
    public int[] HeldOutRows { get; }

    /// <summary>Scores each fold's held-out rows by the member that was fitted to its others.</summary>
    public Matrix Score(TrainingSet set, Func<Fold, Member> fit)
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
