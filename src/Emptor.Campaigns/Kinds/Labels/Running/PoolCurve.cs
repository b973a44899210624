using System.Numerics;
using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>What the spot check measures, for some amount of money.</summary>
/// <param name="Spent">What the answers had cost by then.</param>
/// <param name="Estimate">The share that is measured.</param>
/// <param name="Low">The low end of its 95% interval.</param>
/// <param name="High">The high end.</param>
internal readonly record struct CurvePoint(Money Spent, double Estimate, double Low, double High);

/// <summary>
/// What the money has bought so far. In a campaign for labels, that is the accuracy which they would have had if it had
/// ended earlier. One spot check measures all of those, since it had a part in none. In a campaign for a share, it is
/// that share as the checks came in. Thread-safe.
/// </summary>
internal sealed class PoolCurve(LabelPlan plan, Action<Exception> report)
{
    /// <summary>Each point takes a fit, so there are from half as many to this many.</summary>
    private const int MostPoints = 8;

    private readonly Lock _starting = new();

    /// <summary>
    /// The labels of earlier fits, by what they were made from. They last as long as the steps of money do.
    /// </summary>
    private Dictionary<(LabelPool Pool, int Answers, int Fingerprint), int[]> _earlierLabels = [];

    private (PoolLabels Of, Task<CurvePoint[]> Points)? _latest;
    private volatile CurvePoint[] _shown = [];

    /// <summary>
    /// The points for some advice, or else the last that there were if that takes longer than one can wait.
    /// </summary>
    public async Task<(CurvePoint[] Points, bool IsCurrent)> GetAsync(PoolAdvice advice, TimeSpan patience)
    {
        if (advice.Labels is not { Check.Checked: > 0 } labels)
        {
            return ([], true);
        }

        var (of, points) = Start(labels, advice.Contents);
        await Task.WhenAny(points, Task.Delay(patience));
        return (_shown, of == labels && points.IsCompleted);
    }

    /// <summary>Waits for the fits that are running. A failure has been reported.</summary>
    public async Task StopAsync() =>
        await (_latest?.Points ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Steps of a power of two stay the same as more is spent, so their fits can be kept.</summary>
    private static IEnumerable<Money> StepsBelow(Money spent)
    {
        long step = (long)BitOperations.RoundUpToPowerOf2((ulong)(spent.Micros / MostPoints) + 1);
        return Enumerable.InfiniteSequence(0, step).TakeWhile(micros => micros < spent.Micros).Select(Money.FromMicros);
    }

    private static IEnumerable<CurvePoint> SharesOf(int label, PoolLabels labels, PoolContents contents)
    {
        var paid = contents.Answers.Where(contents.Draw.Has).ToList();
        foreach (var spent in StepsBelow(contents.Spent).Append(contents.Spent))
        {
            HashSet<int> later = [.. paid.Where(answer => answer.SpentByThen > spent).Select(answer => answer.Item)];
            var sample = Array.ConvertAll(labels.Check.Items, one =>
                later.Contains(one.Item) ? one with { Label = null } : one
            );
            if (labels.Inference.ClassSharesBy(sample)[label] is { Estimate: { } share, Low: { } low, High: { } high })
            {
                yield return new CurvePoint(spent, share, low, high);
            }
        }
    }

    private (PoolLabels Of, Task<CurvePoint[]> Points) Start(PoolLabels labels, PoolContents contents)
    {
        lock (_starting)
        {
            if (_latest is not { } latest || (latest.Of != labels && latest.Points.IsCompleted))
            {
                _latest = latest = (labels, OwnThread.RunAsync(() => Measure(labels, contents)));
            }

            return latest;
        }
    }

    private CurvePoint[] Measure(PoolLabels labels, PoolContents contents)
    {
        try
        {
            return _shown = plan.Settings.ShareClass is { } label
                ? [.. SharesOf(label, labels, contents)]
                : Accuracies(labels, contents);
        }
        catch (Exception error)
        {
            report(error);
            throw;
        }
    }

    private CurvePoint[] Accuracies(PoolLabels labels, PoolContents contents)
    {
        var planner = new BuyingPlanner(plan.Settings.Pool.Confidence, seed: 1);
        var pool = labels.Fit.Pool;

        // A worker who was stopped later still counted then.
        var profiles = Array.ConvertAll(labels.Fit.Workers, worker => worker with { IsStopped = false });
        Dictionary<(LabelPool, int, int), int[]> kept = [];
        List<CurvePoint> points = [];
        foreach (var spent in StepsBelow(contents.Spent))
        {
            var log = contents.ToLog(spent);
            var key = (pool, log.Count, log.Fingerprint(log.Count));
            int[] then = kept[key] = _earlierLabels.GetValueOrDefault(key) ?? LabelsAfter(log);
            var accuracy = SpotCheck.MeasureOthers(labels.Fit, labels.Check.Items, labels.Check.TrustedSince, item =>
                then[item]
            );
            points.Add(new CurvePoint(spent, accuracy.Estimate, accuracy.Low, accuracy.High));
        }

        _earlierLabels = kept;
        var now = labels.Inference.MeasuredAccuracy ?? throw new InvalidOperationException("Nothing has been checked.");
        return [.. points, new CurvePoint(contents.Spent, now.Estimate, now.Low, now.High)];

        int[] LabelsAfter(AnswerLog log)
        {
            var beliefs = planner.Plan(pool, log, profiles, PoolAdviser.SpareThreads).Fit.Beliefs;
            return [.. Enumerable.Range(0, beliefs.Items).Select(beliefs.LabelOf)];
        }
    }
}
