using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;
using static System.FormattableString;

namespace Emptor.Theory.Experiments;

/// <summary>
/// The results under one model of costs, with γ for the paper's mechanism at
/// <see cref="MnistExperiments.WatchedBudget"/>.
/// </summary>
internal sealed record MnistResult(
    string Costs,
    SimulationResult Simulation,
    IReadOnlyList<RunDiagnostics> Diagnostics
);

/// <summary>
/// The two experiments of Section 7, with their exact set-up: pixels from 0 to 255, and no intercept.
/// </summary>
internal static class MnistExperiments
{
    public const string Uniform = "uniform";
    public const string TwoPoint = "two-point";
    public const string Correlated = "two-point-correlated";

    public const int WatchedBudget = 320;
    private const int WatchedTrials = 4;

    public static IReadOnlyList<int> Budgets { get; } = [40, 80, 160, 320, 640, 1280, 2560];

    public static DatasetOptions Digits { get; } =
        new()
        {
            Label = "label",
            Positive = ["8", "9"],
            Negative = ["1", "4"],
        };

    public static List<MnistResult> Run(
        Dataset digits,
        int trials,
        long seed,
        int? threads,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        static ILearner Learner(LearningProblem problem) =>
            new OnlineGradientDescent(problem, Loss.Hinge, intercept: false);
        var paper = Strategies.Paper(new() { Learner = Learner });
        StrategyFactory[] baselines = [Strategies.Naive(Learner), Strategies.BuyAll(Learner)];
        (string Name, CostModel Costs, StrategyFactory[] Strategies)[] experiments =
        [
            (Uniform, CostModel.Uniform, [paper, Strategies.RothSchoenebeck(Learner), .. baselines]),
            (TwoPoint, CostModel.TwoPoint(), [paper, .. baselines]),
            (Correlated, CostModel.TwoPoint(digits.RowsWhere(Digits.Label, "4", "9")), [paper, .. baselines]),
        ];

        List<MnistResult> results = [];
        foreach (var (index, experiment) in experiments.Index())
        {
            var options = new SimulationOptions
            {
                Budgets = [.. Budgets.Select(budget => Money.FromMajor(budget))],
                Strategies = experiment.Strategies,
                Costs = experiment.Costs,
                Trials = trials,
                Seed = seed,
                Threads = threads,
            };
            var simulation = Simulator.Run(digits, options, progress?.Part(index, experiments.Length), cancellation);

            var watched = options with
            {
                Budgets = [Money.FromMajor(WatchedBudget)],
                Strategies = [paper],
                Trials = Math.Min(trials, WatchedTrials),
            };
            var diagnostics = SimulationDiagnostics.Run(digits, watched, progress: null, cancellation);
            results.Add(new MnistResult(experiment.Name, simulation, diagnostics[0]));
        }

        return results;
    }

    public static List<Finding> Check(IReadOnlyList<MnistResult> results)
    {
        var againstNaive = Gaps(Errors(Uniform, "naive"), Errors(Uniform, "paper"));
        var correlation = Gaps(Errors(Correlated, "paper"), Errors(TwoPoint, "paper"));
        return
        [
            new(
                "On MNIST the mechanism beats naive pricing (Section 7)",
                Invariant($"by {againstNaive.Min():F3} to {againstNaive.Max():F3} in error, ")
                    + $"at budgets up to {WatchedBudget}",
                againstNaive.Min() > 0
            ),
            new(
                "Costs that are correlated with the data are harder (Section 7)",
                Invariant($"by {correlation.Min():F4} to {correlation.Max():F4} in error; ")
                    + Invariant($"γ is {Gamma(Correlated):F1} against {Gamma(TwoPoint):F1}"),
                correlation.Min() > 0
            ),
        ];

        IEnumerable<double> Errors(string costs, string strategy) =>
            results
                .First(result => result.Costs == costs)
                .Simulation.Results.Where(row => row.Strategy == strategy && row.Budget.Major <= WatchedBudget)
                .Select(row => row.Error.Mean);

        double Gamma(string costs) =>
            results.First(result => result.Costs == costs).Diagnostics.Average(run => run.Difficulty);

        static List<double> Gaps(IEnumerable<double> higher, IEnumerable<double> lower) =>
            [.. higher.Zip(lower, (high, low) => high - low)];
    }
}
