using Emptor.Benchmarks.Lies;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Strategy;

/// <summary>Sellers to try a strategy on: a cost model, or else liars among uniform costs.</summary>
internal sealed record Market(string Costs, Liars? Liars = null)
{
    public static Market Uniform { get; } = new("uniform");

    public static Market Tiers { get; } = new("tiers");

    public static Market Overlapping { get; } = new("overlapping");

    public static Market Constant { get; } = new("constant");

    /// <summary>Those of the accuracy benchmark and of the liars'.</summary>
    public static Market[] All { get; } =
    [
        Uniform,
        new("lognormal"),
        Tiers,
        Overlapping,
        Constant,
        .. LiarBenchmark.All.Where(liars => liars.Share > 0).Select(With),
    ];

    public string Name => Liars is null ? Costs : LiarBenchmark.Describe(Liars);

    public Goal Goal { get; init; }

    public static Market With(Liars liars) => new("uniform", liars);

    /// <summary>Each strategy's result. They all meet the same sellers.</summary>
    public IReadOnlyList<StrategyResult> Run(
        LearningTask task,
        int budget,
        int trials,
        params StrategyFactory[] strategies
    )
    {
        var options = new SimulationOptions
        {
            Budgets = [Money.FromMajor(budget)],
            Costs = task.Costs(Costs),
            Liars = Liars,
            Arrivals = Liars is null ? null : LiarBenchmark.Sellers,
            Goal = Goal,
            Strategies = strategies,
            Trials = trials,
        };
        return Simulator.Run(task.Data, options).Results;
    }
}
