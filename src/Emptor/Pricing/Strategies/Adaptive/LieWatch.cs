using Emptor.Learning;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing.Adaptive;

/// <summary>Screens the purchases for lies as they grow, so that prices can answer them.</summary>
/// <param name="problem">The shape of the records.</param>
/// <param name="terms">The budget and the max price.</param>
internal sealed class LieWatch(LearningProblem problem, Terms terms)
{
    /// <summary>While all seems well, the purchases are screened each time that they grow by a factor.</summary>
    private const double EarlyGrowth = 1.3;
    private const double LateGrowth = 1.7;
    private const int EarlyPurchases = 150;

    /// <summary>Fewer sellers than this may ask the same by chance.</summary>
    private const int FewestAlike = 10;

    /// <summary>In purchases at other costs than theirs.</summary>
    private static readonly Ramp WitnessRamp = new(20, 40);

    /// <summary>In the share of lies among the floor's purchases, less that among the most expensive.</summary>
    private static readonly Ramp ExcessRamp = new(0.06, 0.16);

    /// <summary>In max prices. A smaller budget cannot pay for enough expensive records to test a suspicion.</summary>
    private static readonly Ramp BudgetRamp = new(50, 120);

    /// <summary>In expensive purchases. If so many show no lies, the problem is merely hard.</summary>
    private static readonly Ramp TestedRamp = new(60, 120);

    /// <summary>In shares of the max price. A floor this high already buys the expensive records.</summary>
    private static readonly Ramp HighFloorRamp = new(0.5, 0.8);

    private int _purchasesAtLastScreen;
    private bool _wasClean = true;

    /// <summary>
    /// From 0 to 1: how much reason there is to think that a low price buys more lies than a high one.
    /// </summary>
    public double Risk { get; private set; }

    /// <summary>While there is a risk: the share of the max price that most honest sellers accept.</summary>
    public double HonestPrice { get; private set; } = 1;

    /// <summary>Renews the risk if that is due, and gives the purchases that prices should learn from.</summary>
    /// <param name="purchases">The purchases so far.</param>
    /// <param name="answers">The number of sellers who have answered.</param>
    public IReadOnlyList<PurchasedRecord> Screen(IReadOnlyList<PurchasedRecord> purchases, int answers)
    {
        double growth = _purchasesAtLastScreen < EarlyPurchases ? EarlyGrowth : LateGrowth;
        if (_wasClean && purchases.Count < growth * _purchasesAtLastScreen)
        {
            return purchases;
        }

        var screen = new LieScreen(problem, purchases, isQuick: true);
        double suspected = Math.Max(IfUnwitnessed(purchases, answers), IfNoisy(screen, purchases));
        double affordable = BudgetRamp.At(terms.Budget.ToDouble() / terms.MaxPrice.ToDouble());
        Risk = Math.Max(Found(screen, purchases), affordable * suspected);
        HonestPrice = Risk > 0 ? HonestCosts.AcceptedByMost(screen) : 1;
        _wasClean = Risk == 0 && screen.FalseLabels == 0;
        _purchasesAtLastScreen = purchases.Count < LieScreen.FewestRecords ? 0 : purchases.Count;
        return screen.Cleaned();
    }

    /// <summary>The risk from lies that have been found.</summary>
    private static double Found(LieScreen screen, IReadOnlyList<PurchasedRecord> purchases)
    {
        double amongCheap = Cheap(purchases).Select(screen.LieShareAt).DefaultIfEmpty().Average();
        double amongCostliest = screen.LieShareAt(cost: 1);
        return Math.Max(ExcessRamp.At(amongCheap - amongCostliest), screen.ManyCopies);
    }

    /// <summary>
    /// The risk from cheap labels that look like noise. Liars who ask a little are at every cost that the floor pays,
    /// so only more expensive records can show them up.
    /// </summary>
    private static double IfNoisy(LieScreen screen, IReadOnlyList<PurchasedRecord> purchases)
    {
        double untested = 1 - TestedRamp.At(purchases.Count(purchased => purchased.CostTier == CostTier.Expensive));
        double floorPrice = Cheap(purchases).Select(purchased => purchased.Price).DefaultIfEmpty().Average();
        return screen.Unpredictability * untested * (1 - HighFloorRamp.At(floorPrice));
    }

    /// <summary>
    /// The risk where a minority all ask the same low amount, and hardly anyone else has sold. If they all flip their
    /// label they agree with each other, and nothing shows until others have been bought to compare them with.
    /// </summary>
    private static double IfUnwitnessed(IReadOnlyList<PurchasedRecord> purchases, int answers)
    {
        var farBelow = purchases.Where(purchased => purchased.CostUnlessOwn <= purchased.Price / 2);
        int alike = farBelow.CountBy(purchased => purchased.Cost).Select(cost => cost.Value).DefaultIfEmpty().Max();
        int others = purchases.Count - alike;
        bool isMinority = alike >= FewestAlike && 2 * alike < answers;
        return isMinority && alike > others ? 1 - WitnessRamp.At(others) : 0;
    }

    private static IEnumerable<PurchasedRecord> Cheap(IReadOnlyList<PurchasedRecord> purchases) =>
        purchases.Where(purchased => purchased.CostTier == CostTier.Cheap);
}
