using System.Diagnostics;
using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Weighs a label campaign's answers again as they come, and never on a worker's path. Thread-safe.</summary>
/// <param name="loader">The items and the answers.</param>
/// <param name="report">Takes a failure that no request is waiting to hear of.</param>
internal sealed class PoolAdviser(PoolLoader loader, LabelPlan plan, Action<Exception> report)
{
    /// <summary>One processor is left for the workers.</summary>
    public static readonly Threads SpareThreads = new(Math.Max(1, Environment.ProcessorCount - 1));

    /// <summary>Unless someone waits for it, a fit is followed by a rest of so many times its length.</summary>
    private const int RestAfterAFit = 9;

    private readonly Lock _renewing = new();
    private readonly Lazy<BuyingPlanner> _planner = new(() =>
        new BuyingPlanner(plan.Settings.Pool.Confidence, seed: 1)
    );
    private Task<PoolAdvice>? _renewal;
    private volatile PoolAdvice? _advice;
    private long _restsUntil;
    private int[] _randomOrder = [];

    /// <summary>The latest advice. Only the first request after a start waits for a fit.</summary>
    public ValueTask<PoolAdvice> LatestAsync() => _advice is { } advice ? new(advice) : new(Renewal());

    /// <summary>Advice that knows all that has been stored so far.</summary>
    public Task<PoolAdvice> CurrentAsync(CancellationToken cancellation) =>
        CurrentAsync(loader.ReadTotals(), Timeout.InfiniteTimeSpan).WaitAsync(cancellation);

    /// <summary>Advice that knows all that some totals count, unless that takes longer than one can wait.</summary>
    public async Task<PoolAdvice> CurrentAsync(LabelTotals totals, TimeSpan patience)
    {
        var advice = await LatestAsync();
        var timeIsUp = Task.Delay(patience);

        // A fit that is running may have started too early, but then the next has not.
        for (int fits = 0; fits < 2 && (advice.Items < totals.Items || advice.Events < totals.PoolEvents()); fits++)
        {
            var renewal = Renewal();
            if (await Task.WhenAny(renewal, timeIsUp) == timeIsUp)
            {
                break;
            }

            advice = await renewal;
        }

        return advice;
    }

    /// <summary>Starts a fit in the background, if enough has changed.</summary>
    public void RenewIfDue(WorkerView latest)
    {
        if (_advice is not { } advice)
        {
            return;
        }

        bool isRested = Stopwatch.GetTimestamp() >= Volatile.Read(ref _restsUntil);
        bool isDue = latest.AwaitsAdvice
            ? latest.AllAnswers > advice.Answers
            : isRested && advice.Plan?.IsDue(latest.AllAnswers, default, default) == true;
        if (isDue || latest.AllItems > advice.Items)
        {
            _ = Renewal();
        }
    }

    /// <summary>Waits for the fit that is running. Its failure has been reported.</summary>
    public async Task StopAsync() =>
        await (_renewal ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private Task<PoolAdvice> Renewal()
    {
        lock (_renewing)
        {
            return _renewal is { IsCompleted: false } running ? running : _renewal = OwnThread.RunAsync(Renew);
        }
    }

    private PoolAdvice Renew()
    {
        try
        {
            long start = Stopwatch.GetTimestamp();
            var advice = Fit(loader.Load());
            long end = Stopwatch.GetTimestamp();
            Volatile.Write(ref _restsUntil, end + (RestAfterAFit * (end - start)));
            return _advice = advice;
        }
        catch (Exception error)
        {
            report(error);
            throw;
        }
    }

    private PoolAdvice Fit(LoadedPool loaded)
    {
        if (loaded.Pool is not { } pool)
        {
            return new PoolAdvice(Plan: null, Inference: null, Events: 0, Workers: []);
        }

        // Items that were only handed out or given back change no belief.
        int dismissals = loaded.Workers.Count(worker => worker.IsDismissed);
        if (
            _advice is { } last
            && (last.Items, last.Answers, last.Dismissals) == (pool.Items.Count, loaded.Answers.Count, dismissals)
        )
        {
            return last with { Events = loaded.Events, Workers = loaded.Workers };
        }

        // The last profile stands for whoever comes next.
        WorkerProfile[] profiles =
        [
            .. loaded.Workers.Select(worker => new WorkerProfile(worker.Price.ToDouble())
            {
                IsStopped = worker.IsDismissed,
            }),
            new(plan.Settings.Price.ToDouble()),
        ];
        var buying = _planner.Value.Plan(pool, loaded.Answers, profiles, SpareThreads);
        buying.RankNow();

        string[] names = [.. loaded.Workers.Select((_, index) => PoolWorker.NameOf(index + 1))];
        return new PoolAdvice(
            buying,
            new LabelInference(buying.Fit, buying.Accuracies, names),
            loaded.Events,
            loaded.Workers
        )
        {
            Sample = plan.Settings.ShareClass is null
                ? null
                : PoolSample.Of(buying.Fit, RandomOrder(pool), loaded.Given.Contains),
        };
    }

    /// <summary>It follows from the campaign's secret, so a restart or another replica comes to the same one.</summary>
    private int[] RandomOrder(LabelPool pool)
    {
        if (_randomOrder.Length != pool.Items.Count)
        {
            _randomOrder = PoolSample.RandomOrder(
                pool.Items.Count,
                BitConverter.DoubleToInt64Bits(plan.Secret.For(0).Main)
            );
        }

        return _randomOrder;
    }
}
