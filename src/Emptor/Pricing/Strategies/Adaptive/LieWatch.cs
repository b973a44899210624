using Emptor.Learning;
using Emptor.Pricing.Adaptive;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing;

/// <summary>
/// Screens the purchases for lies as they grow, and says whether higher prices would lower the error.
/// </summary>
/// <remarks>
/// As a rule they would not: a lie can be dropped or put right, and a low price buys more honest records than a high
/// one. The exception is two classes, where false labels among the honest sellers' own costs cancel the true ones.
/// </remarks>
/// <param name="problem">The shape of the records.</param>
/// <param name="terms">The budget and the max price.</param>
internal sealed class LieWatch(LearningProblem problem, Terms terms)
{
    /// <summary>While all seems well, the purchases are screened each time that they grow by this factor.</summary>
    private const double Growth = 1.5;

    /// <summary>If so many costlier purchases show up no lies, the problem is merely hard.</summary>
    private const int PurchasesToTest = 60;

    private int _purchasesAtLastScreen;

    public bool HasFoundLies { get; private set; }

    public bool ShouldPayMore { get; private set; }

    /// <summary>The share of the max price that a flat price would be, under uniform costs.</summary>
    private double FlatPrice => PriceController.FlatShareOfMaxPrice(terms);

    /// <summary>Renews the findings if that is due, and gives the purchases that prices should learn from.</summary>
    public IReadOnlyList<PurchasedRecord> Screen(IReadOnlyList<PurchasedRecord> purchases)
    {
        bool seemsWell = !HasFoundLies && !ShouldPayMore;
        if (seemsWell && purchases.Count < Growth * _purchasesAtLastScreen)
        {
            return purchases;
        }

        var screen = new LieScreen(problem, purchases, isQuick: true);
        HasFoundLies = screen.FoundLies;
        ShouldPayMore = CanPayMore() && (screen.HasFalseLabels ? DoublingPays(screen) : IsWorthTesting(screen));
        _purchasesAtLastScreen = purchases.Count < LieScreen.FewestRecords ? 0 : purchases.Count;
        return screen.Cleaned();
    }

    private bool CanPayMore() =>
        problem.Task == TaskKind.Binary && 2 * FlatPrice < 1 && problem.Uses(Mechanism.HigherPricesAmongLies);

    /// <summary>
    /// Twice the price buys half as many records, of which half are costlier ones. That teaches more if a cheap label
    /// says less than a third of what a costlier one does. Sellers who ask for nothing come at any price.
    /// </summary>
    private bool DoublingPays(LieScreen screen)
    {
        var cheap = screen.Purchases.Where(purchased => purchased.Cost > 0 && purchased.CostUnlessOwn <= FlatPrice);
        double ofCheap = cheap.Select(purchased => screen.ReliabilityAt(purchased.Cost)).DefaultIfEmpty(1).Average();
        return 3 * ofCheap < screen.ReliabilityAt(cost: 1);
    }

    /// <summary>
    /// Liars who ask a little are at every cost that a flat price pays, so only costlier records can show them up.
    /// </summary>
    private bool IsWorthTesting(LieScreen screen)
    {
        bool canAfford = terms.Budget.ToDouble() >= PurchasesToTest * terms.MaxPrice.ToDouble();
        int tested = screen.Purchases.Count(purchased => !purchased.IsFromPilot && purchased.Cost > FlatPrice);
        return screen.LooksLikeNoise && canAfford && tested < PurchasesToTest;
    }
}
