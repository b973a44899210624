using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// What the answers so far say is worth asking: the part of buying that takes time to work out. Any recent
/// plan will do, so a server makes the next one beside the work. Thread-safe.
/// </summary>
internal sealed class BuyingPlan
{
    /// <summary>
    /// An item that so many answers of one tier leave uncertain is ambiguous, and gets no more from it.
    /// </summary>
    public const int MostAnswersForAnItem = 12;

    // A plan is due once the answers have grown by a share of those that it knows, or of the items if that is less.
    private const double GrowthToRenew = 0.1;
    private const int FewestNewAnswers = 5;

    /// <summary>
    /// A few expensive answers can matter more than many cheap ones, so a plan also lasts only for such a part of the
    /// budget.
    /// </summary>
    private const int PlansInTheBudget = 20;

    /// <summary>
    /// More expensive answers also teach how far cheaper ones can be believed, and would not if they all went to one
    /// kind of item. So their gains are moved at random, by up to this share.
    /// </summary>
    private const double Noise = 1.0 / 3;

    private readonly bool[] _settled;
    private readonly WorkerSkills[] _skills;
    private readonly Lazy<ItemRanking>[] _toAsk;
    private readonly Lazy<ItemRanking>[] _toCheckWith;
    private readonly int[] _tieOrder;

    /// <param name="fit">What is believed.</param>
    /// <param name="skills">The skills in each tier of that fit.</param>
    /// <param name="confidence">An item is settled once its label is so likely.</param>
    /// <param name="tieOrder">Each item's place in a random order, in which ties fall.</param>
    public BuyingPlan(LabelFit fit, WorkerSkills[] skills, double confidence, int[] tieOrder)
    {
        (Fit, _skills, _tieOrder) = (fit, skills, tieOrder);
        Accuracies = new WorkerAccuracies(fit);
        _settled = Settling.Of(fit, confidence);
        Settled = _settled.Count(true);

        var tiers = Enumerable.Range(0, fit.Tiers.Count);
        _toAsk = [.. tiers.Append(TrustedTier).Select(tier => new Lazy<ItemRanking>(() => RankByGain(tier)))];
        _toCheckWith = [.. tiers.Select(tier => new Lazy<ItemRanking>(() => RankAsChecks(tier)))];
    }

    public LabelFit Fit { get; }

    public WorkerAccuracies Accuracies { get; }

    /// <summary>The number of answers that it knows.</summary>
    public int Answers => Fit.Answers.Count;

    /// <summary>
    /// How far it has got in the count that <see cref="Assignments" /> keeps of answers and other news.
    /// </summary>
    public required int News { get; init; }

    /// <summary>The number of items that need no more answers.</summary>
    public int Settled { get; }

    /// <summary>Trusted workers come after all the tiers of price.</summary>
    public int TrustedTier => Fit.Tiers.Count;

    public bool IsSettled(int item) => _settled[item];

    public int TierOf(WorkerProfile worker) => worker.IsTrusted ? TrustedTier : Fit.Tiers.Of(worker.Price);

    /// <summary>Whether a worker gets no more items. One who came after this plan was made does.</summary>
    public bool Stops(int worker) => worker < Fit.Workers.Length && Fit.Workers[worker].IsStopped;

    /// <summary>Null for the trusted, whose skill is not in question.</summary>
    public WorkerSkills? SkillsIn(int tier) => tier == TrustedTier ? null : _skills[tier];

    /// <inheritdoc cref="WorkerSkills.IsWeak" />
    public bool FindsWeak(KnownWorker worker) => SkillsIn(TierOf(worker.Profile))?.IsWeak(worker.Number) ?? false;

    /// <summary>The items that are worth an answer of a tier, by what it would teach.</summary>
    public ItemRanking ToAsk(int tier) => _toAsk[tier].Value;

    /// <summary>
    /// Whether a check could tell anything. An expensive worker who is alone in their tier has nobody to match.
    /// </summary>
    public bool CanCheck(int tier) => tier == 0 || (tier != TrustedTier && Fit.Tier(tier).Members.Count > 1);

    /// <summary>The items to check a tier's workers with: the surest, from each class in turn.</summary>
    public ItemRanking ToCheckWith(int tier) => _toCheckWith[tier].Value;

    /// <summary>Sorts the items for each tier of price now, so that no worker has to wait for that.</summary>
    public void RankNow()
    {
        for (int tier = 0; tier < Fit.Tiers.Count; tier++)
        {
            _ = (ToAsk(tier).Items, ToCheckWith(tier).Items);
        }
    }

    /// <summary>Whether it is time for a new plan.</summary>
    /// <param name="news">The count of answers and other news that has been reached.</param>
    /// <param name="spentSince">What has been spent since this plan.</param>
    /// <param name="budget">The whole budget.</param>
    public bool IsDue(int news, Money spentSince, Money budget) =>
        news - News >= Math.Max(FewestNewAnswers, GrowthToRenew * Math.Min(Answers, _settled.Length))
        || IsOutspent(spentSince, budget);

    /// <summary>Whether so much has been spent since a plan that nothing more should be bought by it.</summary>
    public static bool IsOutspent(Money spentSince, Money budget) =>
        spentSince.Micros > budget.Micros / PlansInTheBudget;

    private ItemRanking RankByGain(int tier)
    {
        var gains = new float[_settled.Length];
        for (int item = 0; item < gains.Length; item++)
        {
            // An answer that seems to teach nothing may still find a class that the fit has missed.
            bool isOpen =
                !_settled[item] && !Fit.Trusted.Has(item) && !Fit.Trusted.IsErased(item) && !IsAmbiguous(item, tier);
            gains[item] = isOpen ? Math.Max(float.Epsilon, (float)GainOf(item, tier)) : 0;
        }

        return new ItemRanking(gains, _tieOrder);
    }

    private bool IsAmbiguous(int item, int tier) =>
        tier != TrustedTier && Fit.Tier(tier).Answers.CountFor(item) >= MostAnswersForAnItem;

    private double GainOf(int item, int tier)
    {
        double gain =
            tier == TrustedTier ? AnswerGain.OfATrustedAnswer(Fit.Beliefs[item]) : Accuracies.GainOf(item, tier);
        double place = (double)_tieOrder[item] / _tieOrder.Length;
        return tier == 0 ? gain : gain * double.Lerp(1 + Noise, 1 - Noise, place);
    }

    private ItemRanking RankAsChecks(int tier)
    {
        // A check needs something to compare with: a trusted label, or another answer of the same tier.
        var confidences = new float[_settled.Length];
        for (int item = 0; item < confidences.Length; item++)
        {
            bool hasAnswer = Fit.Tier(tier).Answers.CountFor(item) > 0;
            confidences[item] =
                Fit.Teaching.Has(item) ? 2
                : Fit.Trusted.Has(item) ? 0
                : hasAnswer ? (float)Fit.Beliefs.ConfidenceIn(item)
                : 0;
        }

        var scores = new float[confidences.Length];
        var placesInClass = new int[Fit.Classes];
        foreach (int item in new ItemRanking(confidences, _tieOrder).Items)
        {
            int place = ++placesInClass[Fit.Beliefs.LabelOf(item)];
            scores[item] = (Fit.Teaching.Has(item) ? 1 : 0) + (1f / place);
        }

        return new ItemRanking(scores, _tieOrder);
    }
}
