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
        for (
            int fits = 0;
            fits < 2 && (advice.Items < totals.Items || advice.Contents.Events < totals.PoolEvents());
            fits++
        )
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
        var totals = latest.Totals;
        // It starts halfway to the spending that would stop the workers, so that they seldom have to wait.
        var spentSince = advice.SpentSince(totals).Times(2);
        bool isDue = latest.AwaitsAdvice
            ? totals.News() > advice.Contents.News
            : isRested && advice.Labels?.Plan.IsDue(totals.News(), spentSince, totals.Budget) == true;
        if (isDue || totals.Items > advice.Items || advice.IsTooOld(totals))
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
            var (pool, contents) = loader.Load();
            var advice = new PoolAdvice(contents, pool is null ? null : Fit(pool, contents));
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

    private PoolLabels Fit(LabelPool pool, PoolContents contents)
    {
        // Items that were only handed out or given back change no belief.
        bool isKnown =
            (_advice?.Contents.News, _advice?.Contents.Workers.Length) == (contents.News, contents.Workers.Length);
        if (isKnown && _advice?.Labels is { } last && last.Fit.Pool == pool)
        {
            return last;
        }

        var profiles = contents.Profiles(plan.Settings.Tiers);
        var buying = _planner.Value.Plan(
            pool,
            contents.ToLog(contents.Spent),
            profiles,
            SpareThreads,
            contents.Edits,
            contents.News
        );
        buying.RankNow();
        return new PoolLabels(buying, contents);
    }
}
