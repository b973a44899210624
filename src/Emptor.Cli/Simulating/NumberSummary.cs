using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>All that <c>emptor simulate</c> measured of a number.</summary>
/// <param name="Study">What was asked.</param>
/// <param name="Costs">The sellers' costs, in words.</param>
/// <param name="Results">The results at the budgets that were given or, if none was, at those that were found.</param>
/// <param name="Reached">If budgets were looked for: whether each result is within the margin.</param>
internal sealed record NumberSummary(
    StatisticStudy Study,
    string Costs,
    IReadOnlyList<StatisticResult> Results,
    IReadOnlyList<bool>? Reached
)
{
    private static readonly decimal[] BudgetFactors = [0.25m, 0.5m, 2, 4];

    public SimulationOptions Options => Study.Options;

    /// <summary>The first strategy at its largest budget.</summary>
    public StatisticResult Headline =>
        Results.Where(result => result.Strategy == Options.Strategies[0].Name).OrderBy(result => result.Budget).Last();

    public static NumberSummary Measure(StatisticStudy study, string costs, Terminal terminal)
    {
        if (study.Options is { Budgets.Count: 0, Margin: { } margin })
        {
            var plans = terminal.WithProgress("Planning", _ =>
                study.Options.Strategies.Select(strategy => study.Plan(strategy, margin)).ToList()
            );
            return new(study, costs, plans.ConvertAll(plan => plan.Result), plans.ConvertAll(plan => plan.IsEnough));
        }

        var results = terminal.WithProgress("Simulating", bar => study.RunAll(study.Options.Budgets, bar));
        return new(study, costs, results, Reached: null);
    }

    /// <summary>The results, with more around the headline's budget.</summary>
    public List<StatisticResult> MeasureCurve(Terminal terminal)
    {
        var budgets = BudgetFactors
            .Select(factor => decimal.Round(factor * Headline.Budget.Major, 6))
            .Where(budget => budget > 2 * Options.CostOfARecruit.Major && budget <= Money.Limit.Major)
            .Select(Money.FromMajor)
            .Except(Options.Budgets);
        return [.. Results, .. terminal.WithProgress("Charting", bar => Study.RunAll(budgets, bar))];
    }

    public StrategyFactory StrategyOf(StatisticResult result) =>
        Options.Strategies.First(one => one.Name == result.Strategy);
}
