using Emptor.Simulation;
using Emptor.Theory;

namespace Emptor.Cli.Simulating;

/// <summary>What a report shows beyond the results that were asked for.</summary>
/// <param name="Curve">Results over a range of budgets.</param>
/// <param name="Everything">The result of buying every record.</param>
/// <param name="Profiles">Where each strategy's money went, at the headline's budget.</param>
internal sealed record ReportData(
    IReadOnlyList<StrategyResult> Curve,
    StrategyResult Everything,
    IReadOnlyList<MarketProfile> Profiles
);

/// <summary>Runs the simulations that one <c>emptor simulate</c> needs, each under a progress bar.</summary>
internal sealed class SimulationRunner(
    Dataset data,
    SimulationOptions options,
    Terminal terminal,
    CancellationToken cancellation
)
{
    /// <summary>Each diagnosed run searches for the best hypothesis in hindsight, which is slow.</summary>
    private const int DiagnosedTrials = 4;

    private const int ProfiledTrials = 20;

    /// <summary>With fewer budgets than this, a report adds some around the largest to draw a curve.</summary>
    private const int BudgetsForACurve = 4;

    /// <summary>A report looks this many times for a lower budget that is still as good.</summary>
    private const int StepsDown = 2;

    private static readonly decimal[] BudgetFactors = [0.125m, 0.25m, 0.5m, 2, 4];

    public double? TargetError { get; init; }

    public bool WantsDiagnostics { get; init; }

    /// <summary>Under label-blind pricing, the strategies as they are otherwise.</summary>
    public IReadOnlyList<StrategyFactory>? WithLabels { get; init; }

    public SimulationSummary Measure()
    {
        var plans = TargetError is { } target ? Plan(target) : [];

        // Without budgets to try, each strategy runs at the budget that was found for it.
        var parts = options.Budgets.Count > 0 ? [options] : options.Strategies.Zip(plans, AtPlannedBudget);
        return new SimulationSummary(data, options, [.. parts.SelectMany(Rows)])
        {
            TargetError = TargetError,
            Plans = plans,
        };
    }

    public ReportData MeasureForReport(SimulationSummary summary)
    {
        var atHeadline = options with { EstimateError = false, Budgets = [summary.Headline.Budget] };
        List<StrategyResult> curve = [.. summary.Rows.Select(row => row.Result)];
        curve.AddRange(summary.Plans.SelectMany(plan => plan.Tried));
        if (MoreBudgetsForCurve(summary) is [_, ..] more)
        {
            curve.AddRange(Simulate("Charting", atHeadline with { Budgets = more }));
        }

        for (int step = 0; step < StepsDown && FarLowerBudget(summary, curve) is { } lower; step++)
        {
            curve.AddRange(Simulate("Charting", atHeadline with { Budgets = [lower] }));
        }

        var everything = curve.Find(summary.HasNoBudget);
        everything ??= Simulate("Buying all", atHeadline with { Strategies = [Strategies.BuyAll()] })[0];

        var profiled = atHeadline with { Trials = Math.Min(options.Trials, ProfiledTrials) };
        var profiles = terminal.WithProgress("Profiling", bar => MarketProfile.Run(data, profiled, bar, cancellation));
        return new ReportData(curve, everything, profiles);
    }

    private IReadOnlyList<BudgetPlan> Plan(double targetError)
    {
        var plain = options with { EstimateError = false };
        return terminal.WithProgress("Planning", bar => Planner.Run(data, plain, targetError, bar, cancellation));
    }

    private SimulationOptions AtPlannedBudget(StrategyFactory strategy, BudgetPlan plan) =>
        options with
        {
            Strategies = [strategy],
            Budgets = [plan.Result.Budget],
        };

    private List<Money> MoreBudgetsForCurve(SimulationSummary summary)
    {
        if (summary.Plans.Count > 0 || options.Budgets.Count >= BudgetsForACurve)
        {
            return [];
        }

        decimal priceOfEverything = Math.Min(Money.Limit.Major, options.CostliestAnswer.Major * summary.Arrivals);
        return BudgetFactors
            .Select(factor => decimal.Round(factor * summary.Headline.Budget.Major, 6))
            .Where(budget => budget > 2 * options.CostOfARecruit.Major && budget <= priceOfEverything)
            .Select(Money.FromMajor)
            .Except(options.Budgets)
            .ToList();
    }

    /// <summary>If even the least budget so far is as good as the headline's: about a quarter of it.</summary>
    private Money? FarLowerBudget(SimulationSummary summary, List<StrategyResult> curve)
    {
        var least = curve.Min(result => result.Budget);
        var lower = Money.FromMajor(Planner.Round(least.Major / 4));
        bool isAsGood = !summary.MayStop && summary.CheapestAsGood(curve)?.Budget == least;
        return isAsGood && lower > options.CostOfARecruit.Times(2) ? lower : null;
    }

    private IReadOnlyList<StrategyResult> Simulate(string description, SimulationOptions part) =>
        terminal.WithProgress(description, bar => Simulator.Run(data, part, bar, cancellation)).Results;

    private IEnumerable<ResultRow> Rows(SimulationOptions part)
    {
        var diagnostics = WantsDiagnostics ? Diagnose(part) : null;
        var withLabels = SimulateWithLabels(part);
        foreach (var (index, result) in Simulate("Simulating", part).Index())
        {
            var twin = withLabels.FirstOrDefault(other => IsSameRun(other, result));
            yield return new ResultRow(result) { Diagnostics = diagnostics?[index], ErrorWithLabels = twin?.Error };
        }

        static bool IsSameRun(StrategyResult one, StrategyResult other) =>
            one.Strategy == other.Strategy && one.Budget == other.Budget;
    }

    private IReadOnlyList<IReadOnlyList<RunDiagnostics>> Diagnose(SimulationOptions part)
    {
        var fewTrials = part with { Trials = Math.Min(part.Trials, DiagnosedTrials) };
        return terminal.WithProgress("Diagnosing", bar =>
            SimulationDiagnostics.Run(data, fewTrials, bar, cancellation)
        );
    }

    /// <summary>Under label-blind pricing, runs those strategies again whose prices can depend on the label.</summary>
    private IReadOnlyList<StrategyResult> SimulateWithLabels(SimulationOptions part)
    {
        var names = part.Strategies.Select(strategy => strategy.Name).ToHashSet();
        var twins = WithLabels?.Where(strategy => strategy.CanPriceByLabel && names.Contains(strategy.Name)).ToList();
        return twins is [_, ..] ? Simulate("Comparing", part with { Strategies = twins, EstimateError = false }) : [];
    }
}
