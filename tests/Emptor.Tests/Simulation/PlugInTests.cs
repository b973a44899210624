using System.Globalization;
using System.Text.Json;

namespace Emptor.Tests.Simulation;

/// <summary>What someone with a strategy of their own relies on.</summary>
public class PlugInTests
{
    private static readonly SimulationOptions Options = new() { Budgets = [Usd(20)], Trials = 3 };

    private static StrategyResult Run(StrategyFactory strategy, string label = "ill") =>
        Simulator.Run(PeopleData(600, label), Options with { Strategies = [strategy] }).Results[0];

    [Fact]
    public void A_data_set_s_cost_column_is_the_default_cost()
    {
        var table = new Table([.. People(600).Columns, Column.Numbers("ask", Enumerable.Repeat(1.0, 600))]);
        var data = new Dataset(table, new() { Label = "ill", CostColumn = "ask" });
        Assert.InRange(Simulator.Run(data, Options).Results[0].Bought.Mean, 15, 20);
        Assert.InRange(Simulator.Run(data, Options with { Costs = CostModel.Uniform }).Results[0].Bought.Mean, 30, 300);
    }

    [Fact]
    public void A_renamed_strategy_is_the_same_and_two_may_not_share_a_name()
    {
        var renamed = Run(Strategies.BuyAll().WithName("all"));
        Assert.Equal(("all", 300, 3), (renamed.Strategy, renamed.Bought.Mean, renamed.TrialErrors.Count));
        Assert.Equal(renamed.Error.Mean, renamed.TrialErrors.Average(), 1e-12);
        Assert.Equal(Run(Strategies.BuyAll()).TrialErrors, renamed.TrialErrors);
        var twins = Options with { Strategies = [Strategies.Paper(), Strategies.Paper(new() { LabelBlind = true })] };
        Assert.Contains("WithName", Assert.Throws<InputException>(() => Simulator.Run(PeopleData(60), twins)).Message);
    }

    [Fact]
    public void A_strategy_or_a_learner_that_is_used_twice_is_refused()
    {
        var (learner, strategy) = (default(ILearner), default(IStrategy));
        StrategyFactory[] sharing =
        [
            Strategies.Naive(problem => learner ??= Learners.Paper(problem)),
            new("mine", (problem, terms) => strategy ??= Strategies.Flat().Create(problem, terms)),
        ];
        Assert.All(sharing, factory =>
            Assert.Contains(
                "each run",
                Assert
                    .Throws<InputException>(() =>
                        Simulator.Run(PeopleData(60), Options with { Strategies = [factory], Threads = 1 })
                    )
                    .Message
            )
        );
    }

    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    [InlineData("bill")]
    public void The_refitting_learner_beats_the_paper_s_on_the_same_records(string label) =>
        Assert.InRange(
            Run(Strategies.BuyAll(Learners.Refitting), label).Error.Mean,
            0,
            Run(Strategies.BuyAll(), label).Error.Mean
        );

    [Fact]
    public void Money_takes_a_format_and_goes_through_json()
    {
        Assert.Equal("1,234.50 1234.5", string.Create(CultureInfo.InvariantCulture, $"{Usd(1234.5):N2} {Usd(1234.5)}"));
        Assert.Equal(Budget(2.5, 9), JsonSerializer.Deserialize<Terms>(JsonSerializer.Serialize(Budget(2.5, 9))));
        Assert.Throws<ArgumentOutOfRangeException>(() => Money.Covering(double.NaN));
    }
}
