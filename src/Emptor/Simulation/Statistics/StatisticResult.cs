using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>How one strategy did at buying a number with one budget, over all trials. Immutable.</summary>
public sealed class StatisticResult
{
    internal StatisticResult(string strategy, Money budget, StatisticTrials statistic, IReadOnlyList<RunTotals> runs)
    {
        Strategy = strategy;
        Budget = budget;
        Statistic = statistic;
        Recruited = Estimate.Of(runs.Select(run => (double)run.Recruited));
        Bought = Estimate.Of(runs.Select(run => (double)run.Bought));
        Spend = Estimate.Of(runs.Select(run => run.Spent.ToDouble()));
        MaxSpend = runs.Max(run => run.Spent);
        Bills = [.. runs.Select(run => run.Bill)];
    }

    /// <summary>The strategy's name.</summary>
    public string Strategy { get; }

    /// <summary>The budget.</summary>
    public Money Budget { get; }

    /// <summary>How close the estimates came, and how often their intervals held.</summary>
    public StatisticTrials Statistic { get; }

    /// <summary>The number of sellers who got an offer, and so the base pay.</summary>
    public Estimate Recruited { get; }

    /// <summary>The number of records bought.</summary>
    public Estimate Bought { get; }

    /// <summary>The money spent, in major units: base pay, prices and fees.</summary>
    public Estimate Spend { get; }

    /// <summary>The most that any trial spent.</summary>
    public Money MaxSpend { get; }

    /// <summary>The parts of each trial's spend.</summary>
    internal IReadOnlyList<Bill> Bills { get; }

    /// <summary>The number of sellers that the budget was paced over. A run may stop before the last.</summary>
    internal int Arrivals { get; init; }
}
