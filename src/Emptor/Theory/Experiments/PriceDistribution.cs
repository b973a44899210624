using Emptor.Pricing;

namespace Emptor.Theory.Experiments;

/// <summary>The price distribution of Observation 1 at one price: by its formula, and among real menus.</summary>
internal sealed record PriceChance(double Price, double Density, double SampledDensity, double Cdf, double SampledCdf);

/// <summary>The paper's figure of the price distribution, for one record and a max price of 1.</summary>
internal static class PriceDistribution
{
    /// <summary>Δ/K, which is also the chance of the max price.</summary>
    public const double Ratio = 0.4;

    public const int Draws = 200_000;
    private const int Bins = 50;

    public static List<PriceChance> Sample(long seed)
    {
        double[] prices = DrawPrices(new SeededRandom(seed));
        return [.. Enumerable.Range(0, Bins).Select(bin => Measure(prices, bin))];
    }

    private static double[] DrawPrices(Random random)
    {
        var tariff = new Tariff(new Lottery(level: Ratio * Ratio, tail: 2));
        var record = new Example(FeatureVector.Dense(1), 1);
        var prices = new double[Draws];
        for (int i = 0; i < prices.Length; i++)
        {
            var menu = new Menu(tariff, Draw.Next(random), Money.FromMajor(1), Money.FromMicros(1));
            prices[i] = menu.Price(record).ToDouble();
        }

        return prices;
    }

    private static PriceChance Measure(double[] prices, int bin)
    {
        double price = (bin + 0.5) / Bins;
        bool isPossible = price > Ratio * Ratio;
        int inBin = prices.Count(sampled => (int)(sampled * Bins) == bin);
        int atOrBelow = prices.Count(sampled => sampled <= price);
        return new PriceChance(
            price,
            Density: isPossible ? Ratio / (2 * Math.Pow(price, 1.5)) : 0,
            SampledDensity: (double)inBin * Bins / Draws,
            Cdf: isPossible ? 1 - (Ratio / Math.Sqrt(price)) : 0,
            SampledCdf: (double)atOrBelow / Draws
        );
    }
}
