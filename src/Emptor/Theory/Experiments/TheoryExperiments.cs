using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Theory.Experiments;

/// <summary>
/// The paper's theorems put to the test on its own hard instances, with the budget kept in expectation.
/// </summary>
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
        List<TheorySetting> settings = [.. CoinSettings(), .. MisleadingCosts.Settings(ByKnowledge)];
        var outcomes = TrialRunner.Run(trials, threads, PlayAll, progress, cancellation);
        return [.. settings.Select((setting, index) => Summarize(setting, [.. outcomes.Select(all => all[index])]))];

        List<Outcome> PlayAll(int trial) => settings.ConvertAll(setting => Play(setting, seed, trial, cancellation));
    }

    /// <summary>The bias 1/√B is the one that the budget can only just detect.</summary>
    private static IEnumerable<TheorySetting> CoinSettings()
    {
        foreach (var payment in (Payment[])[Payment.AtCost, Payment.Posted])
        {
            foreach (int budget in (int[])[16, 32, 64, 128, 256, 512])
            {
                yield return CoinSetting(ByBudget, Horizon, budget, flipShare: 1, payment);
            }
        }

        foreach (double share in (double[])[0.2, 0.4, 0.6, 0.8, 1])
        {
            yield return CoinSetting(ByDifficulty, Horizon, budget: 64, share, Payment.AtCost);
        }

        foreach (int arrivals in (int[])[400, 1600, 6400, 25_600])
        {
            int budget = 2 * (int)Math.Sqrt(arrivals);
            yield return CoinSetting(NoData, arrivals, budget, flipShare: 1, Payment.AtCost);
        }
    }

    private static TheorySetting CoinSetting(
        string experiment,
        int arrivals,
        int budget,
        double flipShare,
        Payment payment
    )
    {
        var terms = new Terms
        {
            Budget = Money.FromMajor(budget),
            Arrivals = arrivals,
            Payment = payment,
        };
        return new TheorySetting(
            experiment,
            Sequence: flipShare < 1 ? "diluted coins" : "coins",
            KnowledgeRule.Difficulty,
            terms,
            Bias: 1 / Math.Sqrt(budget),
            Arrivals: (bias, random) => Coins.Diluted(arrivals, flipShare, bias, One, random)
        );
    }

    /// <summary>
    /// Every setting of a trial gets the same random numbers, so that differences between them are sharp.
    /// </summary>
    private static Outcome Play(TheorySetting setting, long seed, int trial, CancellationToken cancellation)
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
        float weightOnWorseSide = run.Average.Parameters[headsFavoured ? 1 : 0];
        return new Outcome(run, tuning.RegretBound, ExcessRisk: 2 * setting.Bias * weightOnWorseSide);
    }

    private static TheoryPoint Summarize(TheorySetting setting, List<Outcome> trials) =>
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

    private sealed record Outcome(RunDiagnostics Run, double? Bound, double ExcessRisk);
}
