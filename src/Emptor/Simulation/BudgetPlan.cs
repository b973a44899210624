using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>The budget that one strategy needs to reach a target error.</summary>
public sealed class BudgetPlan
{
    internal BudgetPlan(IEnumerable<StrategyResult> tried, double targetError)
    {
        Tried = [.. tried.OrderBy(result => result.Budget)];
        var enough = Tried.FirstOrDefault(result => result.Error.Mean <= targetError);
        Budget = enough?.Budget;
        Result = enough ?? Tried.OrderBy(result => result.Error.Mean).First();
    }

    /// <summary>The least budget found whose mean error meets the target, or null if no budget is enough.</summary>
    public Money? Budget { get; }

    /// <summary>The result at that budget or, if none is enough, the best one.</summary>
    public StrategyResult Result { get; }

    /// <summary>The result at every budget that was tried, from the least.</summary>
    public IReadOnlyList<StrategyResult> Tried { get; }
}
