using Emptor.Pricing;

namespace Emptor.Benchmarks.Strategy;

/// <summary><c>adaptive</c> against <c>flat</c> in every market, as in <c>docs/benchmarks/strategy.md</c>.</summary>
internal sealed class FlatBenchmark(int trials, TextWriter output)
{
    private const int MoreTrials = 10;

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

    private static bool IsBehind(Gap gap) => gap is { Share: > 0.02, InStandardErrors: > 2 };

    private static Gap GapIn(LearningTask table, Market market, int budget, int count)
    {
        var results = market.Run(table, budget, count, Strategies.Adaptive(), Strategies.Flat());
        return Gap.Of(results[0], results[1]);
    }

    /// <summary>
    /// Among so many cells a few seem behind by chance. Such a cell also shows the gap over more trials, which is in
    /// bold if <c>adaptive</c> is still behind by more than 2% and two standard errors.
    /// </summary>
    private string Cell(LearningTask table, Market market, int budget)
    {
        var gap = GapIn(table, market, budget, trials);
        if (!IsBehind(gap))
        {
            return $"{gap}";
        }

        var surer = GapIn(table, market, budget, MoreTrials * trials);
        return IsBehind(surer) ? $"{gap}, then **{surer}**" : $"{gap}, then {surer}";
    }
}
