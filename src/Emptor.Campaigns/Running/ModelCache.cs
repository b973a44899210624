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
/// A fit can take many seconds. In the whole process one runs at a time, on a thread of its own, and those who wait for
/// it hold no thread that a bid could need. Its result serves every request until a record is bought or erased.
/// </remarks>
internal sealed class ModelCache(PurchaseLoader purchases, CampaignPlan plan)
{
    /// <summary>
    /// An estimate that need not be the latest is renewed once the purchases have grown by this factor.
    /// </summary>
    private const double GrowthToRenew = 1.02;

    /// <summary>One processor is left for the bids.</summary>
    private static readonly int SpareThreads = Math.Max(1, Environment.ProcessorCount - 1);

    private static readonly Lock Queueing = new();
    private static Task _last = Task.CompletedTask;

    private Task<ErrorEstimate?>? _renewal;
    private volatile Fitted? _fitted;
    private volatile Estimated? _estimated;

    /// <summary>Stops the fit that is running, if one is.</summary>
    private volatile Action? _interrupt;

    public Task<Model> ModelAsync(CancellationToken cancellation) => InTurn(() => Fit().Model, cancellation);

    /// <summary>The model's error on all sellers, or null if the strategy gives none, or none yet.</summary>
    public Task<ErrorEstimate?> EstimateAsync(CancellationToken cancellation) => InTurn(Estimate, cancellation);

    /// <summary>
    /// An estimate for a page, which cannot wait long. A fit that outlasts its patience serves the next request.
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
        if (!IsRecent(Known()))
        {
            // The renewal may have started before the last purchase or erasure, so its result is checked in turn.
            try
            {
                await Renewal().WaitAsync(patience);
            }
            catch (TimeoutException)
            {
                // The page says so, and asks again.
            }
        }

        var known = Known();
        return (known?.Value, !IsRecent(known));

        Estimated? Known() => _estimated is { } last && last.Erasures >= records.Erasures ? last : null;

        bool IsRecent(Estimated? estimate) => records.Through <= estimate?.Through * (latest ? 1 : GrowthToRenew);
    }

    /// <summary>Lets go of the model after an erasure. A fit that is running starts again without the record.</summary>
    public void Forget()
    {
        _interrupt?.Invoke();
        _fitted = null;
    }

    /// <summary>Pages share one renewal, so that they cannot queue fits faster than those finish.</summary>
    private Task<ErrorEstimate?> Renewal()
    {
        lock (Queueing)
        {
            return _renewal = _renewal is { IsCompleted: false } ? _renewal : EstimateAsync(CancellationToken.None);
        }
    }

    private static Task<T> InTurn<T>(Func<T> job, CancellationToken cancellation)
    {
        const TaskContinuationOptions OnItsOwnThread =
            TaskContinuationOptions.LongRunning
            | TaskContinuationOptions.LazyCancellation
            | TaskContinuationOptions.RunContinuationsAsynchronously;
        lock (Queueing)
        {
            var next = _last.ContinueWith(_ => job(), cancellation, OnItsOwnThread, TaskScheduler.Default);

            // The queue keeps the turn, and not the result, which may hold records.
            _last = next.ContinueWith(_ => { }, TaskScheduler.Default);
            return next;
        }
    }

    private Fitted Fit()
    {
        while (true)
        {
            // It has no timer to release, and an erasure may still reach for it after the fit.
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
        var (records, answers) = purchases.Load();

        // An online learner averages its hypotheses over all rounds, so for it a refusal changes the model too.
        var last = _fitted;
        if (last?.Records == records && (last.Strategy.Learner is null || last.Answers == answers))
        {
            return last;
        }

        _fitted = null;
        long start = Stopwatch.GetTimestamp();
        var settings = plan.Settings;
        var strategy = new StrategyReplay(settings, records.Erasures).CatchUp(records, answers);
        var labels = records.Held.Aggregate(LabelRange.Empty, (range, held) =>
            range.With(held.PurchasedRecord.Record.Label)
        );
        var predictor = labels.ApplyTo(strategy.FitPredictor(workers), settings.Problem);
        Meters.Fitted(plan, Stopwatch.GetElapsedTime(start));
        var model = new Model(settings.Schema, predictor) { Reading = settings.File.Reading };
        var fitted = _fitted = new Fitted(records, answers, strategy, model);

        // Checked after the fit is kept, so that an erasure either shows here or lets go of it.
        workers.Cancellation.ThrowIfCancellationRequested();
        return fitted;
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

    private sealed record Fitted(HeldRecords Records, int Answers, ILiveStrategy Strategy, Model Model);

    private sealed record Estimated(int Through, int Erasures, ErrorEstimate? Value);
}
