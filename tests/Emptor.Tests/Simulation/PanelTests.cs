namespace Emptor.Tests.Simulation;

/// <summary>Simulations of a panel: base pay, fees, bursts, deadlines and stopping.</summary>
public class PanelTests
{
    private static readonly Dataset Patients = PeopleData(4_000);

    private static readonly SimulationOptions Study = new()
    {
        Budgets = [Usd(500)],
        MaxPrice = Usd(20),
        PriceStep = Usd(0.01),
        Strategies = [Strategies.Adaptive(new() { Learner = LearnerKind.Linear })],
        Trials = 20,
    };

    private static StrategyResult Run(SimulationOptions options) => Simulator.Run(Patients, options).Results[0];

    [Fact]
    public void Every_strategy_pays_base_pay_prices_and_fees_from_the_one_budget()
    {
        var options = Study with
        {
            Strategies = Strategies.All(labelBlind: false, LearnerKind.Linear),
            Arrivals = 150,
            BasePay = Usd(1),
            FeeRate = 0.25m,
            MinPrice = Usd(0.5),
        };

        Assert.All(Simulator.Run(Patients, options).Results, result =>
        {
            double paid = result.BasePay.Mean + result.Prices.Mean;
            Assert.Equal(result.Spend.Mean, paid + result.Fees.Mean, 1e-6);
            Assert.Equal(result.Recruited.Mean, result.BasePay.Mean, 1e-6);
            Assert.InRange(result.Fees.Mean - (paid / 4), 0, 0.01 * result.Bought.Mean);
            Assert.True(result.MaxSpend <= Usd(500) || result.Strategy == "buy-all");
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void With_many_offers_open_the_budget_is_still_spent(bool sellersWait)
    {
        var options = Study with
        {
            Budgets = [Usd(320)],
            MaxPrice = Usd(1),
            Costs = CostModel.Constant,
            Arrivals = 14_000,
            OpenOffers = 200,
            SellersWait = sellersWait,
            Trials = 6,
        };

        Assert.InRange(Run(options).Spend.Mean, 0.9 * 320, 320);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(400)]
    public void A_deadline_makes_up_for_a_wrong_guess(int guess)
    {
        var guessed = Study with { Arrivals = 200, PlannedArrivals = guess };

        var (without, with) = (Run(guessed), Run(guessed with { HasDeadline = true }));

        Assert.True(without.Recruited.Mean <= 100 || without.Spend.Mean < 350);
        Assert.InRange(with.Spend.Mean, 450, 500);
        Assert.Equal(200, with.Recruited.Mean);
    }

    [Fact]
    public void Under_real_asks_a_point_s_worth_keeps_most_of_the_money_and_the_accuracy()
    {
        var survey = Study with { Budgets = [Usd(2_000)], Costs = CostModel.Survey, Trials = 10 };

        var (all, stopped) = (Run(survey), Run(survey with { PointWorth = Usd(100) }));

        Assert.InRange(stopped.Spend.Mean, 0, all.Spend.Mean / 10);
        Assert.Equal(all.Error.Mean, stopped.Error.Mean, 0.005);
    }

    [Fact]
    public void The_more_a_point_is_worth_the_more_are_recruited()
    {
        var panel = Study with { Budgets = [Usd(2_000)], Costs = CostModel.Survey, BasePay = Usd(1), Arrivals = 1_500 };

        var (little, much) = (Run(panel with { PointWorth = Usd(30) }), Run(panel with { PointWorth = Usd(600) }));

        Statistics.AssertBelow(little.Recruited, much.Recruited);
        Assert.InRange(little.Spend.Mean, 30, 300);
    }

    [Fact]
    public void Recruiting_stops_even_where_too_little_is_bought_to_measure_a_curve()
    {
        var result = Run(Study with { BasePay = Usd(1), Arrivals = 400, PointWorth = Usd(1) });

        Assert.InRange(result.Bought.Mean, 0, StoppingRule.FewestRecords / 2);
        Assert.InRange(result.Recruited.Mean, 1, 100);
    }

    [Slow]
    [Fact]
    public void The_best_number_of_recruits_is_larger_where_records_are_free()
    {
        var panel = Study with { BasePay = Usd(1), RecruitsBest = true, Trials = 10 };

        var (expensive, free) = (
            Run(panel with { Costs = CostModel.Constant }),
            Run(panel with { Costs = CostModel.Survey })
        );

        Statistics.AssertBelow(expensive.Recruited, free.Recruited);
    }

    [Fact]
    public void A_rehearsal_sells_and_tests_only_on_the_sellers_rows()
    {
        var trial = new Trial(Patients, Study, number: 0);

        var rehearsal = trial.Rehearsal(number: 0, mostArrivals: 2_000);

        Assert.Empty(rehearsal.Sellers.Rows.Concat(rehearsal.TestRows).Intersect(trial.TestRows));
        Assert.Empty(rehearsal.Sellers.Rows.Intersect(rehearsal.TestRows));
    }

    [Fact]
    public void A_warm_start_s_rows_neither_arrive_nor_test_and_lower_the_error()
    {
        var small = Study with { Budgets = [Usd(5)], Trials = 30 };
        var warm = small with { WarmStartRows = 100 };
        var trial = new Trial(PeopleData(400, "bill"), warm, number: 0);

        var others = trial.Sellers.Select(seller => seller.Record).Concat(trial.TestRecords);

        Assert.Equal(400, others.Concat(trial.Problem.WarmStart).DistinctBy(record => record.Label).Count());
        Statistics.AssertBelow(Run(warm).Error, Run(small).Error);
    }
}
