using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// Decides what to ask of whom, by one plan and with the money that there is now. <see cref="LabelBuyer" /> and a live
/// campaign both decide by this, and differ only in where they keep their books.
/// </summary>
/// <param name="plan">What is worth asking.</param>
/// <param name="assignments">Who has had what.</param>
/// <param name="money">What may still be spent.</param>
/// <param name="leastGainPerPrice">What an answer must teach for each major unit of its price.</param>
internal readonly struct AskingPolicy(
    BuyingPlan plan,
    Assignments assignments,
    Money money,
    double leastGainPerPrice = 0
)
{
    public const double UsualCheckShare = 0.05;
    public const double MostCheckShare = 0.5;

    /// <summary>
    /// A worker who seems poor is checked so many times as often, until that is clear either way. So is a newcomer, if
    /// trusted labels make a check tell more, or the money covers an answer for each open item.
    /// </summary>
    private const double FactorIfUnproven = 5;

    /// <summary>The same for one who seems careless. Their other answers would be worth nothing anyway.</summary>
    private const double FactorIfCareless = 10;
    private const int AnswersAsNewcomer = 40;

    /// <summary>The free item that a worker's answer would teach most of, if that is worth its price.</summary>
    public BestQuestion? BestFor(KnownWorker worker)
    {
        if (plan.Stops(worker.Number) || assignments.FirstFree(worker.Number, worker.ToAsk(plan), plan) is not { } item)
        {
            return null;
        }

        int tier = plan.TierOf(worker.Profile);
        var (ranking, price) = (plan.ToAsk(tier), worker.PriceOf(item));
        double gainPerPrice = KnownWorker.PerPrice(ranking.ScoreOf(item), price);
        if (price > money || gainPerPrice < leastGainPerPrice)
        {
            return null;
        }

        double reach = price > Money.Zero ? money.ToDouble() / price.ToDouble() / ranking.Count : 1;
        return new BestQuestion(worker, tier, item, gainPerPrice, Math.Min(1, reach));
    }

    /// <summary>The first free item of a random sample, whatever its answer would teach.</summary>
    public BestQuestion? NextOf(int[] sample, KnownWorker worker) =>
        !plan.Stops(worker.Number) && assignments.FirstFree(worker.Number, sample, plan) is { } item
            ? new BestQuestion(worker, plan.TierOf(worker.Profile), item, GainPerPrice: 0, Reach: 1)
            : null;

    /// <summary>Whether a question should wait, since others who are here would do more for the money.</summary>
    public bool IsOutdone(BestQuestion own, IEnumerable<KnownWorker> others)
    {
        bool mayYield = MayYield(own);
        List<BestQuestion> ofOtherTiers = [];
        foreach (var other in others)
        {
            if (plan.TierOf(other.Profile) == own.Tier)
            {
                if (mayYield && !plan.FindsWeak(other) && BestFor(other) is not null)
                {
                    return true;
                }
            }
            else if (BestFor(other) is { } best && !MayYield(best))
            {
                // Nobody waits for a worker who may be waiting too, or all could wait in a ring.
                ofOtherTiers.Add(best);
            }
        }

        List<BestQuestion> all = [own, .. ofOtherTiers.DistinctBy(best => best.Worker)];
        double worth = own.WorthAmong(all);
        return ofOtherTiers.Exists(other => other.WorthAmong(all) > worth);
    }

    /// <summary>The question that does most for the money, where any of some workers can be asked.</summary>
    public BestQuestion? BestOf(IEnumerable<KnownWorker> workers, Random random)
    {
        List<BestQuestion> all = [.. workers.Select(BestFor).OfType<BestQuestion>()];
        if (all.Count == 0)
        {
            return null;
        }

        List<BestQuestion> oneOfEachTier = [.. all.DistinctBy(best => best.Tier)];
        int tier = all.MaxBy(best => best.WorthAmong(oneOfEachTier)).Tier;
        var skills = plan.SkillsIn(tier);

        // What an answer teaches grows about as the square of its worker's skill.
        return all.Where(best => best.Tier == tier)
            .MaxBy(best => best.GainPerPrice * Math.Pow(skills?.Draw(best.Worker.Number, random) ?? 1, 2));
    }

    /// <summary>A question's item or, now and then, one that checks its worker.</summary>
    /// <param name="best">The question. A check is made only while there is work to go with it.</param>
    /// <param name="checkShare">The share of a worker's items that check them.</param>
    /// <param name="seed">The worker's own seed. It must be kept from them, so that they cannot tell a check.</param>
    public int ItemOrCheck(BestQuestion best, double checkShare, long seed)
    {
        var worker = best.Worker;
        bool isNewcomer = assignments.AnswersOf(worker.Number) < AnswersAsNewcomer;
        bool checksPay = plan.Fit.Teaching.Items.Length > 0 || best.Reach >= 1;
        var skills = plan.SkillsIn(best.Tier);
        bool isUnproven = skills?.IsSuspect(worker.Number) == true || (isNewcomer && checksPay);
        double factor =
            skills?.SeemsCareless(worker.Number) == true ? FactorIfCareless
            : isUnproven ? FactorIfUnproven
            : 1;
        double share = Math.Min(MostCheckShare, checkShare * factor);
        int turn = assignments.ItemsOf(worker.Number) + 1;
        if (!plan.CanCheck(best.Tier) || new SeededRandom(seed, turn).NextDouble() >= share)
        {
            return best.Item;
        }

        int? check = assignments.FirstNew(worker.Number, worker.ToCheckWith(plan));
        return check is { } item && worker.PriceOf(item) <= money ? item : best.Item;
    }

    /// <summary>
    /// A weak worker gives way to better ones of their tier, though only while the money is short of one more answer
    /// for each open item.
    /// </summary>
    private bool MayYield(BestQuestion best) => best.Reach < 1 && plan.FindsWeak(best.Worker);
}
