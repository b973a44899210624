using System.Diagnostics;
using Emptor.Campaigns.Rules;
using Emptor.Labels;

namespace Emptor.Campaigns.Running;

/// <summary>Weighs a label campaign's answers again as they come, and never on a worker's path. Thread-safe.</summary>
/// <param name="loader">The items and the answers.</param>
/// <param name="plan">The campaign.</param>
/// <param name="report">Takes a failure that no request is waiting to hear of.</param>
internal sealed class PoolAdviser(PoolLoader loader, CampaignPlan plan, Action<Exception> report)
{
    private const int StepsInAFit = 30;

    // Advice is renewed once the answers have grown by a share of those that it knows, or of the items if that is less.
    private const double GrowthToRenew = 0.05;
    private const int FewestNewAnswers = 5;

    /// <summary>Unless someone waits for it, a fit is followed by a rest of so many times its length.</summary>
    private const int RestAfterAFit = 9;

    private readonly Lock _renewing = new();
    private readonly FeatureSchedule _schedule = new();
    private Task<PoolAdvice>? _renewal;
    private volatile PoolAdvice? _advice;
    private float[]? _featureScores;
    private long _restsUntil;

    /// <summary>The latest advice. Only the first request after a start waits for a fit.</summary>
    public ValueTask<PoolAdvice> LatestAsync() => _advice is { } advice ? new(advice) : new(Renewal());

    /// <summary>Advice that knows at least so much, unless that takes longer than one can wait.</summary>
    public async Task<PoolAdvice> CurrentAsync(int items, int answers, TimeSpan patience)
    {
        var advice = await LatestAsync();
        var timeIsUp = Task.Delay(patience);

        // A fit that is running may have started too early, but then the next has not.
        for (int fits = 0; fits < 2 && (advice.Items < items || advice.Answers < answers); fits++)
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

        double due = Math.Max(FewestNewAnswers, GrowthToRenew * Math.Min(advice.Answers, advice.Items));
        int newAnswers = latest.AllAnswers - advice.Answers;
        bool isRested = Stopwatch.GetTimestamp() >= Volatile.Read(ref _restsUntil);
        bool isDue = latest.State == WorkState.Wait ? newAnswers > 0 : newAnswers >= due && isRested;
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
            return new PoolAdvice(Order: null, Items: 0, Events: 0, Answers: 0, Workers: []);
        }

        var answers = loaded.Answers;
        bool scoresFit = _featureScores?.Length == pool.Items.Count * pool.Classes.Count;
        var model = new CrowdModel(pool, PriceTiers.One(loaded.Workers.Length))
        {
            Scores = scoresFit ? _featureScores : null,
        };
        model.Fit(answers, StepsInAFit);
        if (_schedule.IsDue(answers.Count) || (_featureScores is not null && !scoresFit))
        {
            model.LearnFeatures(answers, new Workers(1));
            model.Fit(answers, StepsInAFit);
            _featureScores = model.Scores;
        }

        var order = new AskingOrder(pool, model, answers, plan.Settings.Pool.Confidence);
        var workers = loaded.Workers.Zip(order.Workers, (worker, standing) =>
            new AdvisedWorker(worker.Invite, worker.Answers, standing.Accuracy, standing.IsPoor, worker.IsDismissed)
        );
        return new PoolAdvice(order, pool.Items.Count, loaded.Events, answers.Count, [.. workers]);
    }
}
