using System.Diagnostics;
using Emptor.Campaigns.Rules;
using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Campaigns.Running;

/// <summary>
/// The model that the buyer keeps, and the estimate of its error. It is fitted from nothing, so it depends on the
/// purchases alone, and on no restart. It is never stored or shown to a seller. Thread-safe.
/// </summary>
/// <remarks>
/// Fits wait their turn in the <see cref="FitQueue"/>. One serves every request until a record is bought or erased.
/// </remarks>
internal sealed class ModelCache(PurchaseLoader purchases, CampaignPlan plan)
{
    /// <summary>
    /// An estimate that need not be the latest is renewed once the purchases have grown by this factor.
    /// </summary>
    private const double GrowthToRenew = 1.02;

    /// <summary>One processor is left for the bids.</summary>
    private static readonly int SpareThreads = Math.Max(1, Environment.ProcessorCount - 1);

    private readonly Lock _renewalLock = new();
    private Task<ErrorEstimate?>? _renewal;
    private volatile Fitted? _fitted;
    private volatile Estimated? _estimated;

    /// <summary>Stops the fit that is running, if one is.</summary>
    private volatile Action? _interrupt;

    public Task<Model> ModelAsync(CancellationToken cancellation) => FitQueue.RunAsync(() => Fit().Model, cancellation);

    /// <summary>The model's error on all sellers, or null if the strategy gives none, or none yet.</summary>
    public Task<ErrorEstimate?> EstimateAsync(CancellationToken cancellation) =>
        FitQueue.RunAsync(Estimate, cancellation);

    /// <summary>
    /// An estimate for a page, which cannot wait long. A fit that takes longer goes on, and serves the next request.
    /// </summary>
    /// <param name="latest">Whether every purchase should count, and not only nearly all.</param>
    /// <param name="patience">How long to wait for a fit.</param>
    /// <returns>The newest estimate that there is, and whether a newer one is being worked out.</returns>
    public async Task<(ErrorEstimate? Estimate, bool IsPending)> RecentEstimateAsync(bool latest, TimeSpan patience)
    {
        if (!plan.Settings.EstimatesError)
        {
            return (null, false);
        }

        var (records, _) = purchases.Load();
        if (!IsRecent(LastEstimate(records), records, latest))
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

        var last = LastEstimate(records);
        return (last?.Value, IsPending: !IsRecent(last, records, latest));
    }

    /// <summary>Lets go of the model after an erasure. A fit that is running starts again without the record.</summary>
    public void Forget()
    {
        _interrupt?.Invoke();
        _fitted = null;
    }

    /// <summary>The last estimate, unless a record has been erased since it was made.</summary>
    private Estimated? LastEstimate(HeldRecords records)
    {
        var last = _estimated;
        return last?.Erasures >= records.Erasures ? last : null;
    }

    private static bool IsRecent(Estimated? estimate, HeldRecords records, bool latest)
    {
        double allowedGrowth = latest ? 1 : GrowthToRenew;
        return estimate is not null && records.Through <= estimate.Through * allowedGrowth;
    }

    /// <summary>Pages share one renewal, so that they cannot queue fits faster than those finish.</summary>
    private Task<ErrorEstimate?> Renewal()
    {
        lock (_renewalLock)
        {
            if (_renewal is null || _renewal.IsCompleted)
            {
                _renewal = EstimateAsync(CancellationToken.None);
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
                return FitUnlessCurrent(new Workers(SpareThreads, interruption.Token));
            }
            catch (OperationCanceledException) when (interruption.IsCancellationRequested)
            {
                // A record was erased meanwhile.
            }
        }
    }

    private Fitted FitUnlessCurrent(Workers workers)
    {
        var (records, snapshot) = purchases.Load();
        int answers = snapshot.Totals.Balance.Answers();
        var last = _fitted;
        if (last is not null && last.IsCurrent(records, answers))
        {
            return last;
        }

        _fitted = null;
        var fitted = FitAfresh(records, answers, workers);
        _fitted = fitted;

        // Checked after the fit is cached, so that an erasure either cancels it here or removes it from the cache.
        workers.Cancellation.ThrowIfCancellationRequested();
        return fitted;
    }

    private Fitted FitAfresh(HeldRecords records, int answers, Workers workers)
    {
        long start = Stopwatch.GetTimestamp();
        var settings = plan.Settings;
        var strategy = new StrategyReplay(settings, records.Erasures).CatchUp(records, answers);
        var labels = LabelRange.Empty;
        foreach (var (_, purchased) in records.Held)
        {
            labels = labels.With(purchased.Record.Label);
        }

        var predictor = labels.ApplyTo(strategy.FitPredictor(workers), settings.Problem);
        Meters.Fitted(plan, Stopwatch.GetElapsedTime(start));

        var model = new Model(settings.Schema, predictor) { Reading = settings.File.Reading };
        return new Fitted(records, answers, strategy, model);
    }

    private ErrorEstimate? Estimate()
    {
        if (!plan.Settings.EstimatesError)
        {
            return null;
        }

        var fitted = Fit();
        var estimate = fitted.Strategy.EstimatePredictorError(new Workers(SpareThreads));
        _estimated = new Estimated(fitted.Records.Through, fitted.Records.Erasures, estimate);
        return estimate;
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

    private sealed record Estimated(int Through, int Erasures, ErrorEstimate? Value);
}
