using Emptor.Cli.Display;
using Emptor.Learning;
using Emptor.Records;
using Emptor.Simulation;
using Emptor.Theory;

namespace Emptor.Cli.Simulating;

/// <summary>One strategy at one budget, with whatever else was asked about it.</summary>
internal sealed record ResultRow(StrategyResult Result)
{
    public IReadOnlyList<RunDiagnostics>? Diagnostics { get; init; }

    /// <summary>Under label-blind pricing, the error of the same runs with the label in the price.</summary>
    public Estimate? ErrorWithLabels { get; init; }
}

/// <summary>All that <c>emptor simulate</c> was asked, and all that it measured.</summary>
/// <param name="Data">The records.</param>
/// <param name="Options">The simulation.</param>
/// <param name="Rows">The results at the budgets that were given or, if none was, at those that were found.</param>
internal sealed record SimulationSummary(Dataset Data, SimulationOptions Options, IReadOnlyList<ResultRow> Rows)
{
    public double? TargetError { get; init; }

    public IReadOnlyList<BudgetPlan> Plans { get; init; } = [];

    public int Arrivals => Trial.ArrivalsFor(Data, Options);

    public bool IsRegression => Data.Target.Task == TaskKind.Regression;

    public bool IsBalanced => Options.Goal == Goal.Balanced;

    /// <summary>What the error is called, at the head of a column or an axis.</summary>
    public string ErrorHeading =>
        this switch
        {
            { IsRegression: true } => "RMSE",
            { IsBalanced: true } => "Balanced error",
            _ => "Error rate",
        };

    /// <summary>The error of the best guess that ignores the features.</summary>
    public double GuessingError => IsBalanced ? 1 - (1.0 / Data.Target.Classes.Count) : Data.GuessingError;

    /// <summary>The rows less the repeats of a strategy that has no budget.</summary>
    public IEnumerable<ResultRow> DistinctRows => Rows.DistinctBy(row => Describe(row.Result));

    /// <summary>The first strategy at its largest budget.</summary>
    public StrategyResult Headline =>
        Rows.Select(row => row.Result)
            .Where(result => result.Strategy == Options.Strategies[0].Name)
            .OrderBy(result => result.Budget)
            .Last();

    public bool HasNoBudget(StrategyResult result) =>
        Options.Strategies.Any(strategy => strategy.HasNoBudget && strategy.Name == result.Strategy);

    public string Describe(StrategyResult result) =>
        HasNoBudget(result) ? result.Strategy : $"{result.Strategy} at {NumberText.Amount(result.Budget)}";
}
