using Emptor.Learning;

namespace Emptor.Pricing.Lies;

/// <summary>
/// Turns screened purchases into those to learn from. A copy is dropped, a likely lie counts for less, and
/// between two classes a label that is more likely false than true is put right. Where no lies were found, nothing
/// changes.
/// </summary>
internal static class Cleaning
{
    /// <summary>Purchases with at least this <see cref="PurchasedRecord.Reliability"/> may judge the others.</summary>
    private const double Reliable = 0.5;

    public static PurchasedRecord[] Cleaned(this LieScreen screen) => Clean(screen, screen.DoubtOf);

    /// <summary>
    /// The same, with a second opinion. The screen's kernel is rough, so a model of the buyer's own kind is fitted to
    /// the reliable purchases, and judges the others too.
    /// </summary>
    /// <param name="screen">The screened purchases.</param>
    /// <param name="fit">Fits a model, whose scores for classes are log odds.</param>
    public static PurchasedRecord[] CleanedWith(
        this LieScreen screen,
        Func<PurchasedRecord[], Predictor> fit,
        Threads threads
    )
    {
        var cleaned = screen.Cleaned();
        PurchasedRecord[] judges = [.. cleaned.Where(purchased => purchased.Reliability >= Reliable)];
        bool canJudge = screen.Problem.Task != TaskKind.Regression && judges.Length >= LieScreen.FewestRecords;
        if (!canJudge || judges.Length == cleaned.Length || !screen.Problem.Uses(Mechanism.SecondOpinion))
        {
            return cleaned;
        }

        var purchases = screen.Purchases;
        int outputs = screen.Problem.Outputs;
        double[] scores = fit(judges).Score(purchases.Length, row => purchases[row].Record.Features, threads);
        return Clean(screen, row => IsReliable(row) ? screen.DoubtOf(row) : ByBoth(row));

        bool IsReliable(int row) => screen.ReliabilityAt(purchases[row].CostUnlessOwn) >= Reliable;

        double ByBoth(int row)
        {
            double logLoss = Loss.Logistic.Value(scores.AsSpan(row * outputs, outputs), purchases[row].Record.Label);
            double ratio = LieRatios.OfChance(Math.Exp(-logLoss), classes: Math.Max(2, outputs));
            return LieRatios.Doubt(screen.LieShareAt(purchases[row]), Math.Sqrt(ratio * screen.Ratios[row]));
        }
    }

    private static PurchasedRecord[] Clean(LieScreen screen, Func<int, double> doubtOf)
    {
        if (!screen.FoundLies)
        {
            return screen.Purchases;
        }

        var cleaned = screen.Purchases.Select(
            (purchased, row) =>
            {
                if (screen.HasManyCopies && screen.Originals[row] is not null)
                {
                    return purchased with { Trust = 0 };
                }

                return screen.HasFalseLabels && !purchased.IsFromPilot ? Correct(screen, row, doubtOf(row)) : purchased;
            }
        );
        return [.. cleaned.Where(purchased => purchased.Trust >= HeldOutKernel.LeastWeight)];
    }

    private static PurchasedRecord Correct(LieScreen screen, int row, double doubt)
    {
        var purchased = screen.Purchases[row] with
        {
            Reliability = screen.ReliabilityAt(screen.Purchases[row].CostUnlessOwn),
        };
        if (screen.Problem.Task != TaskKind.Binary)
        {
            return purchased with { Trust = 1 - doubt };
        }

        var record = purchased.Record;
        return purchased with
        {
            Record = doubt > 0.5 ? new Example(record.Features, 1 - record.Label) : record,
            Trust = Math.Abs(1 - (2 * doubt)),
        };
    }
}
