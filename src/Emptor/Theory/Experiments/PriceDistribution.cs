using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Theory.Experiments;

/// <summary>The price distribution of Observation 1 at one price: by its formula, and among real menus.</summary>
internal sealed record PricePoint(double Price, double Density, double SampledDensity, double Cdf, double SampledCdf);

/// <summary>The paper's figure of the price distribution, for one record and a max price of 1.</summary>
internal static class PriceDistribution
{
    /// <summary>Δ/K, which is also the chance of the max price.</summary>
    public const double Ratio = 0.4;

    public const int Draws = 200_000;
    private const int Bins = 50;

    public static List<PricePoint> Sample(long seed)
    {
        var random = new SeededRandom(seed);
        var tariff = new Tariff(new Lottery(Ratio * Ratio, 2));
        var record = new Example(FeatureVector.Dense(1), 1);
        double[] prices =
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(_ =>
                    new Menu(tariff, Draw.Next(random), Money.FromMajor(1), Money.FromMicros(1))
                        .Price(record)
                        .ToDouble()
                ),
        ];
        return
        [
            .. Enumerable
                .Range(0, Bins)
                .Select(bin =>
                {
                    double price = (bin + 0.5) / Bins;
                    bool possible = price > Ratio * Ratio;
                    return new PricePoint(
                        price,
                        possible ? Ratio / (2 * Math.Pow(price, 1.5)) : 0,
                        (double)prices.Count(sampled => (int)(sampled * Bins) == bin) * Bins / Draws,
                        possible ? 1 - (Ratio / Math.Sqrt(price)) : 0,
                        (double)prices.Count(sampled => sampled <= price) / Draws
                    );
                }),
        ];
    }
}
