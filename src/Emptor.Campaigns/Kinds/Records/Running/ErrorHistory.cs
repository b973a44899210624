using Emptor.Pricing.Adaptive;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The error of a model of the purchases up to one of them, if those were enough to estimate it.</summary>
/// <param name="Purchase">The number of that purchase.</param>
/// <param name="Answer">Its place among the answers.</param>
/// <param name="Error">The estimate.</param>
internal sealed record EarlierError(int Purchase, int Answer, ErrorEstimate? Error);

/// <summary>
/// Works out how the error has fallen, by fitting models to the first purchases. Nothing is stored, so an erased record
/// leaves no trace in it.
/// </summary>
internal static class ErrorHistory
{
    /// <summary>Adds a point for each doubling of the records that has none yet.</summary>
    /// <param name="settings">The campaign's.</param>
    /// <param name="records">All that it holds.</param>
    /// <param name="known">An earlier result, since which no record has been amended.</param>
    /// <param name="threads">For the fits.</param>
    public static EarlierError[] Extend(
        RecordSettings settings,
        HeldRecords records,
        EarlierError[] known,
        Threads threads
    )
    {
        List<EarlierError> history = [.. known];
        int mostRecords = Math.Min(records.Held.Count - 1, StoppingRule.MostRecords);
        for (int count = ErrorEstimator.FewestRecords << known.Length; count <= mostRecords; count *= 2)
        {
            var first = records with { Held = records.Held.GetRange(0, count) };
            var last = first.Held[^1];
            var strategy = new StrategyReplay(settings, records.Amendments).CatchUp(first, last.Answer);
            history.Add(new EarlierError(last.Purchase, last.Answer, strategy.EstimatePredictorError(threads)));
        }

        return [.. history];
    }
}
