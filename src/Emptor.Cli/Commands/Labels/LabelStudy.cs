using Emptor.Labels;
using Emptor.Simulation;

namespace Emptor.Cli.Commands.Labels;

/// <summary>What one strategy needs for a target: the cheapest result that reaches it, or else the best.</summary>
internal sealed record LabelPlan(LabelResult Result, bool IsReached);

/// <summary>Runs the simulations that one command asks for.</summary>
internal sealed class LabelStudy(
    Crowd crowd,
    LabelSimulationOptions options,
    Terminal terminal,
    CancellationToken cancellation
)
{
    /// <summary>The search for a target starts at this share of the price of all answers.</summary>
    private const decimal LeastShareSearched = 1m / 256;

    /// <summary>A report also shows these shares of the price of all answers.</summary>
    private static readonly decimal[] SharesOnACurve = [0.04m, 0.08m, 0.16m, 0.3m, 0.55m];

    public Crowd Crowd => crowd;

    public LabelSimulationOptions Options => options;

    /// <summary>The kinds of synthetic worker, if there are any.</summary>
    public required IReadOnlyList<WorkerSource> Sources { get; init; }

    public IReadOnlyList<LabelResult> Results { get; private set; } = [];

    public double? Target { get; private set; }

    /// <summary>For a share: the margin of error to reach.</summary>
    public double? Margin { get; private set; }

    public IReadOnlyList<LabelPlan> Plans { get; private set; } = [];

    private Money PriceOfAll => Money.Max(crowd.PriceOfAll, Money.FromMicros(1));

    public void Measure(double? target, double? margin)
    {
        Results = options.Budgets.Count > 0 ? Run("Buying answers", options) : [];
        (Target, Margin) = (target, margin);

        // The lower a margin is the better, so it is planned for with its sign turned.
        Plans = (target ?? -margin) is { } wanted
            ? [.. options.Strategies.Select(strategy => Plan(strategy, wanted))]
            : [];
    }

    /// <summary>The results that were asked for, and more from a small budget up to the price of all answers.</summary>
    public IReadOnlyList<LabelResult> MeasureCurve()
    {
        var budgets = SharesOnACurve.Select(ShareOfAll).Append(PriceOfAll).Except(options.Budgets).ToList();
        return [.. Results, .. budgets.Count > 0 ? Run("Drawing the curve", options with { Budgets = budgets }) : []];
    }

    private static double Score(LabelResult result) =>
        result.Statistic is { } share ? -share.Width / 2 ?? double.NegativeInfinity : result.Accuracy.Mean;

    private Money ShareOfAll(decimal share) =>
        Money.Max(Money.FromMicros(1), Money.FromMajor(Planner.Round(share * PriceOfAll.Major)));

    private IReadOnlyList<LabelResult> Run(string description, LabelSimulationOptions toRun) =>
        terminal.WithProgress(description, progress => LabelSimulator.Run(crowd, toRun, progress, cancellation));

    private LabelPlan Plan(LabelStrategy strategy, double target)
    {
        List<LabelResult> tried = [];
        Planner.Search(ShareOfAll(LeastShareSearched).Major, PriceOfAll.Major, IsEnough);
        var cheapest = tried.Where(result => Score(result) >= target).MinBy(result => result.Budget);
        return new LabelPlan(cheapest ?? tried.OrderBy(Score).Last(), cheapest is not null);

        bool IsEnough(decimal budget)
        {
            var oneRun = options with { Strategies = [strategy], Budgets = [Money.FromMajor(budget)] };
            tried.AddRange(Run("Searching for the budget", oneRun));
            return Score(tried[^1]) >= target;
        }
    }
}
