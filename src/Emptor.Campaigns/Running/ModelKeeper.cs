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
/// A fit can take many seconds. One runs at a time, on a thread of its own, and those who wait for it hold no thread that
/// a bid could need. Its result serves every request until a record is bought or erased.
/// </remarks>
internal sealed class ModelKeeper(PurchaseLoader purchases, CampaignPlan plan)
{
    /// <summary>An estimate that need not be the latest is renewed once the purchases have grown by this factor.</summary>
    private const double GrowthToRenew = 1.02;

    /// <summary>One processor is left for the bids.</summary>
    private static readonly Workers Spare = new(Math.Max(1, Environment.ProcessorCount - 1));

    private readonly Lock _queueing = new();
    private Task _last = Task.CompletedTask;
    private Task<ErrorEstimate?>? _renewal;

    // Only the job whose turn it is writes these.
    private volatile Fitted? _fitted;
    private volatile Estimated? _estimated;

    public Task<Model> ModelAsync(CancellationToken cancellation) => InTurn(() => Fit().Model, cancellation);

    /// <summary>The model's error on all sellers, or null if the strategy gives none, or none yet.</summary>
    public Task<ErrorEstimate?> EstimateAsync(CancellationToken cancellation) => InTurn(Estimate, cancellation);

    /// <summary>An estimate for a page, which cannot wait long. A fit that outlasts its patience serves the next request.</summary>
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
        var known = _estimated?.Erasures == records.Erasures ? _estimated : null;
        if (records.Through <= known?.Through * (latest ? 1 : GrowthToRenew))
        {
            return (known?.Value, false);
        }

        try
        {
            return (await Renewal().WaitAsync(patience), false);
        }
        catch (TimeoutException)
        {
            return (known?.Value, true);
        }
    }

    /// <summary>Lets go of a model that learnt from an erased record.</summary>
    public Task ForgetErasedAsync() => InTurn(
        () => _fitted = _fitted?.Records.Erasures == purchases.Load().Records.Erasures ? _fitted : null,
        CancellationToken.None);

    /// <summary>Pages share one renewal, so that they cannot queue fits faster than those finish.</summary>
    private Task<ErrorEstimate?> Renewal()
    {
        lock (_queueing)
        {
            return _renewal = _renewal is { IsCompleted: false } ? _renewal : EstimateAsync(CancellationToken.None);
        }
    }

    private Task<T> InTurn<T>(Func<T> job, CancellationToken cancellation)
    {
        const TaskContinuationOptions OnItsOwnThread = TaskContinuationOptions.LongRunning
            | TaskContinuationOptions.LazyCancellation
            | TaskContinuationOptions.RunContinuationsAsynchronously;
        lock (_queueing)
        {
            var next = _last.ContinueWith(_ => job(), cancellation, OnItsOwnThread, TaskScheduler.Default);

            // The queue keeps the turn, and not the result, which may hold records.
            _last = next.ContinueWith(_ => { }, TaskScheduler.Default);
            return next;
        }
    }

    private Fitted Fit()
    {
        var (records, answers) = purchases.Load();

        // An online learner averages its hypotheses over all rounds, so for it a refusal changes the model too.
        if (_fitted is { } last && last.Records == records && (last.Strategy.Learner is null || last.Answers == answers))
        {
            return last;
        }

        _fitted = null;
        long start = Stopwatch.GetTimestamp();
        var settings = plan.Settings;
        var replay = new StrategyReplay(settings, records.Erasures);
        var strategy = replay.CatchUp(records, answers);
        var labels = records.Held.Aggregate(LabelRange.Empty, (range, held) => range.With(held.Holding.Record.Label));
        var predictor = labels.Inform(strategy.FitPredictor(Spare), settings.Problem.Task);
        Meters.Fitted(plan, Stopwatch.GetElapsedTime(start));
        var model = new Model(settings.Schema, predictor) { Reading = settings.File.Reading };
        return _fitted = new Fitted(records, answers, strategy, model);
    }

    private ErrorEstimate? Estimate()
    {
        if (!plan.Settings.EstimatesError)
        {
            return null;
        }

        var fitted = Fit();
        var estimate = fitted.Strategy.EstimateError();
        _estimated = new Estimated(fitted.Records.Through, fitted.Records.Erasures, estimate);
        return estimate;
    }

    private sealed record Fitted(HeldRecords Records, int Answers, ILiveStrategy Strategy, Model Model);

    private sealed record Estimated(int Through, int Erasures, ErrorEstimate? Value);
}
