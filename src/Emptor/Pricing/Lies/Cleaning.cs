using Emptor.Learning;

namespace Emptor.Pricing.Lies;

/// <summary>
/// Turns screened purchases into those to learn from. A likely lie or a copy counts for less, and between two classes
/// a label that is more likely false than true is put right. Where no lies were found, nothing changes.
/// </summary>
internal static class Cleaning
{
    /// <summary>A record that is trusted less than this is left out of a fit.</summary>
    private const double LeastTrust = 0.03;

    /// <summary>Purchases with at least this <see cref="PurchasedRecord.Reliability"/> may judge the others.</summary>
    private const double Reliable = 0.5;

    /// <summary>Keeps weighted means defined even if no label can be relied on.</summary>
    private const double LeastReliability = 0.01;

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
        if (!canJudge || judges.Length == cleaned.Length)
        {
            return cleaned;
        }

        var purchases = screen.Purchases;
        int outputs = screen.Problem.Outputs;
        double[] scores = fit(judges).Score(purchases.Length, row => purchases[row].Record.Features, threads);
        return Clean(screen, row => ReliabilityOf(screen, row) >= Reliable ? screen.DoubtOf(row) : ByBoth(row));

        double ByBoth(int row)
        {
            double logLoss = Loss.Logistic.Value(scores.AsSpan(row * outputs, outputs), purchases[row].Record.Label);
            double ratio = LieRatios.OfChance(Math.Exp(-logLoss), classes: Math.Max(2, outputs));
            return LieRatios.Doubt(screen.LieShareAt(purchases[row]), Math.Sqrt(ratio * screen.Ratios[row]));
        }
    }

    private static PurchasedRecord[] Clean(LieScreen screen, Func<int, double> doubtOf)
    {
        if (screen is { FalseLabels: 0, ManyCopies: 0 })
        {
            return screen.Purchases;
        }

        double trustInACopy = 1 - screen.ManyCopies;
        var cleaned = screen.Purchases.Select(
            (purchased, row) =>
            {
                bool isDoubted = screen.FalseLabels > 0 && !purchased.IsFromPilot;
                var corrected = isDoubted ? Correct(screen, row, doubtOf(row)) : purchased;
                bool isCopy = screen.Originals[row] is not null;
                return isCopy ? corrected with { Trust = trustInACopy * corrected.Trust } : corrected;
            }
        );
        return [.. cleaned.Where(purchased => purchased.Trust >= LeastTrust)];
    }

    private static PurchasedRecord Correct(LieScreen screen, int row, double doubt)
    {
        var purchased = screen.Purchases[row] with { Reliability = ReliabilityOf(screen, row) };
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

    /// <summary>
    /// Between two classes, labels say least where half are false, and as much where all are as where none is.
    /// </summary>
    private static double ReliabilityOf(LieScreen screen, int row)
    {
        double lieShare = screen.LieShareAt(screen.Purchases[row]);
        double signal = screen.Problem.Task == TaskKind.Binary ? 1 - (2 * lieShare) : 1 - lieShare;
        return Math.Max(LeastReliability, signal * signal);
    }
}
