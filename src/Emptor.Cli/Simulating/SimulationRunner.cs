using Emptor.Cli.Display;
using Emptor.Pricing;
using Emptor.Records;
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

    public double? TargetError { get; init; }

    public bool WantsDiagnostics { get; init; }

    /// <summary>Under label-blind pricing, the strategies as they are otherwise.</summary>
    public IReadOnlyList<StrategyFactory>? WithLabels { get; init; }

    public SimulationSummary Measure()
    {
        var plans = TargetError is { } target
            ? terminal.WithProgress("Planning", bar =>
                Planner.Run(data, options with { EstimateError = false }, target, bar, cancellation)
            )
            : [];
        var parts =
            options.Budgets.Count > 0
                ? [options]
                : options.Strategies.Zip(plans, (strategy, plan) =>
                    options with
                    {
                        Strategies = [strategy],
                        Budgets = [plan.Result.Budget],
                    }
                );
        return new SimulationSummary(data, options, [.. parts.SelectMany(Rows)])
        {
            TargetError = TargetError,
            Plans = plans,
        };
    }

    public ReportData MeasureForReport(SimulationSummary summary)
    {
        var budget = summary.Headline.Budget;
        var everything = Money.FromMajor(Math.Min(Money.Limit.Major, options.MaxPrice.Major * summary.Arrivals));
        var plain = options with { EstimateError = false, Budgets = [budget] };
        List<StrategyResult> curve =
        [
            .. summary.Rows.Select(row => row.Result),
            .. summary.Plans.SelectMany(plan => plan.Tried),
        ];
        if (summary.Plans.Count == 0 && options.Budgets.Count < BudgetsForACurve)
        {
            decimal[] factors = [0.125m, 0.25m, 0.5m, 2, 4];
            var around = factors
                .Select(factor => decimal.Round(factor * budget.Major, 6))
                .Where(b => b > 0 && b <= everything.Major);
            if (around.Select(Money.FromMajor).Except(options.Budgets).ToList() is { Count: > 0 } more)
            {
                curve.AddRange(Simulate("Charting", plain with { Budgets = more }));
            }
        }

        var profiled = plain with { Trials = Math.Min(options.Trials, ProfiledTrials) };
        return new ReportData(
            curve,
            curve.Find(summary.HasNoBudget)
                ?? Simulate("Buying all", plain with { Strategies = [Strategies.BuyAll()] })[0],
            terminal.WithProgress("Profiling", bar => MarketProfile.Run(data, profiled, bar, cancellation))
        );
    }

    private IReadOnlyList<StrategyResult> Simulate(string description, SimulationOptions part) =>
        terminal.WithProgress(description, bar => Simulator.Run(data, part, bar, cancellation)).Results;

    private IEnumerable<ResultRow> Rows(SimulationOptions part)
    {
        var watched = part with { Trials = Math.Min(part.Trials, DiagnosedTrials) };
        var diagnostics = WantsDiagnostics
            ? terminal.WithProgress("Diagnosing", bar => SimulationDiagnostics.Run(data, watched, bar, cancellation))
            : null;
        List<StrategyFactory> sighted =
        [
            .. (WithLabels ?? []).Where(s =>
                s.Name is "adaptive" or "paper" && part.Strategies.Any(own => own.Name == s.Name)
            ),
        ];
        var withLabels =
            sighted.Count > 0 ? Simulate("Comparing", part with { Strategies = sighted, EstimateError = false }) : [];
        return Simulate("Simulating", part)
            .Select(
                (result, index) =>
                    new ResultRow(result)
                    {
                        Diagnostics = diagnostics?[index],
                        ErrorWithLabels = withLabels
                            .FirstOrDefault(other => other.Strategy == result.Strategy && other.Budget == result.Budget)
                            ?.Error,
                    }
            );
    }
}
