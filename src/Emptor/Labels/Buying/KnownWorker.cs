using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>A worker whom a buyer has met.</summary>
/// <param name="number">Their place in the order of meeting, from 0.</param>
internal sealed class KnownWorker(int number, LabelWorker worker)
{
    /// <summary>A free answer counts as costing so much, so that the best of those still comes first.</summary>
    private const double LeastPrice = 1e-9;

    private (ItemRanking? Ranking, int[] Items) _toAsk;
    private (ItemRanking? Ranking, int[] Items) _toCheckWith;

    public int Number => number;

    /// <summary>The worker as they last came, since their price may change.</summary>
    public LabelWorker Worker { get; set; } = worker;

    public bool IsStopped { get; set; }

    public WorkerProfile Profile => Worker.Profile with { IsStopped = IsStopped };

    public static double PerPrice(double gain, Money price) => gain / Math.Max(LeastPrice, price.ToDouble());

    public bool CanAnswer(int item) => Worker.Offers?.Has(item) ?? true;

    public Money PriceOf(int item) => Worker.Offers?.PriceOf(item) ?? Worker.Price;

    /// <summary>The items that they can answer and that are worth it, from the most gain for the price.</summary>
    public int[] ToAsk(BuyingPlan plan) => Narrow(plan.ToAsk(plan.TierOf(Profile)), ref _toAsk);

    public int[] ToCheckWith(BuyingPlan plan) => Narrow(plan.ToCheckWith(plan.TierOf(Profile)), ref _toCheckWith);

    private int[] Narrow(ItemRanking ranking, ref (ItemRanking? Ranking, int[] Items) kept)
    {
        if (Worker.Offers is not var (items, prices))
        {
            return ranking.Items;
        }

        if (kept.Ranking != ranking)
        {
            kept = (ranking, ranking.Among(items, place => PerPrice(1, prices[place])));
        }

        return kept.Items;
    }
}
