namespace Emptor.Labels;

/// <summary>The best question that could be put to one worker.</summary>
/// <param name="GainPerPrice">What it would teach, for each major unit of its price.</param>
/// <param name="Reach">The share of the open items that the money left would cover at that price, up to 1.</param>
internal readonly record struct BestQuestion(KnownWorker Worker, int Tier, int Item, double GainPerPrice, double Reach)
{
    /// <summary>
    /// Its gain for the price, beside what other workers could be asked. A cheap answer is wasted on an item that a
    /// more expensive tier gets anyway, so it counts only for the share of the items that those cannot reach.
    /// </summary>
    public double WorthAmong(List<BestQuestion> all)
    {
        double reachOfTheCostlier = 0;
        foreach (var other in all)
        {
            reachOfTheCostlier = other.Tier > Tier ? Math.Max(reachOfTheCostlier, other.Reach) : reachOfTheCostlier;
        }

        return GainPerPrice * (1 - reachOfTheCostlier);
    }
}
