namespace Emptor.Labels;

/// <summary>
/// What some answers say of a pool's items. It goes up the tiers of price, and ends with the trusted labels. Each first
/// teaches how far those below it can be believed, and then has its own say. Immutable.
/// </summary>
/// <remarks>
/// A tier is never judged by the cheaper ones, so cheap workers cannot discredit a more expensive one by agreeing.
/// </remarks>
internal sealed class LabelFit
{
    private readonly TierFit[] _tiers;
    private readonly HashSet<int> _overruled;

    /// <param name="pool">The items.</param>
    /// <param name="workers">Who gave them.</param>
    /// <param name="featureOdds">What <see cref="FeatureScores" /> has learnt, if anything.</param>
    /// <param name="edits">What the buyer has put right, if anything.</param>
    public LabelFit(
        LabelPool pool,
        AnswersByItem answers,
        WorkerProfile[] workers,
        float[]? featureOdds,
        PoolEdits? edits = null
    )
    {
        (Pool, Answers, Workers, FeatureOdds) = (pool, answers, workers, featureOdds);
        Teaching = new TrustedLabels(pool, answers, workers);
        Trusted = edits is null ? Teaching : new TrustedLabels(pool, answers, workers, edits);
        Tiers = new PriceTiers(workers);
        _tiers = [.. Enumerable.Range(0, Tiers.Count).Select(FitTier)];

        Beliefs = new Beliefs(pool.Items.Count, Classes);
        for (int item = 0; item < Beliefs.Items; item++)
        {
            _tiers[0].WriteBelief(item, Beliefs[item]);
        }

        for (int tier = 1; tier < Tiers.Count; tier++)
        {
            int[] answered =
            [
                .. Enumerable.Range(0, Beliefs.Items).Where(item => _tiers[tier].Answers.CountFor(item) > 0),
            ];
            LearnFrom(answered, _tiers[tier].WriteLikelihood, tiersBelow: tier);
            AddAnswers(answered, _tiers[tier].WriteLikelihood);
        }

        LearnFrom(Teaching.Items, Teaching.WriteLikelihood, tiersBelow: Tiers.Count);
        _overruled =
        [
            .. Trusted.Items.Where(item => Trusted.LabelOf(item) is { } label && label != Beliefs.LabelOf(item)),
        ];
        AddAnswers(Trusted.Items, Trusted.WriteLikelihood);
        foreach (int item in Trusted.Items)
        {
            if (Trusted.LabelOf(item) is { } label)
            {
                // Rounding must not leave it short of certain.
                Beliefs[item][label] = 1;
            }
        }
    }

    public LabelPool Pool { get; }

    public AnswersByItem Answers { get; }

    public WorkerProfile[] Workers { get; }

    public float[]? FeatureOdds { get; }

    public TrustedLabels Trusted { get; }

    /// <summary>
    /// The trusted labels that teach how far answers can be believed, which are all but the corrections. People correct
    /// only what is wrong, so those would teach that the answers are always wrong.
    /// </summary>
    public TrustedLabels Teaching { get; }

    /// <summary>The items that have not been erased.</summary>
    public IEnumerable<int> Items => Enumerable.Range(0, Beliefs.Items).Where(item => !Trusted.IsErased(item));

    public PriceTiers Tiers { get; }

    public Beliefs Beliefs { get; }

    public int Classes => Pool.Classes.Count;

    /// <summary>
    /// Fits as well as it can: with features that are learnt from all the answers, if the pool has any.
    /// </summary>
    public static LabelFit Of(LabelPool pool, AnswersByItem answers, WorkerProfile[] workers, Threads threads)
    {
        var withoutFeatures = new LabelFit(pool, answers, workers, featureOdds: null);
        return FeatureScores.Learn(withoutFeatures, threads) is { } odds
            ? new LabelFit(pool, answers, workers, odds)
            : withoutFeatures;
    }

    public TierFit Tier(int tier) => _tiers[tier];

    /// <summary>A worker's tier, or null if they are trusted.</summary>
    public int? TierOf(int worker) => Workers[worker].IsTrusted ? null : Tiers.Of(Workers[worker].Price);

    /// <summary>Whether an item's trusted label is not the one that it would have had otherwise.</summary>
    public bool WasOverruled(int item) => _overruled.Contains(item);

    /// <summary>Whether an item has a trusted label, or an answer that counts.</summary>
    public bool HasEvidence(int item)
    {
        foreach (var tier in _tiers)
        {
            if (tier.Answers.CountFor(item) > 0)
            {
                return true;
            }
        }

        return Trusted.Has(item);
    }

    /// <summary>
    /// The beliefs once some true labels have taught how far the answers can be believed. They add no label.
    /// </summary>
    public Beliefs BeliefsTaughtBy(int[] items, Func<int, int> labelOf)
    {
        var beliefs = new Beliefs(Beliefs.Items, Classes);
        for (int item = 0; item < beliefs.Items; item++)
        {
            Beliefs[item].CopyTo(beliefs[item]);
        }

        Recalibration.Apply(beliefs, AnswersBelow(Tiers.Count), FeatureOdds, items, (item, likelihood) =>
        {
            likelihood.Clear();
            likelihood[labelOf(item)] = 1;
        });
        return beliefs;
    }

    private AnswersByItem AnswersBelow(int tier) =>
        Answers.OfWorkers(Workers.Length, worker => TierOf(worker) < tier && !Workers[worker].IsStopped);

    private TierFit FitTier(int tier)
    {
        var members = new TierMembers(Answers, Workers.Length, Classes, worker =>
            TierOf(worker) == tier && !Workers[worker].IsStopped
        );

        // Features mostly repeat the cheapest answers, and so must not judge more expensive workers either.
        var prior = new ItemPrior(Classes, tier == 0 ? FeatureOdds : null);
        return new TierFit(members, Tiers.PresumedAccuracy(tier, Classes), prior, Teaching);
    }

    private void LearnFrom(int[] items, Likelihood likelihood, int tiersBelow)
    {
        if (items.Length > 0)
        {
            Recalibration.Apply(Beliefs, AnswersBelow(tiersBelow), FeatureOdds, items, likelihood);
        }
    }

    private void AddAnswers(int[] items, Likelihood likelihood)
    {
        Span<double> ofItem = stackalloc double[Classes];
        foreach (int item in items)
        {
            likelihood(item, ofItem);
            Beliefs.Update(Beliefs[item], ofItem);
        }
    }
}
