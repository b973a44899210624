using Emptor.Pricing.Adaptive;

namespace Emptor.Tests.Pricing;

public class AdaptiveStrategyTests
{
    private static readonly Dataset Patients = PeopleData(8000);

    private static SimulationOptions Options(CostModel costs, int trials = 30) =>
        new()
        {
            Budgets = [Usd(60)],
            Costs = costs,
            Trials = trials,
        };

    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    [InlineData("bill")]
    public void Every_record_within_the_cap_has_an_exact_chance_above_zero(string label)
    {
        var trial = new Trial(PeopleData(2000, label), Options(CostModel.Uniform), 0);
        var random = new SeededRandom(1);
        trial.Run(trial.Start(Strategies.Adaptive(), Usd(60)), (in Seller seller, in Offer offer) =>
        {
            var (menu, record, cost) = (offer.Menu, seller.Record, seller.Cost);
            Assert.InRange(menu.BuyProbability(record, menu.Cap), 1e-6, 1);
            if (offer.Number % 100 == 0)
            {
                int sales = Enumerable
                    .Range(0, 20_000)
                    .Count(_ => new Menu(menu.Tariff, Draw.Next(random), menu.Cap, Usd(1e-6)).Price(record) >= cost);
                Statistics.AssertFrequency(menu.BuyProbability(record, cost), sales, 20_000);
            }
        });
    }

    [Slow]
    [Fact]
    public void It_beats_the_paper_on_cheap_data_and_flat_when_one_class_is_expensive()
    {
        var uniform = Simulator
            .Run(
                Patients,
                Options(CostModel.Uniform, trials: 60) with
                {
                    Strategies = [Strategies.Adaptive(), Strategies.Paper()],
                }
            )
            .Results;
        var tiers = Simulator
            .Run(
                Patients,
                Options(CostModel.Tiers(Patients.RowsWhere("ill", "yes"))) with
                {
                    Strategies = [Strategies.Adaptive(), Strategies.Flat()],
                }
            )
            .Results;
        Statistics.AssertBelow(uniform[0].Error, uniform[1].Error);
        Statistics.AssertBelow(tiers[0].Error, tiers[1].Error);
        Assert.InRange(tiers[0].Error.Mean, 0, 0.08);
    }

    [Slow]
    [Theory]
    [InlineData("ill", null, 0, 0.25)]
    [InlineData("bill", null, 0, 0.25)]
    [InlineData("ill", "ill", 0.95, 1)]
    [InlineData("ill", "region", 0.85, 1)]
    [InlineData("stage", "ill", 0.95, 1)]
    [InlineData("bill", "region", 0.4, 1)]
    [InlineData("ill", "shift", 0, 0.25)]
    [InlineData("bill", "shift", 0, 0.25)]
    public void The_cost_dependence_is_high_only_when_expensive_records_teach_more(
        string label,
        string? expensiveBy,
        double least,
        double most
    )
    {
        // Those who work a night shift are easy to tell from the others, but the shift has no bearing on any label.
        var shift = Column.Categories("shift", Enumerable.Range(0, 8000).Select(row => row % 2 == 0 ? "yes" : "no"));
        string[] otherLabels = [.. ((string[])["ill", "stage", "bill"]).Except([label])];
        var data = new Dataset(
            new Table([.. People(8000).Columns, shift]),
            new() { Label = label, Ignore = otherLabels }
        );
        var costs = expensiveBy is null
            ? CostModel.Uniform
            : CostModel.Tiers(data.RowsWhere(expensiveBy, expensiveBy == "region" ? "north" : "yes"));
        double mean = Enumerable
            .Range(0, 30)
            .Average(number =>
            {
                var trial = new Trial(data, Options(costs), number);
                var buyer = trial.Start(Strategies.Adaptive(), Usd(60));
                List<PurchasedRecord> purchases = [];
                trial.Run(buyer, onPurchase: (_, purchase) =>
                    purchases.Add(AdaptivePurchase.Describe(purchase, buyer.Terms))
                );
                return new LinearFit(trial.Problem).Final(purchases).CostDependence;
            });
        Assert.InRange(mean, least, most);
    }

    [Slow]
    [Theory]
    [InlineData("jump up")]
    [InlineData("jump down")]
    [InlineData("drift up")]
    [InlineData("cheapest first")]
    [InlineData("dearest first")]
    [InlineData("free, then expensive")]
    public void When_costs_change_every_run_spends_nine_tenths_and_lasts_to_the_end(string change)
    {
        var random = new SeededRandom(1);
        foreach (int number in Enumerable.Range(0, 10))
        {
            var trial = new Trial(Patients, Options(CostModel.Uniform), number);
            var buyer = trial.Start(Strategies.Adaptive(), Usd(60));
            int arrived = 0;
            for (; buyer.CanPost; arrived++)
            {
                double time = (double)arrived / trial.Sellers.Length,
                    u = random.NextDouble();
                double cost = change switch
                {
                    "jump up" => time < 0.5 ? u / 10 : (1 + u) / 2,
                    "jump down" => time < 0.5 ? (1 + u) / 2 : u / 10,
                    "drift up" => double.Lerp(u, 1, Math.Max(0, (2 * time) - 1)),
                    "cheapest first" => time,
                    "dearest first" => 1 - time,
                    _ => time < 0.5 ? 0 : 1,
                };
                buyer.Settle(buyer.Post(Draw.Next(random)), trial.Sellers[arrived].Record, Money.Covering(cost));
            }

            Assert.InRange(buyer.Spent.Major, 54, 60);
            Assert.InRange(arrived, 0.9 * trial.Sellers.Length, trial.Sellers.Length);
        }
    }

    [Slow]
    [Theory]
    [InlineData("ill", false, LearnerKind.Linear)]
    [InlineData("ill", true, LearnerKind.Linear)]
    [InlineData("stage", true, LearnerKind.Linear)]
    [InlineData("bill", true, LearnerKind.Linear)]
    [InlineData("ill", false, LearnerKind.Auto)]
    [InlineData("stage", true, LearnerKind.Auto)]
    [InlineData("bill", true, LearnerKind.Auto)]
    public void The_error_estimate_is_near_the_truth_and_its_interval_covers_it(
        string label,
        bool tiers,
        LearnerKind learner
    )
    {
        var data = PeopleData(6000, label);
        var costs = tiers ? CostModel.Tiers(data.RowsWhere("ill", "yes")) : CostModel.Uniform;
        var options = Options(costs, trials: 100) with
        {
            Strategies = [Strategies.Adaptive(new() { Learner = learner })],
        };
        var result = Simulator.Run(data, options with { EstimateError = true, Budgets = [Usd(120)] }).Results[0];
        var (value, low, high) = result.OwnEstimate!.Value;
        // A coverage of 90% has a standard error of 0.03 in these trials.
        Assert.InRange(result.Coverage!.Value, 0.9 - (3 * 0.03), 1);
        Assert.InRange(value / result.Error.Mean, 0.8, learner == LearnerKind.Linear ? 1.3 : 1.2);
        Assert.InRange((high - low) / result.Error.Mean, 0, learner == LearnerKind.Linear ? 3.2 : 2.6);
    }

    [Fact]
    public void Records_that_arrive_again_do_not_flatter_the_estimate()
    {
        var options = Options(CostModel.Uniform) with { Arrivals = 3_000, EstimateError = true };
        var result = Simulator.Run(PeopleData(200, "stage"), options).Results[0];
        Assert.InRange(result.Bought.Mean, 250, 500);
        Assert.InRange(result.OwnEstimate!.Value.Value / result.Error.Mean, 0.7, 1.3);
    }

    [Slow]
    [Fact]
    public void Sellers_who_would_never_sell_do_not_pass_for_correct_predictions()
    {
        var costs = CostModel.Given(
            Enumerable.Range(0, Patients.RowCount).Select(row => row % 4 == 0 ? row / 8000.0 : 9)
        );
        var result = Simulator
            .Run(Patients, Options(costs) with { EstimateError = true, Budgets = [Usd(600)] })
            .Results[0];
        Assert.InRange(result.OwnEstimate!.Value.Value / result.Error.Mean, 0.6, 1.2);
    }
}
