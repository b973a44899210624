using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Benchmarks;

/// <summary>
/// What each strategy's money buys on public data, as the later tables of <c>docs/benchmarks/accuracy.md</c>.
/// </summary>
internal sealed class AccuracyBenchmark(Tasks tasks, int trials, TextWriter output)
{
    /// <summary>The differences are largest on a small budget.</summary>
    private const int Budget = 40;

    private static readonly string[] OtherCosts = ["lognormal", "tiers", "overlapping"];
    private static readonly string[] MainCosts = ["uniform", "tiers"];

    private readonly StrategyFactory _paper = Strategies.Paper();
    private readonly StrategyFactory _flat = Strategies.Flat();
    private readonly StrategyFactory _adaptive = Strategies.Adaptive();
    private readonly StrategyFactory _blind = Strategies.Adaptive(new() { LabelBlind = true });

    /// <summary>For the tables that are about pacing, which the learner does not change.</summary>
    private readonly StrategyFactory _linear = Strategies.Adaptive(new() { Learner = LearnerKind.Linear });

    private readonly Dictionary<(string Task, string Costs, StrategyFactory Strategy), StrategyResult> _results = [];

    public void Run()
    {
        Grid("Other costs", tasks.Binary, OtherCosts, Contest);
        Grid("Many classes, and regression", tasks.Other, ["tiers"], Contest);
        Grid("The learners", tasks.All, Enum.GetNames<LearnerKind>(), ErrorAndLogLoss);
        RareClasses();
        Grid("Label-blind pricing", tasks.Binary, MainCosts, Blind);
        Grid("The estimate of the error", tasks.All, MainCosts, Estimate);
        ChangingMarkets();
        LateAnswers();
    }

    private static string Error(StrategyResult result) => Markdown.Error(result.Error.Mean);

    private static string Gap(StrategyResult result, StrategyResult other)
    {
        double gap = result.Error.Mean - other.Error.Mean;
        return other.Error.Mean < 1 ? $"{gap:+.0000;−.0000;.0000}" : $"{gap:+#,0;−#,0;0}";
    }

    private SimulationOptions Options(CostModel costs, StrategyFactory strategy, int budget = Budget) =>
        new()
        {
            Costs = costs,
            Budgets = [Money.FromMajor(budget)],
            Strategies = [strategy],
            Trials = trials,
        };

    private StrategyResult Result(LearningTask task, string costs, StrategyFactory strategy)
    {
        var key = (task.Name, costs, strategy);
        if (!_results.TryGetValue(key, out var result))
        {
            var options = Options(task.Costs(costs), strategy) with { EstimateError = strategy == _adaptive };
            result = Simulator.Run(task.Data, options).Results[0];
            _results[key] = result;
        }

        return result;
    }

    /// <summary>paper / flat / adaptive, with the least error in bold.</summary>
    private string Contest(LearningTask task, string costs)
    {
        StrategyResult[] results =
        [
            .. new[] { _paper, _flat, _adaptive }.Select(strategy => Result(task, costs, strategy)),
        ];
        var best = results.MinBy(result => result.Error.Mean);
        return string.Join(" / ", results.Select(result => result == best ? $"**{Error(result)}**" : Error(result)));
    }

    private string ErrorAndLogLoss(LearningTask task, string name)
    {
        var learner = Enum.Parse<LearnerKind>(name);
        var result = Result(
            task,
            "uniform",
            learner == LearnerKind.Auto ? _adaptive : Strategies.Adaptive(new() { Learner = learner })
        );
        return Error(result) + (result.LogLoss is { } loss ? $" ({loss.Mean:.000})" : "");
    }

    private string Blind(LearningTask task, string costs)
    {
        var blind = Result(task, costs, _blind);
        return $"{Error(blind)} ({Gap(blind, Result(task, costs, _adaptive))})";
    }

    private string Estimate(LearningTask task, string costs)
    {
        var result = Result(task, costs, _adaptive);
        if (result.OwnEstimate is not var (value, low, high))
        {
            return "";
        }

        string interval = $"{Markdown.Error(low)} to {Markdown.Error(high)}";
        return $"{Error(result)}: {Markdown.Error(value)} ({interval}), {100 * result.Coverage:F0}%";
    }

    private void Grid(string title, LearningTask[] rows, string[] columns, Func<LearningTask, string, string> cell) =>
        output.Table(
            title,
            ["Data", .. columns],
            rows.Select(task => columns.Select(column => cell(task, column)).Prepend(task.Name))
        );

    private void RareClasses()
    {
        string[] headings = ["Data", "Positive", "`adaptive`", "`flat`, balanced", "`adaptive`, balanced"];
        output.Table("Rare classes", headings, tasks.Rare.Select(Row));

        string[] Row(LearningTask task) =>
            [
                task.Name,
                $"{100 * task.Data.RareClass()?.Share:F1}%",
                BalancedError(task, _adaptive, Goal.Error),
                BalancedError(task, _flat, Goal.Balanced),
                BalancedError(task, _adaptive, Goal.Balanced),
            ];
    }

    private string BalancedError(LearningTask task, StrategyFactory strategy, Goal goal)
    {
        var options = Options(CostModel.Uniform, strategy) with { Goal = goal };
        var result = Simulator.Run(task.Data, options).Results[0];
        return Markdown.Error(result.BalancedError?.Mean ?? double.NaN);
    }

    private void ChangingMarkets() =>
        output.Table(
            "Costs that change",
            ["MNIST", "Error", "Spent"],
            ChangingCosts.All.Select(market =>
            {
                var result = Simulator.Run(tasks.Mnist.Data, Options(market.Costs, _linear)).Results[0];
                return new[] { market.Name, Error(result), $"{100 * result.Spend.Mean / Budget:F1}%" };
            })
        );

    private void LateAnswers()
    {
        const int LargeBudget = 320;
        const int Open = 200;
        string[] columns = ["uniform", "constant"];
        output.Table(
            "Late answers",
            [$"MNIST, {LargeBudget}", .. columns],
            [Row($"up to {Open} open", waits: true), Row($"always {Open} open", waits: false)]
        );

        IEnumerable<string> Row(string name, bool waits) =>
            columns
                .Select(costs =>
                {
                    var prompt = Options(tasks.Mnist.Costs(costs), _linear, LargeBudget);
                    var options = prompt with { OpenOffers = Open, SellersWait = waits };
                    var result = Simulator.Run(tasks.Mnist.Data, options).Results[0];
                    return $"{Error(result)}, {100 * result.Spend.Mean / LargeBudget:F0}%";
                })
                .Prepend(name);
    }
}
