namespace Emptor.Labels;

/// <summary>
/// Makes one plan after another as answers come. A plan depends on the items, the answers and the workers alone, and
/// not on when earlier plans were made, so a restart or another replica comes to the same one.
/// </summary>
/// <param name="confidence">An item is settled once its label is so likely.</param>
/// <param name="seed">Fixes the order in which ties fall.</param>
internal sealed class BuyingPlanner(double confidence, long seed)
{
    /// <summary>
    /// Learning the features takes far longer than the rest, so it waits until the answers have grown so.
    /// </summary>
    private const double GrowthToLearn = 1.3;

    /// <summary>They are learnt from a sample, which gets no larger with more answers, only surer.</summary>
    private const double GrowthOfASample = 3;

    private (LabelPool Pool, int Answers, int Fingerprint, float[]? Odds)? _learnt;
    private int[] _tieOrder = [];

    /// <param name="pool">The items.</param>
    /// <param name="log">The answers that count.</param>
    /// <param name="workers">Who gave them.</param>
    /// <param name="threads">The threads that learning may use.</param>
    /// <param name="edits">What the buyer has put right, if anything.</param>
    /// <param name="news">The plan's <see cref="BuyingPlan.News" />, if there has been more than these answers.</param>
    public BuyingPlan Plan(
        LabelPool pool,
        AnswerLog log,
        WorkerProfile[] workers,
        Threads threads,
        PoolEdits? edits = null,
        int? news = null
    )
    {
        threads.Cancellation.ThrowIfCancellationRequested();
        var answers = log.ByItem(pool.Items.Count);
        float[]? featureOdds = FeatureOdds(pool, log, workers, threads);
        while (true)
        {
            var fit = new LabelFit(pool, answers, workers, featureOdds, edits);
            WorkerSkills[] skills =
            [
                .. Enumerable.Range(0, fit.Tiers.Count).Select(tier => new WorkerSkills(fit.Tier(tier), fit.Teaching)),
            ];
            WorkerProfile[] withPoorStopped = [.. workers.Select(StopIfPoor)];
            if (withPoorStopped.SequenceEqual(workers))
            {
                return new BuyingPlan(fit, skills, confidence, TieOrder(pool.Items.Count)) { News = news ?? log.Count };
            }

            // Their answers must settle nothing, so the fit is made again without them.
            workers = withPoorStopped;

            WorkerProfile StopIfPoor(WorkerProfile profile, int worker) =>
                !profile.IsReinstated && fit.TierOf(worker) is { } tier && skills[tier].IsPoor(worker)
                    ? profile with
                    {
                        IsStopped = true,
                    }
                    : profile;
        }
    }

    /// <summary>The last of a fixed series of growing numbers that the answers have reached.</summary>
    private static int AnswersToLearnFrom(int answers)
    {
        int reached = 0;
        for (
            double next = FeatureScores.FewestItems;
            next <= answers;
            next *= next > FeatureScores.MostItems ? GrowthOfASample : GrowthToLearn
        )
        {
            reached = (int)next;
        }

        return reached;
    }

    private float[]? FeatureOdds(LabelPool pool, AnswerLog log, WorkerProfile[] workers, Threads threads)
    {
        int count = AnswersToLearnFrom(log.Count);
        int fingerprint = pool.Features is null ? 0 : log.Fingerprint(count);
        bool isLearnt =
            _learnt is { } last && (last.Pool, last.Answers, last.Fingerprint) == (pool, count, fingerprint);
        if (pool.Features is not null && !isLearnt)
        {
            // Who has been stopped since then must not matter. The fit gives little weight to a poor worker anyway.
            var profiles = Array.ConvertAll(workers, worker => worker with { IsStopped = false });
            var fit = new LabelFit(pool, log.Sort(pool.Items.Count, count).Answers, profiles, featureOdds: null);
            _learnt = (pool, count, fingerprint, FeatureScores.Learn(fit, threads));
        }

        return _learnt?.Odds;
    }

    private int[] TieOrder(int items)
    {
        if (_tieOrder.Length != items)
        {
            _tieOrder = [.. Enumerable.Range(0, items)];
            new SeededRandom(seed).Shuffle(_tieOrder);
        }

        return _tieOrder;
    }
}
