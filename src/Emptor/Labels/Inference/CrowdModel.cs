using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>
/// The model of Dawid and Skene (1979): each item has one true class, and each worker a confusion matrix. It is fitted
/// by expectation–maximisation, and each fit starts afresh, so that an early wrong turn does not last.
/// </summary>
internal sealed class CrowdModel
{
    /// <summary>A fit ends once a step changes the beliefs by less than this on average.</summary>
    private const double Tolerance = 2e-5;

    // Items with one answer hardly tell a poor worker from a rare class, and each step leans further on chance patterns
    // in them. So a fit takes only as many steps as its answers support: one for so many answers of each class.
    private const int AnswersForAStep = 100;
    private const int FewestSteps = 6;

    /// <summary>After so many tests, a worker's own confusion matrix is trusted half way.</summary>
    private const double TestsForHalfTrust = 2;

    private readonly LabelPool _pool;
    private readonly Confusions _counts;
    private readonly WorkerShrinkage _shrinkage;
    private readonly ItemPrior _prior;

    /// <param name="pool">The items.</param>
    /// <param name="tiers">The workers, by price.</param>
    public CrowdModel(LabelPool pool, PriceTiers tiers)
    {
        int classes = pool.Classes.Count;
        _pool = pool;
        _counts = new Confusions(tiers.TierOf.Length, classes);
        _shrinkage = new WorkerShrinkage(tiers, classes);
        _prior = new ItemPrior(pool);
        Beliefs = new Beliefs(pool.Items.Count, classes);
        Workers = new Confusions(tiers.TierOf.Length, classes);
        _shrinkage.Estimate(_counts, Workers);
    }

    /// <summary>Each item's class, after the last fit.</summary>
    public Beliefs Beliefs { get; }

    /// <summary>Each worker's confusion matrix.</summary>
    public Confusions Workers { get; }

    /// <inheritdoc cref="ItemPrior.Scores" />
    public float[]? Scores
    {
        get => _prior.Scores;
        init => _prior.Scores = value;
    }

    /// <summary>
    /// The mean confusion matrix of those who gave some answers, or of all workers if there are none.
    /// </summary>
    public double[] UsualWorker(AnswersByItem answers) =>
        Workers.Mean(
            answers.Count > 0 ? answers.CountByWorker(Workers.Workers) : [.. Enumerable.Repeat(1, Workers.Workers)]
        );

    /// <summary>
    /// The confusion matrices to choose workers by. Answers that nothing has checked make a matrix look sharper than it
    /// is, and would favour whoever is asked most. So each stays near its tier's until the worker has been tested.
    /// </summary>
    public void WriteTrusted(WorkerTests tests, Confusions trusted)
    {
        for (int worker = 0; worker < Workers.Workers; worker++)
        {
            double trust = tests.Of(worker) / (tests.Of(worker) + TestsForHalfTrust);
            TensorPrimitives.Lerp(_shrinkage.OfTier(worker), Workers.Of(worker), trust, trusted.Of(worker));
        }
    }

    public bool IsKnown(int item) => _pool.IsKnown(item);

    /// <summary>Fits as well as it can, with the features if the pool has any.</summary>
    public void FitFully(AnswersByItem answers, Workers threads)
    {
        const int MostSteps = 50;
        Fit(answers, MostSteps);
        if (_pool.Features is not null)
        {
            LearnFeatures(answers, threads);
            Fit(answers, MostSteps);
        }
    }

    public void Fit(AnswersByItem answers, int mostSteps)
    {
        _counts.Clear();
        _shrinkage.Estimate(_counts, Workers);
        _prior.Reset();

        int steps = Math.Clamp(answers.Count / (AnswersForAStep * Beliefs.Classes), FewestSteps, mostSteps);
        for (int step = 0; step < steps; step++)
        {
            double change = InferAnswered(answers);
            _shrinkage.Estimate(_counts, Workers);
            _prior.Update();
            if (step > 0 && change < Tolerance * answers.Count)
            {
                break;
            }
        }

        for (int item = 0; item < answers.ItemCount; item++)
        {
            _prior.Write(item, Beliefs[item]);
            Workers.Weigh(answers, item, Beliefs[item]);
        }
    }

    /// <summary>Learns the features anew. The next fit uses them.</summary>
    public void LearnFeatures(AnswersByItem answers, Workers threads)
    {
        if (_pool.Features is not { } features)
        {
            return;
        }

        // What the features said last time stays out of the labels that they learn from, or it would confirm itself.
        double[] shares = Beliefs.ClassShares();
        var belief = new double[shares.Length];
        List<LabelledItem> labelled = [];
        var items = Enumerable.Range(0, answers.ItemCount);
        foreach (int item in items.Where(item => answers.CountFor(item) > 0 || _pool.IsKnown(item)))
        {
            (_pool.IsKnown(item) ? Beliefs[item] : shares).CopyTo(belief);
            Workers.Weigh(answers, item, belief);
            int label = Beliefs.Likeliest(belief);
            labelled.Add(new LabelledItem(item, label, Weight: belief[label] - (1.0 / belief.Length)));
        }

        _prior.Scores = FeatureScores.CrossFit(features, labelled, threads);
    }

    /// <summary>The expectation step. It gives the sum of the changes in the beliefs.</summary>
    private double InferAnswered(AnswersByItem answers)
    {
        Span<double> prior = stackalloc double[Beliefs.Classes];
        Span<double> posterior = stackalloc double[Beliefs.Classes];
        double change = 0;
        _counts.Clear();
        for (int item = 0; item < answers.ItemCount; item++)
        {
            if (answers.CountFor(item) == 0)
            {
                continue;
            }

            _prior.Write(item, prior);
            prior.CopyTo(posterior);
            Workers.Weigh(answers, item, posterior);
            _prior.Observe(item, prior, posterior);
            _counts.Count(answers, item, posterior);
            change += Beliefs.Replace(item, posterior);
        }

        return change;
    }
}
