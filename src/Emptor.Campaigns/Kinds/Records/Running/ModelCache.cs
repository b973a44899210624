using System.Diagnostics;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// The model that the buyer keeps, and the estimate of its error. It is fitted from nothing, so it depends on the
/// purchases alone, and on no restart. It is never stored or shown to a seller. Thread-safe.
/// </summary>
/// <remarks>
/// Fits wait their turn in the <see cref="FitQueue"/>. One serves every request until a record is bought or amended.
/// </remarks>
internal sealed class ModelCache(PurchaseLoader purchases, RecordPlan plan)
{
    /// <summary>
    /// An estimate that need not be the latest is renewed once the purchases have grown by this factor.
    /// </summary>
    private const double GrowthToRenew = 1.02;

    /// <summary>One processor is left for the bids.</summary>
    private static readonly int SpareThreads = Math.Max(1, Environment.ProcessorCount - 1);

    private readonly Lock _renewalLock = new();
    private Task? _renewal;
    private volatile Fitted? _fitted;
    private volatile Assessment? _assessed;

    /// <summary>Stops the fit that is running, if one is.</summary>
    private volatile Action? _interrupt;

    public Task<Model> ModelAsync(CancellationToken cancellation) =>
        FitQueue.ForModels.RunAsync(() => Fit().Model, cancellation);

    /// <summary>The model's error on all sellers, or null if the strategy gives none, or none yet.</summary>
    public Task<ErrorEstimate?> EstimateAsync(CancellationToken cancellation) =>
        FitQueue.ForModels.RunAsync(Estimate, cancellation);

    /// <summary>
    /// An assessment for a page, which cannot wait long. A fit that takes longer goes on, and serves the next request.
    /// </summary>
    /// <param name="latest">Whether every purchase should count, and not only nearly all.</param>
    /// <param name="patience">How long to wait for a fit.</param>
    /// <returns>The newest that there is, and whether a newer one is being worked out.</returns>
    public async Task<(Assessment? Last, bool IsPending)> RecentAssessmentAsync(bool latest, TimeSpan patience)
    {
        if (!plan.Settings.EstimatesError)
        {
            return (null, false);
        }

        var (records, _) = purchases.Load();
        if (!IsRecent(LastAssessment(records), records, latest))
        {
            // The renewal may have started before the last purchase or erasure, so its result is checked below.
            try
            {
                await Renewal().WaitAsync(patience);
            }
            catch (TimeoutException)
            {
                // The page says so, and asks again.
            }
        }

        var last = LastAssessment(records);
        return (last, IsPending: !IsRecent(last, records, latest));
    }

    /// <summary>Lets go of the model after an erasure. A fit that is running starts again without the record.</summary>
    public void Forget()
    {
        _interrupt?.Invoke();
        _fitted = null;
    }

    /// <summary>The last one, unless a record has been amended since it was made.</summary>
    private Assessment? LastAssessment(HeldRecords records)
    {
        var last = _assessed;
        return last?.Amendments >= records.Amendments ? last : null;
    }

    private static bool IsRecent(Assessment? estimate, HeldRecords records, bool latest)
    {
        double allowedGrowth = latest ? 1 : GrowthToRenew;
        return estimate is not null && records.Through <= estimate.Through * allowedGrowth;
    }

    /// <summary>Pages share one renewal, so that they cannot queue fits faster than those finish.</summary>
    private Task Renewal()
    {
        lock (_renewalLock)
        {
            if (_renewal is null || _renewal.IsCompleted)
            {
                _renewal = FitQueue.ForModels.RunAsync(Assess, CancellationToken.None);
            }

            return _renewal;
        }
    }

    private Fitted Fit()
    {
        while (true)
        {
            // Not disposed: it has no timer to release, and an erasure may still cancel it after the fit.
            var interruption = new CancellationTokenSource();
            _interrupt = interruption.Cancel;
            try
            {
                return FitUnlessCurrent(new Threads(SpareThreads, interruption.Token));
            }
            catch (OperationCanceledException) when (interruption.IsCancellationRequested)
            {
                // A record was erased meanwhile.
            }
        }
    }

    private Fitted FitUnlessCurrent(Threads threads)
    {
        var (records, snapshot) = purchases.Load();
        int answers = snapshot.Totals.Balance.Answers();
        var last = _fitted;
        if (last is not null && last.IsCurrent(records, answers))
        {
            return last;
        }

        _fitted = null;
        var fitted = FitAfresh(records, answers, threads);
        _fitted = fitted;

        // Checked after the fit is cached, so that an erasure either cancels it here or removes it from the cache.
        threads.Cancellation.ThrowIfCancellationRequested();
        return fitted;
    }

    private Fitted FitAfresh(HeldRecords records, int answers, Threads threads)
    {
        long start = Stopwatch.GetTimestamp();
        var settings = plan.Settings;
        var strategy = new StrategyReplay(settings, records.Amendments).CatchUp(records, answers);
        var learnt = records.Held.Where(held => !held.IsLeftOut).Select(held => held.PurchasedRecord.Record);
        var labels = LabelRange.Empty;
        foreach (var record in settings.Problem.WarmStart.Concat(learnt))
        {
            labels = labels.With(record.Label);
        }

        var predictor = labels.ApplyTo(strategy.FitPredictor(threads), settings.Problem);
        Meters.Fitted(plan, Stopwatch.GetElapsedTime(start));

        var model = new Model(settings.Schema, predictor) { Reading = settings.File.Reading };
        return new Fitted(records, answers, strategy, model);
    }

    private ErrorEstimate? Estimate() =>
        plan.Settings.EstimatesError ? Fit().Strategy.EstimatePredictorError(new Threads(SpareThreads)) : null;

    private Assessment Assess()
    {
        var (records, _, strategy, _) = Fit();
        var threads = new Threads(SpareThreads);
        var error = strategy.EstimatePredictorError(threads);
        return _assessed = new Assessment(records.Through, records.Amendments, error, strategy.MeasureCurve(threads))
        {
            Guess = strategy.EstimateGuess(threads),
            Earlier = ErrorHistory.Extend(plan.Settings, records, LastAssessment(records)?.Earlier ?? [], threads),
        };
    }

    private sealed record Fitted(HeldRecords Records, int Answers, ILiveStrategy Strategy, Model Model)
    {
        public bool IsCurrent(HeldRecords records, int answers)
        {
            // An online learner averages its hypotheses over all rounds, so for it a refusal changes the model too.
            bool refusalsMatter = Strategy.Learner is not null;
            return Records == records && (!refusalsMatter || Answers == answers);
        }
    }
}
