namespace Emptor.Labels;

/// <summary>What some answers say of a pool's labels and of their workers. Immutable.</summary>
public sealed class LabelInference
{
    internal LabelInference(LabelPool pool, AnswerTable table, Workers threads)
    {
        var answers = table.Answers;
        var model = new CrowdModel(
            pool,
            answers.Count > 0 ? new PriceTiers(table.WorkerPrices) : PriceTiers.One(table.WorkerNames.Count)
        );
        model.FitFully(answers, threads);
        UsesFeatures = model.Scores is not null;

        int[] answerCounts = answers.CountByWorker(table.WorkerNames.Count);
        double[] shares = model.Beliefs.ClassShares();
        double[] usualWorker = model.UsualWorker(answers);

        Labels = [.. pool.Items.Select(LabelOf)];
        Workers = [.. table.WorkerNames.Select(QualityOf)];
        EstimatedAccuracy = Labels.Average(label => label.Confidence);

        InferredLabel LabelOf(string name, int item)
        {
            var belief = model.Beliefs[item];
            string label = pool.Classes[Beliefs.Likeliest(belief)];
            return new InferredLabel(
                name,
                label,
                belief.ToArray(),
                answers.CountFor(item),
                AnswerGain.Of(belief, usualWorker)
            );
        }

        WorkerQuality QualityOf(string name, int worker) =>
            new(name, answerCounts[worker], model.Workers.Accuracy(worker, shares), model.Workers.Recalls(worker));
    }

    /// <summary>A label for each item, in the pool's order.</summary>
    public IReadOnlyList<InferredLabel> Labels { get; }

    /// <summary>Each worker, in the order of their first answers.</summary>
    public IReadOnlyList<WorkerQuality> Workers { get; }

    /// <summary>
    /// The share of the labels that are expected to be right. It is too high where workers err on the same items.
    /// </summary>
    public double EstimatedAccuracy { get; }

    internal bool UsesFeatures { get; }

    /// <summary>
    /// Weighs each answer by how its worker does on other items, and by the features if there are any.
    /// </summary>
    /// <param name="pool">The items.</param>
    /// <param name="answers">At most one answer of each worker for each item.</param>
    /// <param name="cancellation">Stops the learning of features.</param>
    /// <exception cref="InputException">An answer does not fit the pool, or repeats another.</exception>
    public static LabelInference Of(
        LabelPool pool,
        IEnumerable<Answer> answers,
        CancellationToken cancellation = default
    ) => new(pool, AnswerTable.Of(pool, answers), Emptor.Workers.All with { Cancellation = cancellation });

    /// <summary>
    /// The items that one more answer would teach most of. Ties fall in a random order that is always the same.
    /// </summary>
    internal int[] MostWorthAsking(int count)
    {
        int[] items = [.. Enumerable.Range(0, Labels.Count)];
        new SeededRandom(seed: 1).Shuffle(items);
        return [.. items.OrderByDescending(item => Labels[item].Gain).Take(count)];
    }
}
