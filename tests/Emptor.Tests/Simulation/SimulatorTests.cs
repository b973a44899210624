namespace Emptor.Tests.Simulation;

public class SimulatorTests
{
    private static readonly SimulationOptions Options = new()
    {
        Budgets = [Usd(10), Usd(40)],
        Strategies = [Strategies.Paper(), Strategies.Naive(), Strategies.BuyAll()],
        Trials = 12,
    };

    private static List<(Estimate, Estimate, Estimate, string)> Figures(SimulationOptions options) =>
        [
            .. Simulator
                .Run(PeopleData(1000), options)
                .Results.Select(r => (r.Error, r.Spend, r.Bought, ModelJson.Serialize(r.Model))),
        ];

    [Slow]
    [Fact]
    public void One_seed_gives_one_result_on_any_number_of_threads()
    {
        var all = Options with { Strategies = [Strategies.Adaptive(), Strategies.Flat(), .. Options.Strategies] };
        var alone = Figures(all with { Threads = 1 });
        Assert.All([2, 3, 16], threads => Assert.Equal(alone, Figures(all with { Threads = threads })));
        Assert.NotEqual(alone, Figures(all with { Seed = 2 }));
    }

    [Fact]
    public void A_result_does_not_depend_on_what_else_is_simulated() =>
        Assert.Equal(
            Figures(Options)[1],
            Figures(Options with { Strategies = [Strategies.Paper()], Budgets = [Usd(40)] })[0]
        );

    [Fact]
    public void Sellers_and_test_rows_are_disjoint_halves()
    {
        var trial = new Trial(PeopleData(101, "bill"), Options, 0);
        Assert.Equal((50, 51), (trial.Sellers.Length, trial.TestRecords.Length));
        Assert.Empty(
            trial.Sellers.Select(seller => seller.Record.Label).Intersect(trial.TestRecords.Select(row => row.Label))
        );
    }

    [Theory]
    [InlineData(20, 20, 1)]
    [InlineData(175, 50, 4)]
    public void Another_market_size_draws_evenly_on_the_arriving_half_alone(int arrivals, int distinct, int mostRepeats)
    {
        var trial = new Trial(PeopleData(100, "bill"), Options with { Arrivals = arrivals }, 0);
        var repeats = trial.Sellers.CountBy(seller => seller.Record.Label).ToDictionary();
        Assert.Equal(
            (arrivals, distinct, mostRepeats),
            (trial.Sellers.DistinctBy(s => (s.Record.Label, s.Cost)).Count(), repeats.Count, repeats.Values.Max())
        );
        Assert.Equal(50, trial.TestRecords.Count(record => !repeats.ContainsKey(record.Label)));
    }

    [Fact]
    public void A_profile_accounts_for_all_the_money_and_every_purchase()
    {
        var options = Options with { Strategies = [Strategies.Adaptive()], Budgets = [Usd(40)] };
        var result = Simulator.Run(PeopleData(1000, "bill"), options).Results[0];
        var profile = Assert.Single(MarketProfile.Run(PeopleData(1000, "bill"), options, null, default));
        Assert.Equal(result.Spend.Mean, profile.SpendByStretch.Sum(), 1e-9);
        Assert.All([profile.BoughtByCost, profile.BoughtByPrice, profile.BoughtByGroup], tally =>
            Assert.Equal(result.Bought.Mean, tally.Sum(), 1e-9)
        );
        Assert.All(profile.ArrivedByGroup, count => Assert.Equal(125, count, 1e-9));
    }

    [Fact]
    public void Naive_spends_it_all_at_once_and_buy_all_has_no_budget()
    {
        var results = Simulator.Run(PeopleData(1000), Options).Results;
        Assert.Equal([10, 40, 500, 500], results.Skip(2).Select(result => result.Bought.Mean));
        Assert.Equal(results[4].Error, results[5].Error);
    }

    [Fact]
    public void Only_buy_all_buys_from_sellers_above_the_max_price()
    {
        var results = Simulator
            .Run(PeopleData(100), Options with { Costs = CostModel.Given(Enumerable.Repeat(3.0, 100)) })
            .Results;
        Assert.Equal([0, 0, 0, 0, 150, 150], results.Select(result => result.Spend.Mean));
    }

    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    [InlineData("bill")]
    public void The_paper_s_prices_beat_the_naive_ones_on_every_task(string label)
    {
        var results = Simulator.Run(PeopleData(4000, label), Options with { Budgets = [Usd(40)], Trials = 60 }).Results;
        Statistics.AssertBelow(results[0].Error, results[1].Error);
        Statistics.AssertBelow(results[2].Error, results[0].Error);
    }

    [Slow]
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_regression_does_not_depend_on_the_label_s_unit(bool adaptive)
    {
        var strategy = adaptive ? Strategies.Adaptive() : Strategies.Paper();
        var bills = (NumericColumn)People(2000).Find("bill");
        double Error(double scale, double shift)
        {
            var label = Column.Numbers("y", Enumerable.Range(0, 2000).Select(row => (bills[row] * scale) + shift));
            var data = new Dataset(new Table([.. People(2000).Columns.Take(3), label]), new() { Label = "y" });
            return Simulator.Run(data, Options with { Strategies = [strategy] }).Results[1].Error.Mean / scale;
        }

        Assert.Equal(1, Error(1 / 1048576.0, 0) / Error(1, 0), 0.01);
        Assert.Equal(1, Error(1, -1e12) / Error(1, 0), 0.01);
    }

    [Fact]
    public void The_standard_error_is_that_of_a_mean()
    {
        Assert.Equal(new Estimate(3, Math.Sqrt(7) / Math.Sqrt(3)), Estimate.Of([1, 2, 6]));
        Assert.Null(Estimate.Of([1]).StandardError);
    }

    [Fact]
    public void Cancelling_stops_the_run() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Simulator.Run(PeopleData(100), Options, null, new CancellationToken(canceled: true))
        );
}
