using Emptor.Benchmarks.Lies;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Strategy;

/// <summary>Switches each mechanism of <c>adaptive</c> off in turn, for <c>docs/concepts/pricing.md</c>.</summary>
/// <param name="tasks">The tables.</param>
/// <param name="trials">
/// At the larger budget. The smaller one is noisier and quicker, and gets five times as many.
/// </param>
/// <param name="output">Where the tables go.</param>
internal sealed class AblationBenchmark(Tasks tasks, int trials, TextWriter output)
{
    private const int SmallBudget = 40;
    private const int LargeBudget = LiarBenchmark.Budget;

    private readonly Dictionary<Setting, StrategyResult> _withAll = [];

    /// <summary>Each mechanism where it matters most.</summary>
    public void Run(IEnumerable<Mechanism> mechanisms) =>
        Write(mechanisms.Select(mechanism => Row(mechanism, WhereItMatters(mechanism))));

    /// <summary>Each mechanism on every table, in every market and at both budgets.</summary>
    public void RunEverywhere(IEnumerable<Mechanism> mechanisms)
    {
        var settings =
            from table in tasks.All
            from market in Market.All
            from budget in (int[])[SmallBudget, LargeBudget]
            select new Setting(table, market, budget);
        Write(mechanisms.SelectMany(mechanism => settings.Select(setting => Row(mechanism, setting))));
    }

    private void Write(IEnumerable<string[]> rows) =>
        output.Table(
            "What each mechanism gains",
            ["Mechanism", "Data, market, budget", "More error without it, in %"],
            rows
        );

    private Setting WhereItMatters(Mechanism mechanism) =>
        mechanism switch
        {
            Mechanism.UncertaintyPrices or Mechanism.SharperPricesAtEqualCosts => new(tasks.Mnist, Market.Constant),
            Mechanism.SofterPrices => new(tasks.Adult, Market.Uniform),
            Mechanism.PilotFeatures => new(tasks.Mnist, Market.Tiers),
            Mechanism.HeldOutGain => new(tasks.Mnist, Market.Tiers, Learner: LearnerKind.Linear),
            Mechanism.PilotScores or Mechanism.ClassShift => new(tasks.Spambase, Market.Overlapping),
            Mechanism.CostWeights => new(tasks.Spambase, Market.Tiers, LargeBudget),
            Mechanism.MissingClass => new(tasks.Letter, Market.Tiers, LargeBudget),
            Mechanism.RareClassPremium => new(tasks.Rare[0], Market.Uniform with { Goal = Goal.Balanced }),
            Mechanism.LiesAmongTheCheap => Among(tasks.Spambase, LiarBenchmark.Free),
            Mechanism.LiesAtAnyCost => Among(tasks.Letter, LiarBenchmark.Free with { Cost = LiarCost.Usual }),
            Mechanism.LieShareByCost => Among(tasks.Letter, LiarBenchmark.Cheap),
            Mechanism.SecondOpinion or Mechanism.HigherPricesAmongLies => Among(tasks.Mnist, LiarBenchmark.Cheap),
            Mechanism.Copies => Among(tasks.Mnist, LiarBenchmark.Free with { Lie = LieKind.Forge }),
            _ => new(tasks.Spambase, Market.Tiers),
        };

    private static Setting Among(LearningTask table, Liars liars) => new(table, Market.With(liars), LargeBudget);

    private string[] Row(Mechanism mechanism, Setting setting)
    {
        if (!_withAll.TryGetValue(setting, out var withAll))
        {
            _withAll[setting] = withAll = Simulate(setting, omitted: Mechanism.None);
        }

        var gap = Gap.Of(Simulate(setting, mechanism), withAll);
        return [$"{mechanism}", $"{setting.Table.Name}, {setting.Market.Name}, {setting.Budget}", $"{gap}"];
    }

    private StrategyResult Simulate(Setting setting, Mechanism omitted)
    {
        var adaptive = Strategies.Adaptive(new() { Learner = setting.Learner });
        var strategy = new StrategyFactory("adaptive", (problem, terms) =>
            adaptive.Create(problem with { Omitted = omitted }, terms)
        );
        int count = setting.Budget == SmallBudget ? 5 * trials : trials;
        return setting.Market.Run(setting.Table, setting.Budget, count, strategy)[0];
    }

    private sealed record Setting(
        LearningTask Table,
        Market Market,
        int Budget = SmallBudget,
        LearnerKind Learner = LearnerKind.Auto
    );
}
