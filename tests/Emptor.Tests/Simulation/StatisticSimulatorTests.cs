using Emptor.Estimates;

namespace Emptor.Tests.Simulation;

/// <summary>A quarter say yes, and ask 10 to 20. The others ask up to 10.</summary>
public class StatisticSimulatorTests
{
    private const int Trials = 400;
    private static readonly bool[] SaysYes = [.. Enumerable.Range(0, 400).Select(row => row % 4 == 0)];
    private static readonly Table People = new(Column.Categories("answer", SaysYes.Select(yes => yes ? "yes" : "no")));
    private static readonly Quantity Yes = Quantity.Share("answer", "yes");

    private static readonly SimulationOptions Tiers = new()
    {
        Budgets = [Usd(1_000)],
        Strategies = [Strategies.Representative()],
        MaxPrice = Usd(20),
        Costs = CostModel.Tiers(SaysYes),
        Arrivals = 500,
        Trials = Trials,
    };

    private static readonly Dictionary<string, SimulationOptions> Terms = new()
    {
        ["plain"] = Tiers,
        ["a burst"] = Tiers with { OpenOffers = 500 },
        ["base pay and fees"] = Tiers with
        {
            BasePay = Usd(0.5),
            FeeRate = 0.2m,
            FeeFixed = Usd(0.1),
            Budgets = [Usd(1_600)],
        },
        ["a min price"] = Tiers with { MinPrice = Usd(3) },
        ["a wrong guess and a deadline"] = Tiers with { HasDeadline = true, PlannedArrivals = 200 },
        ["a stop at a margin"] = Tiers with { Budgets = [Usd(5_000)], Margin = 0.1 },
    };

    public static TheoryData<string> TermNames { get; } = [.. Terms.Keys];

    private static StatisticResult Run(SimulationOptions options) => StatisticSimulator.Run(People, Yes, options)[0];

    [Theory]
    [MemberData(nameof(TermNames))]
    public void The_estimate_is_centred_and_its_interval_holds_within_the_budget(string terms)
    {
        var result = Run(Terms[terms]);
        var share = result.Statistic;

        Assert.Equal((0.25, 0), (share.Truth, share.ShareTooEarly));
        Assert.Equal(0.25, share.Mean.Value, Statistics.Errors * share.Rmse.Value / Math.Sqrt(Trials));
        Assert.InRange(share.Coverage.Value, 0.95 - (Statistics.Errors * Math.Sqrt(0.95 * 0.05 / Trials)), 1);
        Assert.True(result.MaxSpend <= result.Budget);
    }

    [Fact]
    public void A_flat_price_gives_a_narrow_interval_around_the_wrong_number()
    {
        var share = Run(Tiers with { Strategies = [Strategies.Flat()], Trials = 20 }).Statistic;

        Assert.Equal(0, share.Coverage);
        Assert.InRange(share.Width.Value, 0, 0.1);
    }

    [Fact]
    public void With_a_panel_s_asks_the_error_is_far_below_the_max_price_s_and_the_truth_is_of_those_in_reach()
    {
        var options = Tiers with
        {
            Costs = CostModel.Survey,
            Budgets = [Usd(500)],
            Strategies = [Strategies.Representative(), Strategies.Naive()],
        };

        var results = StatisticSimulator.Run(People, Yes, options);

        // The ratio is about 0.4, and each RMSE is known to a part in √(2 × trials).
        Assert.InRange(
            results[0].Statistic.Rmse.Value / results[1].Statistic.Rmse.Value,
            0,
            0.4 * (1 + (Statistics.Errors / Math.Sqrt(Trials)))
        );
        var halfOutOfReach = Tiers with
        {
            MaxPrice = Usd(10),
            Costs = CostModel.Given(SaysYes.Select((_, row) => row % 8 == 0 ? 11.0 : 1)),
            Trials = 1,
        };
        Assert.Equal(1.0 / 7, Run(halfOutOfReach).Statistic.Truth, 1e-12);
    }

    [Fact]
    public void A_run_that_reaches_its_margin_keeps_the_rest_of_its_budget()
    {
        var result = Run(Terms["a stop at a margin"] with { Trials = 50 });

        Assert.InRange(result.Statistic.Width.Value, 0.17, 0.2);
        Assert.InRange(result.MaxSpend.ToDouble(), 0, 2_500);
    }

    [Fact]
    public void The_planned_budget_gives_the_margin_on_other_trials_and_too_few_sellers_do_not()
    {
        var options = Tiers with { Budgets = [], BasePay = Usd(1), RecruitsBest = true, Trials = 30 };
        var study = new StatisticStudy(Yes.Read(People), Yes, options, CancellationToken.None);

        var (plan, isEnough) = study.Plan(Strategies.Representative(), margin: 0.1);
        var again = Run(Tiers with { Budgets = [plan.Budget], BasePay = Usd(1), Arrivals = plan.Arrivals, Seed = 2 });

        Assert.True(isEnough);
        Assert.InRange(again.Statistic.Width.Value / 2, 0.09, 0.105);
        Assert.False(study.Plan(Strategies.Representative(), margin: 0.01).IsEnough);
    }

    [Fact]
    public void The_threads_change_no_result()
    {
        var few = Tiers with { Trials = 8 };

        Assert.Equal(Run(few with { Threads = 1 }).Statistic.Rmse, Run(few with { Threads = 3 }).Statistic.Rmse);
    }

    [Fact]
    public void Settings_for_a_model_are_refused_by_name()
    {
        Assert.Equal(
            "Strategies",
            Assert.Throws<InputException>(() => Run(Tiers with { Strategies = [Strategies.Adaptive()] })).Setting
        );
        Assert.Equal(
            "PointWorth",
            Assert.Throws<InputException>(() => Run(Tiers with { PointWorth = Usd(1) })).Setting
        );
        Assert.Equal("Margin", Assert.Throws<InputException>(() => Run(Tiers with { Margin = 3 })).Setting);
    }
}
