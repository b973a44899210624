using Emptor.Pricing;

namespace Emptor.Benchmarks.Strategy;

/// <summary><c>adaptive</c> against <c>flat</c> in every market, as in <c>docs/benchmarks/strategy.md</c>.</summary>
internal sealed class FlatBenchmark(int trials, TextWriter output)
{
    private static readonly int[] Budgets = [40, 160];

    public void Run(LearningTask[] tables, Market[] markets)
    {
        foreach (int budget in Budgets)
        {
            output.Table(
                $"Against flat, at a budget of {budget}",
                ["Market", .. tables.Select(table => table.Name)],
                markets.Select(market => tables.Select(table => Cell(table, market, budget)).Prepend(market.Name))
            );
        }
    }

    /// <summary>In bold if <c>adaptive</c> is behind by more than 2% and two standard errors.</summary>
    private string Cell(LearningTask table, Market market, int budget)
    {
        var results = market.Run(table, budget, trials, Strategies.Adaptive(), Strategies.Flat());
        var gap = Gap.Of(results[0], results[1]);
        return gap is { Share: > 0.02, InStandardErrors: > 2 } ? $"**{gap}**" : $"{gap}";
    }
}
