using Emptor.Simulation;

namespace Emptor.Benchmarks.Numbers;

/// <summary>Synthetic asks, in dollars, for a max price of 20.</summary>
internal static class AskMarkets
{
    /// <param name="asksMore">The rows that ask more, in the markets where some do.</param>
    public static (string Name, CostModel Costs)[] All(bool[] asksMore) =>
        [
            ("survey", CostModel.Survey),
            ("yes asks more", new SomeAskMore(asksMore)),
            ("uniform", CostModel.Uniform),
            ("tiers", CostModel.Tiers(asksMore)),
        ];

    /// <summary>A panel's asks, but two in five of some rows draw theirs from the part above 0 and up to 20.</summary>
    private sealed class SomeAskMore(bool[] asksMore) : CostModel
    {
        private const double ShareAskingNothing = 0.78;
        private const double ShareAskingUpTo20 = 0.9;

        public override void Assign(ReadOnlySpan<int> rows, double maxPrice, Random random, Span<double> costs)
        {
            for (int seller = 0; seller < rows.Length; seller++)
            {
                double quantile = random.NextDouble();
                bool isDear = asksMore[rows[seller]] && random.NextDouble() < 0.4;
                costs[seller] = SurveyAsks.At(
                    isDear ? double.Lerp(ShareAskingNothing, ShareAskingUpTo20, quantile) : quantile
                );
            }
        }
    }
}
