using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Theory.Experiments;

/// <summary>The paper's theorems put to the test on its own hard instances, with the budget kept in expectation.</summary>
internal static class TheoryExperiments
{
    public const string ByBudget = "regret-by-budget";
    public const string ByDifficulty = "regret-by-difficulty";
    public const string NoData = "no-data-no-regret";
    public const string ByKnowledge = "spend-by-knowledge";

    private const int Horizon = 10_000;
    private static readonly Money One = Money.FromMajor(1);

    public static List<TheoryPoint> Run(
        int trials,
        long seed,
        int? threads,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        List<TheorySetting> settings = [.. CoinSettings(), .. AdversarialSettings()];
        var runs = TrialRunner.Run(
            trials,
            threads,
            trial => settings.ConvertAll(setting => Play(setting, seed, trial, cancellation)),
            progress,
            cancellation
        );
        return [.. settings.Select((setting, index) => Summarize(setting, [.. runs.Select(trial => trial[index])]))];
    }

    /// <summary>The bias 1/√B is the one that the budget can only just detect.</summary>
    private static IEnumerable<TheorySetting> CoinSettings()
    {
        foreach (var payment in (Payment[])[Payment.AtCost, Payment.Posted])
        {
            foreach (int budget in (int[])[16, 32, 64, 128, 256, 512])
            {
                yield return Setting(ByBudget, Horizon, budget, 1, payment);
            }
        }

        foreach (double share in (double[])[0.2, 0.4, 0.6, 0.8, 1])
        {
            yield return Setting(ByDifficulty, Horizon, 64, share, Payment.AtCost);
        }

        foreach (int arrivals in (int[])[400, 1600, 6400, 25_600])
        {
            yield return Setting(NoData, arrivals, 2 * (int)Math.Sqrt(arrivals), 1, Payment.AtCost);
        }

        static TheorySetting Setting(string experiment, int arrivals, int budget, double flipShare, Payment payment) =>
            new(
                experiment,
                flipShare < 1 ? "diluted coins" : "coins",
                KnowledgeRule.Difficulty,
                new Terms
                {
                    Budget = Money.FromMajor(budget),
                    Arrivals = arrivals,
                    Payment = payment,
                },
                1 / Math.Sqrt(budget),
                (bias, random) => Coins.Diluted(arrivals, flipShare, bias, One, random)
            );
    }

    /// <summary>Costs chosen to mislead, under a max price other than 1.</summary>
    private static IEnumerable<TheorySetting> AdversarialSettings()
    {
        const int Arrivals = 2000;
        Money dear = Money.FromMajor(4),
            cheap = Money.FromMajor(0.04m);
        (string Name, double FlipShare, Func<int, Arrival, bool> IsDear)[] sequences =
        [
            ("all dear", 1, (_, _) => true),
            ("all cheap", 1, (_, _) => false),
            ("dear first", 1, (t, _) => t < Arrivals / 4),
            ("dear last", 1, (t, _) => t >= Arrivals * 3 / 4),
            ("heads dear", 1, (_, arrival) => arrival.Loss.Value([1, 0]) == 0),
            ("useless points dear", 0.5, (t, _) => t < Arrivals / 2),
        ];
        return from payment in (Payment[])[Payment.Posted, Payment.AtCost]
            from sequence in sequences
            from rule in KnowledgeRule.For(payment)
            select new TheorySetting(
                ByKnowledge,
                sequence.Name,
                rule,
                new Terms
                {
                    Budget = Money.FromMajor(200),
                    Arrivals = Arrivals,
                    MaxPrice = dear,
                    Payment = payment,
                },
                0.15,
                (bias, random) =>
                    [
                        .. Coins
                            .Diluted(Arrivals, sequence.FlipShare, bias, One, random)
                            .Select((arrival, t) => arrival with { Cost = sequence.IsDear(t, arrival) ? dear : cheap }),
                    ]
            );
    }

    /// <summary>Every setting of a trial gets the same random numbers, so that differences between them are sharp.</summary>
    private static Played Play(TheorySetting setting, long seed, int trial, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        bool headsFavoured = trial % 2 == 0;
        var arrivals = setting.Arrivals(headsFavoured ? setting.Bias : -setting.Bias, new SeededRandom(seed, trial));
        var tuning = setting.Rule.Tune(arrivals, setting.Terms);
        var run = RegretGame.Play(
            arrivals,
            Coins.Dimension,
            tuning.Mechanism(Regularizer.NegativeEntropy, Loss.Linear),
            setting.Terms,
            new SeededRandom(seed, trial, stream: 1),
            BudgetRule.InExpectation
        );
        return new Played(run, tuning.RegretBound, 2 * setting.Bias * run.Average.Parameters[headsFavoured ? 1 : 0]);
    }

    private static TheoryPoint Summarize(TheorySetting setting, List<Played> trials) =>
        new(setting)
        {
            Difficulty = trials.Average(trial => trial.Run.Difficulty),
            Regret = Estimate.Of(trials.Select(trial => trial.Run.Regret)),
            RegretBound = setting.Rule.IsProved ? trials.Average(trial => trial.Bound) : null,
            ExcessRisk = Estimate.Of(trials.Select(trial => trial.ExcessRisk)),
            Spend = Estimate.Of(trials.Select(trial => trial.Run.Spent.ToDouble())),
            ExpectedSpend = trials.Average(trial => trial.Run.ExpectedSpend),
            ShareBought = trials.Average(trial => (double)trial.Run.Bought / trial.Run.Rounds),
        };

    private sealed record Played(RunDiagnostics Run, double? Bound, double ExcessRisk);
}
