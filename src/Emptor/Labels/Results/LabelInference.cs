using Emptor.Estimates;

namespace Emptor.Labels;

/// <summary>What some answers say of a pool's labels and of their workers. Immutable.</summary>
public sealed class LabelInference
{
    private readonly WorkerAccuracies _accuracies;
    private readonly IReadOnlyList<string> _workerNames;
    private readonly Dictionary<int, int> _checkedLabels;

    /// <summary>The items that have got a trusted label since the spot check was drawn.</summary>
    private readonly int[] _trustedSince;

    private readonly Lazy<InferredLabel[]> _labels;
    private readonly Lazy<Statistic[]>? _classShares;

    /// <summary>The tier that has given the most answers.</summary>
    private readonly int _usualTier;

    internal LabelInference(
        LabelFit fit,
        WorkerAccuracies accuracies,
        IReadOnlyList<string> workerNames,
        DrawnItem[]? spotCheck = null,
        int[]? trustedSince = null
    )
    {
        (Fit, _accuracies, _workerNames, SpotCheckItems) = (fit, accuracies, workerNames, spotCheck ?? []);
        _trustedSince = trustedSince ?? [];
        _usualTier = Enumerable.Range(0, fit.Tiers.Count).MaxBy(tier => fit.Tier(tier).Answers.Count);
        _labels = new Lazy<InferredLabel[]>(() => [.. EachLabel]);
        _checkedLabels = SpotCheckItems
            .Where(one => one.Label is not null && fit.Trusted.LabelOf(one.Item) is null)
            .ToDictionary(one => one.Item, one => one.Label.GetValueOrDefault());

        int[] answerCounts = fit.Answers.CountByWorker(fit.Workers.Length);
        var measured = spotCheck is null || _trustedSince.Length > 0 ? null : CheckedWorkers.Measure(fit, spotCheck);
        _classShares = spotCheck is null ? null : new Lazy<Statistic[]>(() => ClassSharesBy(spotCheck));
        Workers = [.. workerNames.Select(QualityOf)];
        EstimatedAccuracy = Fit.Items.Select(ConfidenceIn).DefaultIfEmpty().Average();
        MeasuredAccuracy = spotCheck is null ? null : SpotCheck.Measure(fit, spotCheck, _trustedSince);

        WorkerQuality QualityOf(string name, int worker) =>
            new(name, answerCounts[worker], accuracies.Accuracy(worker), accuracies.Recalls(worker))
            {
                MeasuredAccuracy = measured?[worker],
            };
    }

    /// <summary>A label for each item, in the pool's order.</summary>
    public IReadOnlyList<InferredLabel> Labels => _labels.Value;

    /// <summary>Each worker, in the order of their first answers.</summary>
    public IReadOnlyList<WorkerQuality> Workers { get; }

    /// <summary>
    /// The model's own guess of the share of the labels that are right. It is no measurement, and can be far too high
    /// where all workers make the same mistakes. See <see cref="MeasuredAccuracy" />.
    /// </summary>
    public double EstimatedAccuracy { get; }

    /// <summary>The share of <see cref="Labels" /> that are right. Null without a spot check.</summary>
    public MeasuredAccuracy? MeasuredAccuracy { get; }

    /// <summary>
    /// Each class's true share of the items, in the pool's order. It holds even where the labels are biased, and better
    /// labels make its interval narrower. Null without a spot check.
    /// </summary>
    public IReadOnlyList<Statistic>? ClassShares => _classShares?.Value;

    internal LabelFit Fit { get; }

    internal DrawnItem[] SpotCheckItems { get; }

    /// <summary>The same as <see cref="Labels" />, but made one at a time and not kept.</summary>
    internal IEnumerable<InferredLabel> EachLabel => Fit.Items.Select(Describe);

    /// <summary>
    /// Weighs each answer by how its worker does on other items, by any trusted answers, and by the features if there
    /// are any.
    /// </summary>
    /// <param name="pool">The items.</param>
    /// <param name="answers">At most one answer of each worker for each item.</param>
    /// <param name="cancellation">Stops the learning of features.</param>
    /// <exception cref="InputException">An answer does not fit the pool, or repeats another.</exception>
    public static LabelInference Of(
        LabelPool pool,
        IEnumerable<Answer> answers,
        CancellationToken cancellation = default
    ) => Of(pool, AnswerTable.Of(pool, answers), Threads.All with { Cancellation = cancellation });

    /// <summary>
    /// Draws items at random, from those without a trusted answer, for someone whom you trust to label.
    /// </summary>
    /// <param name="count">From 1 to 100,000. A hundred give an interval that is less than 0.2 wide.</param>
    /// <param name="seed">Fixes the draw.</param>
    /// <exception cref="InputException">The count is out of range.</exception>
    public IReadOnlyList<SpotCheckItem> DrawSpotCheck(int count, long seed)
    {
        if (count is < 1 or > Limits.SpotChecks)
        {
            throw new InputException($"A spot check has 1 to {Phrase.Count(Limits.SpotChecks)} items.", "Count");
        }

        var drawn = SpotCheck.Draw(SpotCheck.ItemsToDrawFrom(Fit.Trusted), count, new SeededRandom(seed));
        return Array.ConvertAll(drawn, one => new SpotCheckItem(Fit.Pool.Items[one.Item], one.Probability));
    }

    /// <summary>
    /// These labels with a <see cref="MeasuredAccuracy" />. Each checked item takes its true label, and no other label
    /// changes. It replaces any earlier spot check.
    /// </summary>
    /// <param name="items">All the items that were drawn, with the labels of those that have been checked.</param>
    /// <exception cref="InputException">
    /// An item does not fit the pool, none has a label, or their labels are among the trusted answers.
    /// </exception>
    public LabelInference WithSpotCheck(IEnumerable<SpotCheckItem> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        var drawn = SpotCheck.Read(Fit.Pool, items, index => $"check {Phrase.Count(index + 1)}");
        SpotCheck.RefuseIfUsed(drawn, Fit.Trusted);
        return WithSpotCheck(drawn);
    }

    /// <param name="pool">The items.</param>
    /// <param name="table">Their answers.</param>
    /// <param name="threads">The threads to work on.</param>
    /// <param name="copies">Items that take another's label. Its answers still count only once in the fit.</param>
    internal static LabelInference Of(
        LabelPool pool,
        AnswerTable table,
        Threads threads,
        IEnumerable<(int Copy, int Original)>? copies = null
    )
    {
        var fit = LabelFit.Of(pool, table.Answers, table.Workers, threads);
        var accuracies = new WorkerAccuracies(fit);
        foreach (var (copy, original) in copies ?? [])
        {
            fit.Beliefs[original].CopyTo(fit.Beliefs[copy]);
        }

        return new LabelInference(fit, accuracies, table.WorkerNames);
    }

    internal LabelInference WithSpotCheck(DrawnItem[] drawn) => new(Fit, _accuracies, _workerNames, drawn);

    /// <summary>The classes' shares by the spot check, or by a part of it.</summary>
    internal Statistic[] ClassSharesBy(DrawnItem[] drawn) =>
        ShareEstimator.Estimate(
            Fit.Pool.Classes,
            [.. Fit.Items],
            Fit.Trusted.LabelOf,
            drawn,
            PoolPredictions.CrossFitted(Fit),
            _trustedSince.Length
        );

    internal int LabelOf(int item) =>
        _checkedLabels.TryGetValue(item, out int label) ? label : Fit.Beliefs.LabelOf(item);

    internal double ConfidenceIn(int item) => _checkedLabels.ContainsKey(item) ? 1 : Fit.Beliefs.ConfidenceIn(item);

    internal InferredLabel Describe(int item) => DescribeWithChecks(item, checks: 0);

    /// <param name="item">The item's number.</param>
    /// <param name="checks">The number of its answers that were for the spot check, which the fit has not seen.</param>
    internal InferredLabel DescribeWithChecks(int item, int checks)
    {
        double[] belief = Fit.Beliefs[item].ToArray();
        if (_checkedLabels.TryGetValue(item, out int label))
        {
            Array.Clear(belief);
            belief[label] = 1;
        }

        var pool = Fit.Pool;
        return new InferredLabel(
            pool.Items[item],
            pool.Classes[LabelOf(item)],
            belief,
            Fit.Answers.CountFor(item) + checks,
            GainOf(item)
        );
    }

    /// <summary>
    /// The items that one more answer would teach most of. Ties fall in a random order that is always the same.
    /// </summary>
    internal int[] MostWorthAsking(int count)
    {
        int[] items = [.. Fit.Items];
        new SeededRandom(seed: 1).Shuffle(items);
        return [.. items.OrderByDescending(GainOf).Take(count)];
    }

    private double GainOf(int item) => _checkedLabels.ContainsKey(item) ? 0 : _accuracies.GainOf(item, _usualTier);
}
