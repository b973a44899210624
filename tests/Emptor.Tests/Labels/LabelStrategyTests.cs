using Emptor.Labels;

namespace Emptor.Tests.Labels;

/// <summary>How labels are bought, on synthetic crowds.</summary>
public class LabelStrategyTests
{
    private static readonly WorkerSource Usual = new("crowd", 0.75, Money.FromMajor(1), 30);

    private static (LabelPool Pool, string[] Gold) PoolOf(int items, int classes = 2, double? signal = null)
    {
        var random = new SeededRandom(seed: 5);
        int[] truths = [.. Enumerable.Range(0, items).Select(_ => random.Next(classes))];
        var features = signal is { } gap
            ? new Table(Column.Numbers("x", truths.Select(truth => (gap * truth) + SeededRandom.Normal(random))))
            : null;
        var pool = new LabelPool(
            truths.Select((_, item) => $"i{item}"),
            Enumerable.Range(0, classes).Select(truth => $"c{truth}"),
            features
        );
        return (pool, [.. truths.Select(truth => $"c{truth}")]);
    }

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
        var (pool, gold) = PoolOf(300, classes: 3, signal: 1);
        var table = Crowd
            .Synthetic(pool, gold, Usual, new("expert", 0.95, Money.FromMajor(4)))
            .Answers(new SeededRandom(1));

        var (market, labels) = Play(table);
        byte[] others =
        [
            .. table.Answers.Labels.Select((label, i) => market.Open.IsOpen(i) ? (byte)((label + 1) % 3) : label),
        ];
        var (otherMarket, otherLabels) = Play(table with { Answers = table.Answers with { Labels = others } });

        Assert.InRange(market.Bought.Count, 100, 500);
        Assert.Equal(market.Bought.All, otherMarket.Bought.All);
        Assert.Equal(labels, otherLabels);

        (AnswerMarket, int[]) Play(AnswerTable answers)
        {
            var played = new AnswerMarket(answers, Money.FromMajor(500), pointWorth: null);
            var beliefs = LabelRun.Play(strategy, pool, played, new SeededRandom(2), new Workers(1));
            return (played, [.. Enumerable.Range(0, 300).Select(beliefs.LabelOf)]);
        }
    }

    [Fact]
    public void No_strategy_overspends_whatever_the_prices()
    {
        var random = new SeededRandom(seed: 3);
        var (pool, gold) = PoolOf(40);
        for (int round = 0; round < 25; round++)
        {
            var sources = Enumerable
                .Range(0, random.Next(1, 4))
                .Select(source => new WorkerSource(
                    $"s{source}",
                    0.5 + (random.NextDouble() / 2),
                    Money.FromMicros(random.Next(4) * 333_333),
                    random.Next(1, 5)
                ));
            var budget = Money.FromMicros(random.Next(1, 60_000_000));

            var results = LabelSimulator.Run(
                Crowd.Synthetic(pool, gold, sources),
                new() { Budgets = [budget], Trials = 1 }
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
        var (pool, gold) = PoolOf(1_000, classes);
        var crowd = Crowd.Synthetic(pool, gold, Usual);

        var (adaptive, even) = (Run(crowd, budget), Run(crowd, budget, LabelStrategy.DawidSkene));

        // With more than one answer for each item, it must be clearly ahead.
        double gap = adaptive.Accuracy.Mean - even.Accuracy.Mean;
        Assert.True(gap > (budget > 1_000 ? 3 : -3) * ErrorOfGap(adaptive, even), $"{gap}");
    }

    [Theory]
    [InlineData(1, 150)]
    [InlineData(1, 800)]
    [InlineData(20, 300)]
    [InlineData(20, 800)]
    public void Two_sources_are_as_good_as_either_alone(int cheapWorkers, int budget)
    {
        var (pool, gold) = PoolOf(800);
        WorkerSource cheap = new("cheap", 0.65, Money.FromMajor(0.1m), cheapWorkers);
        WorkerSource dear = new("dear", 0.95, Money.FromMajor(1));

        var both = Run(Crowd.Synthetic(pool, gold, cheap, dear), budget);

        Assert.All([cheap, dear], source =>
        {
            var alone = Run(Crowd.Synthetic(pool, gold, source), budget);
            Assert.InRange(both.Accuracy.Mean, alone.Accuracy.Mean - (3 * ErrorOfGap(both, alone)), 1);
        });
    }

    [Fact]
    public void Features_help_if_they_tell_something_and_do_no_harm_if_not()
    {
        var (without, noise, telling) = (With(null), With(0), With(3));

        Assert.InRange(noise.Accuracy.Mean, without.Accuracy.Mean - (3 * ErrorOfGap(noise, without)), 1);
        Assert.InRange(telling.Accuracy.Mean, without.Accuracy.Mean + (3 * ErrorOfGap(telling, without)), 1);

        static LabelResult With(double? signal)
        {
            var (pool, gold) = PoolOf(500, signal: signal);
            return Run(Crowd.Synthetic(pool, gold, Usual), 600);
        }
    }

    [Fact]
    public void It_spends_less_where_a_point_is_worth_less()
    {
        var (pool, gold) = PoolOf(500);
        var crowd = Crowd.Synthetic(pool, gold, Usual);

        // A point is five labels, and a first answer adds about a quarter of one.
        double[] spends = [.. new[] { 5m, 60, 2_000 }.Select(worth => Run(crowd, 3_500, worth: worth).MeanSpend)];

        Assert.Equal(0, spends[0]);
        Assert.InRange(spends[1], 500, spends[2] - 300);
    }

    [Fact]
    public void Threads_change_no_result()
    {
        var (pool, gold) = PoolOf(200, signal: 1);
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

    [Fact]
    public void Inference_finds_each_worker_s_accuracy_and_knows_its_own()
    {
        const int Items = 3_000;
        var random = new SeededRandom(seed: 4);
        var (pool, gold) = PoolOf(Items);
        double[] accuracies = [0.5, 0.7, 0.8, 0.9, 0.75];
        var answers = accuracies.SelectMany(
            (accuracy, worker) =>
                gold.Select(
                    (truth, item) =>
                        new Answer(
                            $"i{item}",
                            $"w{worker}",
                            random.NextDouble() < accuracy == (truth == "c0") ? "c0" : "C1"
                        )
                )
        );

        var inference = LabelInference.Of(pool, answers);

        // The labels are not known, which doubles the variance at most.
        double error = Math.Sqrt(2 * 0.25 / Items);
        Assert.Equal(accuracies, inference.Workers.Select(worker => worker.Accuracy), (one, other) =>
            Math.Abs(one - other) < 3 * error
        );
        Assert.Equal(
            inference.Labels.Zip(gold).Average(pair => pair.First.Label == pair.Second ? 1 : 0),
            inference.EstimatedAccuracy,
            2 * error
        );
        Assert.True(inference.Labels.MaxBy(label => label.Gain).Confidence < 0.6);
    }

    [Fact]
    public void The_gain_of_an_answer_is_its_formula()
    {
        // The chance of a right label rises from .5 to .8, and the purity from .5 to .68.
        Assert.Equal((0.3 * 0.3) + (0.7 * 0.18), AnswerGain.Of([0.5, 0.5], [0.8, 0.2, 0.2, 0.8]), 1e-12);
        Assert.Equal(0, AnswerGain.Of([0.3, 0.7], [0.4, 0.4, 0.6, 0.6]), 1e-12);
    }
}
