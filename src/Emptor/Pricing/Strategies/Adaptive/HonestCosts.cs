using Emptor.Pricing.Lies;

namespace Emptor.Pricing.Adaptive;

/// <summary>What the purchases show of the honest sellers' costs.</summary>
internal static class HonestCosts
{
    /// <summary>
    /// A price that most honest sellers accept gives liars little more than their own share of the money. A higher one
    /// only buys fewer records.
    /// </summary>
    private const double Most = 0.78;

    /// <summary>Liars who ask for nothing also take each low price, which the high ones must make up for.</summary>
    private const double MostIfLiesAreFree = 0.92;

    /// <summary>
    /// Nothing is known of the expensive sellers until so many purchases have had nearly the max price.
    /// </summary>
    private const int FewestAtTheTop = 6;
    private const double NearlyMaxPrice = 0.9;

    /// <summary>In the share of lies among records that cost nothing.</summary>
    private static readonly Ramp FreeLiesRamp = new(0.5, 0.9);

    /// <summary>The price, as a share of the max price, that most of the honest sellers within reach accept.</summary>
    /// <remarks>
    /// A cost is seen only if the price covers it. So this is Lynden-Bell's product-limit estimate for truncated data:
    /// going down from the top, each cost takes its part of the sellers whose price would have shown it.
    /// </remarks>
    public static double AcceptedByMost(LieScreen screen)
    {
        var sales = screen
            .Purchases.Where((purchased, row) => !purchased.IsFromPilot && screen.Originals[row] is null)
            .Select(purchased => (purchased.Cost, purchased.Price, Honesty: 1 - screen.LieShareAt(purchased)))
            .ToList();
        if (sales.Count(sale => sale.Price >= NearlyMaxPrice) < FewestAtTheTop)
        {
            return 1;
        }

        double most = double.Lerp(Most, MostIfLiesAreFree, FreeLiesRamp.At(screen.LieShareAt(cost: 0)));
        var highestPriceFirst = new Queue<(double, double Price, double Honesty)>(
            sales.OrderByDescending(sale => sale.Price)
        );
        double couldShow = 0;
        double shareAtOrBelow = 1;
        foreach (var (cost, _, honesty) in sales.OrderByDescending(sale => sale.Cost))
        {
            while (highestPriceFirst.TryPeek(out var next) && next.Price >= cost)
            {
                couldShow += highestPriceFirst.Dequeue().Honesty;
            }

            shareAtOrBelow *= 1 - (honesty / couldShow);
            couldShow -= honesty;
            if (shareAtOrBelow < most)
            {
                return cost;
            }
        }

        return 1;
    }
}
