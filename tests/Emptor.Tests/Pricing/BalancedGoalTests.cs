namespace Emptor.Tests.Pricing;

public class BalancedGoalTests
{
    private static readonly Table Screening = MakeScreening();
    private static readonly Dataset Data = new(Screening, new() { Label = "ill" });

    /// <summary>About one row in a hundred is positive, and even the likeliest are more often negative.</summary>
    private static Table MakeScreening()
    {
        var records = Samples.Draw(10_000, 3, 1, (x, random) =>
            random.NextDouble() < 1 / (1 + Math.Exp(5.7 - (1.5 * x[0]))) ? 1 : 0
        );
        var columns = Enumerable
            .Range(0, 3)
            .Select(i => Column.Numbers($"x{i}", records.Select(r => (double)r.Features.ToArray()[i])));
        return new Table([
            .. columns,
            Column.Categories("ill", records.Select(record => record.Label == 1 ? "yes" : "no")),
        ]);
    }

    private static SimulationOptions Options(Goal goal, StrategyFactory strategy) =>
        new()
        {
            Budgets = [Usd(60)],
            Trials = 16,
            Goal = goal,
            Strategies = [strategy],
        };

    [Slow]
    [Theory]
    [InlineData(LearnerKind.Auto)]
    [InlineData(LearnerKind.Linear)]
    public void A_rare_class_is_predicted_only_under_the_balanced_goal(LearnerKind learner)
    {
        var strategy = Strategies.Adaptive(new() { Learner = learner });
        var plain = Simulator.Run(Data, Options(Goal.Error, strategy)).Results[0];
        var balanced = Simulator.Run(Data, Options(Goal.Balanced, strategy) with { EstimateError = true }).Results[0];

        // The best possible is about 0.23.
        Assert.InRange(plain.BalancedError!.Value.Mean, 0.45, 0.51);
        Assert.InRange(balanced.Error.Mean, 0.2, 0.29);
        Assert.Equal(balanced.BalancedError, balanced.Error);
        Assert.InRange(balanced.OwnEstimate!.Value.Value / balanced.Error.Mean, 0.7, 1.3);
    }

    [Fact]
    public void The_money_is_spent_though_the_rare_class_cannot_use_it_up()
    {
        // These sellers hold some 15 positives, each of which can be paid 1 at most.
        var options = Options(Goal.Balanced, Strategies.Adaptive()) with { Arrivals = 1_500 };
        Assert.InRange(Simulator.Run(Data, options).Results[0].Spend.Mean, 0.97 * 60, 60);
    }

    [Fact]
    public void The_goal_moves_the_prices_toward_the_rare_class()
    {
        Estimate Positives(Goal goal) =>
            Estimate.Of(
                Enumerable
                    .Range(0, 16)
                    .Select(number =>
                    {
                        var trial = new Trial(Data, Options(goal, Strategies.Adaptive()), number);
                        double bought = 0;
                        trial.Run(trial.Start(Strategies.Adaptive(), Usd(60)), onPurchase: (_, purchase) =>
                            bought += purchase.Record.Label
                        );
                        return bought;
                    })
            );
        Statistics.AssertBelow(Positives(Goal.Error), Positives(Goal.Balanced));
    }

    [Slow]
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Probabilities_stay_those_among_the_sellers(bool adaptive)
    {
        var options = Options(Goal.Balanced, adaptive ? Strategies.Adaptive() : Strategies.Flat()) with
        {
            Trials = 1,
            Budgets = [Usd(1000)],
        };
        var predictions = Simulator.Run(Data, options).Results[0].Model.Predict(Screening);

        // The share is known from some 25 positives, and so to about a fifth.
        Assert.InRange(predictions.Average(one => one.Probabilities![1]) / Data.RareClass()!.Value.Share, 0.5, 1.6);
        Assert.All(predictions, one => Assert.Equal(one.Score >= 0, one.Class == "yes"));
        Assert.Contains(predictions, one => one is { Class: "yes", Confidence: < 0.1 });
    }

    [Fact]
    public void A_regression_has_no_balanced_goal() =>
        Assert.Equal(
            nameof(Goal),
            Assert
                .Throws<InputException>(() =>
                    Simulator.Run(PeopleData(100, "bill"), Options(Goal.Balanced, Strategies.Flat()))
                )
                .Setting
        );
}
