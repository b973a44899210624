namespace Emptor.Tests.Theory;

public class RegretGameTests
{
    private static StrategyFactory Mechanism(Regularizer regularizer, double rate, double? k) =>
        Strategies.Paper(
            new()
            {
                Normalization = k,
                Learner = problem => new FollowTheRegularizedLeader(problem, Loss.Linear, regularizer, rate),
            }
        );

    [Fact]
    public void Diagnostics_match_a_run_worked_by_hand()
    {
        // On [−2, 2] with η = 1 the hypotheses are 0, 1 and 2, and the median, 1.5, is best.
        Arrival[] arrivals =
        [
            new(new Distance(1.5), Usd(4)),
            new(new Distance(5), Usd(1)),
            new(new Distance(1), Usd(0)),
        ];
        var terms = Budget(100, 3) with { MaxPrice = Usd(9), Payment = Payment.AtCost };
        var run = RegretGame.Play(arrivals, 1, Mechanism(Regularizer.Ball(2), 1, k: 0), terms, new SeededRandom(1));
        Assert.Equal((3, 3, Usd(5), 5.0), (run.Rounds, run.Bought, run.Spent, run.ExpectedSpend));
        Assert.Equal((1, 3, 1, 5 / 3.0), (run.Difficulty, run.MaxDifficulty, run.MeanRootCost, run.MeanCost));
        Assert.Equal(1.5 + 4 + 1 - 4, run.Regret, 1e-4);
        Assert.Equal((2 + (2 * 3), 8 / 3.0), (run.RegretBound, run.RiskBound));
        Assert.Equal([1], run.Average.Parameters.ToArray());
    }

    [Fact]
    public void Gamma_star_takes_the_gradient_at_the_best_hypothesis()
    {
        // The best fit of labels 1 and 3 is 2, where both gradients have the norm 2.
        Arrival[] arrivals =
        [
            .. new[] { (1, 1), (3, 0.25) }.Select(a => new Arrival(
                ConvexLoss.OnRecord(Loss.Squared(9), Point(a.Item1, 1)),
                Usd(a.Item2)
            )),
        ];
        var run = RegretGame.Play(
            arrivals,
            1,
            Mechanism(Regularizer.Euclidean, 0.1, k: 0),
            Budget(9, 2),
            new SeededRandom(1)
        );
        Assert.Equal(((2 * 1) + (2 * 0.5)) / 2, run.DifficultyAtBest, 1e-2);
        Assert.Equal(1 + (2.8 * 2.8) - 2, run.Regret, 1e-4);
    }

    [Fact]
    public void The_search_in_hindsight_finds_known_optima()
    {
        var random = new SeededRandom(1);
        float[][] rows =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(_ => new[] { (float)random.NextDouble(), 10 * (float)random.NextDouble(), 1 }),
        ];
        double Least(Regularizer regularizer, Func<float[], ConvexLoss> loss) =>
            Hindsight.Best([.. rows.Select(row => KeyValuePair.Create(loss(row), 1))], regularizer, 3).Loss;
        float[] totals = [.. Enumerable.Range(0, 3).Select(i => rows.Sum(row => row[i]))];
        Assert.Equal(totals.Min(), Least(Regularizer.NegativeEntropy, row => ConvexLoss.Linear(row)), 1e-3);
        Assert.Equal(
            -2 * FeatureVector.Dense(totals).Norm,
            Least(Regularizer.Ball(2), row => ConvexLoss.Linear(row)),
            1e-2
        );

        // These labels can be fitted exactly, from a loss of over 1,000 at zero.
        Assert.Equal(
            0,
            Least(Regularizer.Euclidean, row =>
                ConvexLoss.OnRecord(Loss.Squared(99), Point((3 * row[0]) - row[1] + 2, row))
            ),
            0.1
        );
        Assert.Equal(
            0,
            Least(Regularizer.Ball(9), row =>
                ConvexLoss.OnRecord(Loss.Huber(1), Point((3 * row[0]) - row[1] + 2, row))
            ),
            0.1
        );
    }

    [Fact]
    public void The_hard_budget_is_the_default_and_the_paper_s_rule_an_option()
    {
        var flips = Coins.Biased(1000, 0.1, Usd(1), new SeededRandom(1));
        RunDiagnostics Play(double? k, BudgetRule rule) =>
            RegretGame.Play(
                flips,
                2,
                Mechanism(Regularizer.NegativeEntropy, 0.01, k),
                Budget(20.5, 1000),
                new SeededRandom(2),
                rule
            );
        Assert.Equal((Usd(20), 1000), (Play(5, default).Spent, Play(5, default).Rounds));
        Assert.InRange(Play(5, default).UnreachableRounds, 800, 950);
        Assert.Equal(200, Play(5, BudgetRule.InExpectation).ExpectedSpend, 1e-6);
        Assert.Equal(Usd(21), Play(null, BudgetRule.InExpectation).Spent);
    }

    [Fact]
    public void A_strategy_or_terms_that_do_not_fit_are_refused()
    {
        var flips = Coins.Biased(10, 0, Usd(1), new SeededRandom(1));
        Assert.Contains(
            "Loss.Linear",
            Assert
                .Throws<InputException>(() => RegretGame.Play(flips, 2, Strategies.Paper(), Budget(5, 10), new()))
                .Message
        );
        Assert.Equal(
            "Arrivals",
            Assert
                .Throws<InputException>(() => RegretGame.Play(flips, 2, Strategies.Paper(), Budget(5, 9), new()))
                .Setting
        );
    }

    [Fact]
    public void A_simulation_s_diagnostics_are_of_its_own_runs()
    {
        var options = new SimulationOptions
        {
            Budgets = [Usd(40)],
            Strategies = [Strategies.Paper()],
            Trials = 20,
        };
        var runs = Assert.Single(SimulationDiagnostics.Run(PeopleData(1000), options));
        var result = Simulator.Run(PeopleData(1000), options).Results[0];
        Assert.Equal(result.Model.Hypothesis.Parameters, runs[0].Average.Parameters);
        Statistics.AssertMean(0, runs.Select(run => run.Spent.ToDouble() - run.ExpectedSpend));
        Statistics.AssertMean(2 / 3.0, runs.Select(run => run.MeanRootCost));
        Statistics.AssertBelow(
            Estimate.Of(runs.Select(run => run.Regret)),
            Estimate.Of(runs.Select(run => run.RegretBound!.Value))
        );
    }

    /// <summary>A loss that is none of the library's, and has a corner.</summary>
    private sealed class Distance(double target) : ConvexLoss
    {
        public override double Value(ReadOnlySpan<float> hypothesis) => Math.Abs(hypothesis[0] - target);

        public override void AddGradient(ReadOnlySpan<float> hypothesis, Span<float> sum, double scale) =>
            sum[0] += (float)(scale * Math.Sign(hypothesis[0] - target));
    }
}
