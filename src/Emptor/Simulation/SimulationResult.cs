namespace Emptor.Simulation;

/// <summary>What each budget bought under each strategy.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(int arrivals, IReadOnlyList<StrategyResult> results)
    {
        Arrivals = arrivals;
        Results = results;
    }

    /// <summary>The number of sellers in a trial.</summary>
    public int Arrivals { get; }

    /// <summary>One result for each strategy and budget, strategy by strategy, in the order asked for.</summary>
    public IReadOnlyList<StrategyResult> Results { get; }
}
