using Emptor.Labels;

namespace Emptor.Tests.Labels;

/// <summary>How labels are bought, on synthetic crowds.</summary>
public class LabelStrategyTests
{
    private static readonly WorkerSource Usual = new("crowd", 0.75, Money.FromMajor(1), 30);

    private static LabelResult Run(
        Crowd crowd,
        decimal budget,
        LabelStrategy strategy = LabelStrategy.Adaptive,
        decimal? worth = null
    ) =>
        LabelSimulator.Run(
            crowd,
            new()
            {
                Budgets = [Money.FromMajor(budget)],
                Strategies = [strategy],
                Trials = 4,
                PointWorth = worth is null ? null : Money.FromMajor(worth.Value),
            }
        )[0];

    private static double ErrorOfGap(LabelResult one, LabelResult other) =>
        double.Hypot(one.Accuracy.StandardError.Value, other.Accuracy.StandardError.Value);

    [Theory]
    [InlineData(LabelStrategy.Adaptive)]
    [InlineData(LabelStrategy.Majority)]
    [InlineData(LabelStrategy.DawidSkene)]
    public void Changing_an_unbought_answer_changes_no_decision(LabelStrategy strategy)
    {
        var (pool, gold) = new SyntheticPool(300, classes: 3, signal: 1);
        var table = Crowd
            .Synthetic(
                pool,
                gold,
                Usual,
                new("expert", 0.95, Money.FromMajor(4)),
                new("owner", 1, Money.FromMajor(5)) { IsTrusted = true }
            )
            .Answers(new SeededRandom(1));

        var (market, labels) = Play(table);
        byte[] others =
        [
            .. table.Answers.Labels.Select((label, i) => market.IsBought(i) ? label : (byte)((label + 1) % 3)),
        ];
        var (otherMarket, otherLabels) = Play(table with { Answers = table.Answers with { Labels = others } });

        Assert.InRange(market.Bought.Count, 100, 500);
        Assert.Equal(market.Bought.All, otherMarket.Bought.All);
        Assert.Equal(labels, otherLabels);

        (AnswerMarket, int[]) Play(AnswerTable answers)
        {
            var played = new AnswerMarket(answers, Money.FromMajor(500));
            var beliefs = LabelRun.Play(
                strategy,
                pool,
                played,
                new() { Budgets = [] },
                new SeededRandom(2),
                new Threads(1)
            );
            return (played, [.. Enumerable.Range(0, 300).Select(beliefs.LabelOf)]);
        }
    }

    [Fact]
    public void No_strategy_overspends_whatever_the_prices()
    {
        var random = new SeededRandom(seed: 3);
        var (pool, gold) = new SyntheticPool(40);
        for (int round = 0; round < 25; round++)
        {
            var sources = Enumerable
                .Range(0, random.Next(1, 4))
                .Select(source => new WorkerSource(
                    $"s{source}",
                    0.5 + (random.NextDouble() / 2),
                    Money.FromMicros(random.Next(4) * 333_333),
                    random.Next(1, 5)
                )
                {
                    IsTrusted = random.Next(3) == 0,
                });
            var budget = Money.FromMicros(random.Next(1, 60_000_000));

            var results = LabelSimulator.Run(
                Crowd.Synthetic(pool, gold, sources),
                new()
                {
                    Budgets = [budget],
                    Trials = 1,
                    WorkersAreOnCall = round % 2 == 0,
                }
            );

            Assert.All(results, result => Assert.InRange(result.MaxSpend.Major, 0, budget.Major));
        }
    }

    [Theory]
    [InlineData(2, 1_000)]
    [InlineData(2, 3_000)]
    [InlineData(5, 2_000)]
    public void It_is_not_behind_even_spending(int classes, int budget)
    {
        var (pool, gold) = new SyntheticPool(1_000, classes);
        var crowd = Crowd.Synthetic(pool, gold, Usual);

        var (adaptive, even) = (Run(crowd, budget), Run(crowd, budget, LabelStrategy.DawidSkene));

        // With more than one answer for each item, it must be clearly ahead.
        double gap = adaptive.Accuracy.Mean - even.Accuracy.Mean;
        Assert.True(gap > (budget > 1_000 ? 3 : -3) * ErrorOfGap(adaptive, even), $"{gap}");
    }

    /// <summary>
    /// Beside an expert, a weak crowd gets too little of a small budget. The benchmarks' page says so too.
    /// </summary>
    [Slow]
    [Theory]
    [InlineData(1, 150, 0)]
    [InlineData(1, 800, 0)]
    [InlineData(20, 300, 0.045)]
    [InlineData(20, 800, 0)]
    public void Two_sources_are_about_as_good_as_either_alone(int cheapWorkers, int budget, double knownShortfall)
    {
        var (pool, gold) = new SyntheticPool(800);
        WorkerSource cheap = new("cheap", 0.65, Money.FromMajor(0.1m), cheapWorkers);
        WorkerSource expensive = new("expensive", 0.95, Money.FromMajor(1));

        var both = Run(Crowd.Synthetic(pool, gold, cheap, expensive), budget);

        Assert.All([cheap, expensive], source =>
        {
            var alone = Run(Crowd.Synthetic(pool, gold, source), budget);
            Assert.InRange(both.Accuracy.Mean, alone.Accuracy.Mean - knownShortfall - (3 * ErrorOfGap(both, alone)), 1);
        });
    }

    [Slow]
    [Fact]
    public void Features_help_if_they_tell_something_and_do_no_harm_if_not()
    {
        var (without, noise, telling) = (With(null), With(0), With(3));

        Assert.InRange(noise.Accuracy.Mean, without.Accuracy.Mean - (3 * ErrorOfGap(noise, without)), 1);
        Assert.InRange(telling.Accuracy.Mean, without.Accuracy.Mean + (3 * ErrorOfGap(telling, without)), 1);

        static LabelResult With(double? signal)
        {
            var (pool, gold) = new SyntheticPool(500, signal: signal);
            return Run(Crowd.Synthetic(pool, gold, Usual), 600);
        }
    }

    [Fact]
    public void It_spends_less_where_a_point_is_worth_less()
    {
        var (pool, gold) = new SyntheticPool(500);
        var crowd = Crowd.Synthetic(pool, gold, Usual);

        // A point is five labels, and a first answer adds about a quarter of one.
        double[] spends = [.. new[] { 5m, 100, 2_000 }.Select(worth => Run(crowd, 3_500, worth: worth).MeanSpend)];

        Assert.Equal(0, spends[0]);
        Assert.InRange(spends[1], 500, spends[2] - 300);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_spot_check_s_interval_holds_the_accuracy_of_what_was_bought(bool hasExpert)
    {
        const int Trials = 150;
        var (pool, gold) = new SyntheticPool(120);
        WorkerSource model = new("model", 0.7, Money.FromMajor(0.01m));
        WorkerSource expert = new("expert", 1, Money.FromMajor(1)) { IsTrusted = true };

        var result = LabelSimulator.Run(
            Crowd.Synthetic(pool, gold, hasExpert ? [model, expert] : [model]),
            new()
            {
                Budgets = [Money.FromMajor(60)],
                Strategies = [LabelStrategy.Adaptive],
                SpotChecks = 40,
                Trials = Trials,
            }
        )[0];

        Assert.InRange(result.MeasuredAccuracy.Coverage, 0.95 - (2 * Math.Sqrt(0.95 * 0.05 / Trials)), 1);
        Assert.InRange(result.MeasuredAccuracy.High - result.MeasuredAccuracy.Low, 0.1, 0.3);
    }

    [Fact]
    public void Threads_change_no_result()
    {
        var (pool, gold) = new SyntheticPool(200, signal: 1);
        var crowd = Crowd.Synthetic(pool, gold, Usual);

        Assert.Equal(On(1), On(7));

        IEnumerable<(double, double?)> On(int threads) =>
            LabelSimulator
                .Run(
                    crowd,
                    new()
                    {
                        Budgets = [Money.FromMajor(300)],
                        Trials = 1,
                        Threads = threads,
                    }
                )
                .Select(result => (result.Accuracy.Mean, result.EstimatedAccuracy));
    }
}
