using Emptor.Learning;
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

    /// <summary>How many sellers the headline recruits. Without base pay, that is all of them.</summary>
    public int Recruits =>
        Options.BasePay == Money.Zero ? Arrivals : (int)Math.Max(1, Math.Round(Headline.Recruited.Mean));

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

    /// <summary>Whether the headline's strategy was told what a point is worth, and could act on that.</summary>
    public bool MayStop => Options.PointWorth is not null && Options.Strategies[0].ChoosesLearner;

    /// <summary>The headline's strategy at the least budget that is about as good, if that is half or less.</summary>
    public StrategyResult? CheapestAsGood(IEnumerable<StrategyResult> results)
    {
        var headline = Headline;
        double error = headline.Error.Mean;
        double onePoint = IsRegression ? error / 100 : 0.01;
        double tolerance = onePoint * LearningCurve.NegligibleGain(error, IsRegression);
        var largestFirst = results
            .Where(result => result.Strategy == headline.Strategy && result.Budget.Times(2) <= headline.Budget)
            .OrderByDescending(result => result.Budget);

        // A model that only guesses is as good at any budget, and that says nothing of the money.
        bool hasLearnt = error + tolerance < GuessingError && !HasNoBudget(headline);
        return hasLearnt
            ? largestFirst.TakeWhile(result => result.Error.Mean < error + tolerance).LastOrDefault()
            : null;
    }

    public bool HasNoBudget(StrategyResult result) =>
        Options.Strategies.Any(strategy => strategy.HasNoBudget && strategy.Name == result.Strategy);

    public string Describe(StrategyResult result) =>
        HasNoBudget(result) ? result.Strategy : $"{result.Strategy} at {NumberText.Amount(result.Budget)}";
}
