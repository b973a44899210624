using System.Security.Cryptography;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// Refits the model that sets prices, from the stored purchases and never on a seller's path. Thread-safe.
/// </summary>
internal sealed class Trainer(PurchaseLoader purchases, RecordPlan plan)
{
    private const int NewestKept = RecordSettings.RecordsBetweenShownModels;

    // Two erasures in a row each make their own choice. With these numbers, the chance that the two choices differ by
    // too few records is three in a million at most.
    private const int LeftOut = 2 * RecordSettings.RecordsBetweenShownModels;
    private const int FewestToChooseFrom = 3 * LeftOut;

    private readonly Lock _fitting = new();
    private StrategyReplay? _replay;

    /// <summary>
    /// The records for the model that sellers see after an erasure, or any other amendment. With all that remain, it
    /// would differ from the model before by just that one. So it leaves out others too, and keeps the newest, which
    /// that model may lack.
    /// </summary>
    /// <remarks>
    /// The choice is random, since a seller could subtract an earlier model of exactly the records that are left out.
    /// </remarks>
    public static HeldRecords ToShowAfterErasure(HeldRecords records)
    {
        records = records with { Held = records.Held.RemoveAll(record => record.IsLeftOut) };
        if (records.Held.Count < FewestToChooseFrom)
        {
            return records with { Held = [] };
        }

        var older = records.Held.SkipLast(NewestKept).ToArray();
        RandomNumberGenerator.Shuffle(older.AsSpan());
        var leftOut = older.Take(LeftOut).Select(record => record.Answer).ToHashSet();
        return records with { Held = records.Held.RemoveAll(record => leftOut.Contains(record.Answer)) };
    }

    /// <summary>
    /// Learns from the purchases so far, starting from the last fit unless a record has been amended since.
    /// </summary>
    public Refit Refit()
    {
        lock (_fitting)
        {
            var (records, snapshot) = purchases.Load();
            bool mustHideAmendment = plan.Settings.ShowsModel && snapshot.HasUnlearntAmendments();
            if (mustHideAmendment)
            {
                return new Refit(FitAfresh(ToShowAfterErasure(records)), records.Through, records.Amendments);
            }

            var pacer = Pacing.RestorePacer(plan.Settings, plan.LedgerOf(snapshot.Totals), snapshot.Pacing);
            return FitFromLast(records, pacer.CurveIsDue);
        }
    }

    private PricingParameters FitAfresh(HeldRecords records)
    {
        _replay = null;
        return new StrategyReplay(plan.Settings, records.Amendments).CatchUp(records, answers: 0).FitParameters();
    }

    private Refit FitFromLast(HeldRecords records, bool measuresCurve)
    {
        var replay = _replay;
        if (replay is null || replay.Amendments != records.Amendments)
        {
            replay = new StrategyReplay(plan.Settings, records.Amendments);
        }

        // If the fit fails, the next one starts afresh.
        _replay = null;
        var strategy = replay.CatchUp(records, answers: 0);
        var refit = new Refit(strategy.FitParameters(), records.Through, records.Amendments)
        {
            MeasuredCurve = measuresCurve,
            Curve = measuresCurve ? strategy.MeasureCurve(new Threads(1)) : null,
        };
        _replay = replay;
        return refit;
    }
}
