using Emptor.Simulation;

namespace Emptor.Benchmarks;

/// <summary>Lognormal costs whose median is 0.4·M for the expensive rows and 0.2·M for the others.</summary>
internal sealed class OverlappingCosts(IReadOnlyList<bool> expensive) : CostModel
{
    public override void Assign(ReadOnlySpan<int> rows, double maxPrice, Random random, Span<double> costs)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            double median = expensive[rows[i]] ? 0.4 : 0.2;
            costs[i] = maxPrice * Math.Min(1, median * Math.Exp(0.6 * SeededRandom.Normal(random)));
        }
    }
}

/// <summary>Costs that change over the run.</summary>
/// <param name="share">A cost as a share of the max price, from the time (0 to 1) and a uniform draw.</param>
internal sealed class ChangingCosts(Func<double, double, double> share) : CostModel
{
    public static (string Name, CostModel Costs)[] All { get; } =
    [
        ("jump up", new ChangingCosts((time, u) => time < 0.5 ? u / 10 : (1 + u) / 2)),
        ("jump down", new ChangingCosts((time, u) => time < 0.5 ? (1 + u) / 2 : u / 10)),
        ("drift up", new ChangingCosts((time, u) => double.Lerp(u, 1, Math.Max(0, (2 * time) - 1)))),
        ("drift down", new ChangingCosts((time, u) => u * Math.Min(1, 2 - (2 * time)))),
        ("sorted, cheapest first", new ChangingCosts((time, _) => time)),
        ("sorted, costliest first", new ChangingCosts((time, _) => 1 - time)),
    ];

    public override void Assign(ReadOnlySpan<int> rows, double maxPrice, Random random, Span<double> costs)
    {
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] = maxPrice * share((double)i / costs.Length, random.NextDouble());
        }
    }
}
