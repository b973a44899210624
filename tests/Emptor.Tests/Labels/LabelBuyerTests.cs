using Emptor.Labels;

namespace Emptor.Tests.Labels;

/// <summary>The buyer of labels, driven step by step as a program would.</summary>
public class LabelBuyerTests
{
    private static readonly LabelWorker Model = new("model", Money.FromMajor(0.01m));
    private static readonly LabelWorker Expert = new("expert", Money.FromMajor(1)) { IsTrusted = true };

    private static LabelBuyer BuyerOf(SyntheticPool world, decimal budget) =>
        new(world.Pool, new() { Budget = Money.FromMajor(budget) });

    private static LabelWorker[] Crowd(int workers) =>
        [.. Enumerable.Range(0, workers).Select(worker => new LabelWorker($"w{worker}", Money.FromMajor(1)))];

    /// <summary>Lets the workers come in turn until none gets an item, and gives the questions.</summary>
    private static List<LabelQuestion> Work(
        LabelBuyer buyer,
        LabelWorker[] workers,
        Func<LabelWorker, int, string> answer
    )
    {
        List<LabelQuestion> asked = [];
        for (int before = -1; before < asked.Count; )
        {
            before = asked.Count;
            foreach (var worker in workers)
            {
                if (buyer.Ask(worker, workers) is { } question)
                {
                    buyer.TakeAnswer(question, answer(worker, SyntheticPool.NumberOf(question.Item)));
                    asked.Add(question);
                }
            }
        }

        return asked;
    }

    [Fact]
    public void Open_questions_reserve_their_prices_and_a_skip_is_free()
    {
        var buyer = BuyerOf(new SyntheticPool(10), budget: 2.5m);
        var worker = Crowd(1)[0];

        var (first, second) = (buyer.Ask(worker), buyer.Ask(worker));
        Assert.Null(buyer.Ask(worker));
        Assert.Equal((0, 0.5m), (buyer.Spent.Major, buyer.Free.Major));

        Assert.Throws<InputException>(() => buyer.TakeAnswer(first, "no class"));
        buyer.TakeAnswer(first, "C1");
        buyer.Skip(second);

        Assert.Equal((1, 1.5m), (buyer.Spent.Major, buyer.Free.Major));
        Assert.Throws<InvalidOperationException>(() => buyer.TakeAnswer(first, "c1"));
        Assert.Throws<InvalidOperationException>(() => buyer.Skip(second));
        Assert.DoesNotContain(buyer.Ask(worker).Item, new[] { first.Item, second.Item });
        Assert.Equal(second.Item, buyer.Ask(new LabelWorker("other", Money.Zero)).Item);
    }

    [Fact]
    public void Whatever_a_program_does_the_books_are_exact_and_nobody_gets_an_item_twice()
    {
        var random = new SeededRandom(seed: 3);
        for (int round = 0; round < 20; round++)
        {
            var world = new SyntheticPool(random.Next(1, 30), classes: random.Next(2, 5), seed: round);
            var budget = Money.FromMicros(random.Next(40_000_000));
            var buyer = new LabelBuyer(world.Pool, new() { Budget = budget, Seed = round });
            LabelWorker[] workers =
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(worker => new LabelWorker(
                        $"w{worker}",
                        Money.FromMicros(random.Next(4) * random.Next(700_000))
                    )
                    {
                        IsTrusted = random.Next(4) == 0,
                    }),
            ];
            List<LabelQuestion> open = [];
            HashSet<(string, string)> asked = [];
            var paid = Money.Zero;
            for (int step = 0; step < 150; step++)
            {
                if (
                    (
                        random.Next(2) == 0
                            ? buyer.AskBest(workers)
                            : buyer.Ask(workers[random.Next(5)], workers[..random.Next(5)])
                    ) is
                    { } question
                )
                {
                    Assert.True(asked.Add((question.Worker.Name, question.Item)));
                    open.Add(question);
                }

                if (open.Count > random.Next(3))
                {
                    var ended = open[random.Next(open.Count)];
                    open.Remove(ended);
                    if (random.Next(5) == 0)
                    {
                        buyer.Skip(ended);
                    }
                    else
                    {
                        buyer.TakeAnswer(ended, world.Label(SyntheticPool.NumberOf(ended.Item), 0.7));
                        paid += ended.Price;
                    }
                }

                Assert.Equal(
                    (paid, open.Aggregate(budget - paid, (free, one) => free - one.Price)),
                    (buyer.Spent, buyer.Free)
                );
                Assert.True(buyer.Free >= Money.Zero);
            }

            Assert.All(buyer.Infer().Labels, label => Assert.Equal(1, label.Probabilities.Sum(), 1e-9));
        }
    }

    [Fact]
    public void A_model_labels_first_and_an_expert_ends_with_the_spot_check()
    {
        var world = new SyntheticPool(600);
        var buyer = BuyerOf(world, budget: 206);

        var asked = Work(buyer, [Expert, Model], (worker, item) => world.Label(item, worker == Expert ? 1 : 0.8));

        var inference = buyer.Infer();
        Assert.Equal(
            [.. Enumerable.Repeat(Model, 600), .. Enumerable.Repeat(Expert, 200)],
            asked.Select(one => one.Worker)
        );
        Assert.Equal(206 / 4, inference.MeasuredAccuracy.Checked);
        Assert.All(asked[600..], one => Assert.Equal(1, inference.Labels[SyntheticPool.NumberOf(one.Item)].Confidence));
    }

    [Slow]
    [Theory]
    [InlineData(null, 0.95)]
    [InlineData(null, 1.0)]
    [InlineData(2.0, 0.95)]
    public void It_stops_before_the_money_ends_and_abandons_no_rare_class(double? signal, double accuracy)
    {
        var world = new SyntheticPool(2_500, signal: signal, rareShare: 0.02);
        var buyer = BuyerOf(world, budget: 10_000);

        var asked = Work(buyer, Crowd(5), (_, item) => world.Label(item, accuracy));

        Assert.Equal(2_500, asked.DistinctBy(one => one.Item).Count());
        Assert.InRange(buyer.Spent.Major, 2_500, 9_000);
        Assert.InRange(buyer.Infer().Labels.Take(50).Count(label => label.Label == "c1"), 45, 50);
        Assert.Empty(buyer.StoppedWorkers);
    }

    [Theory]
    [InlineData("guesses")]
    [InlineData("gives one class")]
    [InlineData("is always wrong")]
    public void A_poor_worker_is_stopped_and_their_answers_settle_nothing(string fault)
    {
        var world = new SyntheticPool(400);
        var buyer = BuyerOf(world, budget: 5_000);
        var workers = Crowd(4);

        var asked = Work(buyer, workers, (worker, item) => worker != workers[0] ? world.Label(item, 0.95)
            : fault == "gives one class" ? "c0"
            : world.Label(item, fault == "guesses" ? 0.5 : 0));

        Assert.Equal(["w0"], buyer.StoppedWorkers);
        Assert.Equal(400, asked.Where(one => one.Worker != workers[0]).DistinctBy(one => one.Item).Count());
        Assert.InRange(world.Accuracy(buyer.Infer()), 0.97, 1);
    }

    [Theory]
    [InlineData(77, null, true)]
    [InlineData(77, null, false)]
    [InlineData(2, 0.13, false)]
    public void A_careless_worker_is_stopped_within_sixty_answers(int classes, double? rareShare, bool guesses)
    {
        var world = new SyntheticPool(600, classes, rareShare: rareShare);
        var buyer = BuyerOf(world, budget: 1_200);
        var workers = Crowd(5);

        var asked = Work(buyer, workers, (worker, item) => worker != workers[0] ? world.Label(item, 0.9)
            : guesses ? world.Label(item, 1.0 / classes)
            : "c0");

        Assert.Equal(["w0"], buyer.StoppedWorkers);
        Assert.InRange(asked.Count(one => one.Worker == workers[0]), 3, 60);
    }

    [Slow]
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void When_money_is_short_the_better_workers_get_the_work(bool areOnCall)
    {
        var world = new SyntheticPool(4_000);
        WorkerSource good = new("good", 0.95, Money.FromMajor(1), Workers: 3);
        var crowd = Emptor.Labels.Crowd.Synthetic(
            world.Pool,
            world.Gold,
            good,
            good with
            {
                Name = "fair",
                Accuracy = 0.75,
            }
        );

        var results = LabelSimulator.Run(
            crowd,
            new()
            {
                Budgets = [Money.FromMajor(4_000)],
                Strategies = [LabelStrategy.Adaptive, LabelStrategy.Majority],
                Trials = 4,
                WorkersAreOnCall = areOnCall,
            }
        );

        Assert.InRange(
            results[0].Accuracy.Mean,
            results[1].Accuracy.Mean + (3 * results[0].Accuracy.StandardError.Value),
            1
        );
    }

    [Fact]
    public void An_expert_who_comes_while_others_hold_every_item_is_not_left_with_the_spot_check_alone()
    {
        var world = new SyntheticPool(200);
        var buyer = BuyerOf(world, budget: 82);
        var batch = world.Items.Select(_ => buyer.Ask(Model)).ToList();

        Assert.Null(buyer.Ask(Expert));
        batch.ForEach(question => buyer.TakeAnswer(question, world.Label(SyntheticPool.NumberOf(question.Item), 0.8)));

        Assert.Equal(80, Work(buyer, [Expert], (_, item) => world.Gold[item]).Count);
        Assert.Equal(20, buyer.Infer().MeasuredAccuracy.Checked);
    }

    [Fact]
    public void Only_a_trusted_worker_who_comes_has_money_kept_back_and_the_cheapest_sets_how_much()
    {
        var world = new SyntheticPool(200);
        var (alone, withExperts) = (BuyerOf(world, budget: 100), BuyerOf(world, budget: 100));
        alone.Add(world.Trusted(0));
        var owner = new LabelWorker("owner", Money.FromMajor(60)) { IsTrusted = true };

        Work(alone, Crowd(3), (_, item) => world.Label(item, 0.8));
        Work(withExperts, [Expert, owner], (_, item) => world.Gold[item]);

        Assert.Equal((100, 25), (alone.Spent.Major, withExperts.Infer().MeasuredAccuracy.Checked));
    }

    [Fact]
    public void Answers_from_elsewhere_are_free_and_are_not_asked_again()
    {
        var world = new SyntheticPool(3);
        var buyer = BuyerOf(world, budget: 10);
        buyer.Add(new Answer("i0", Model.Name, "c0") { Price = Model.Price });
        buyer.Add(world.Trusted(1));

        Assert.Equal(0, buyer.Spent.Major);
        Assert.Equal(("i2", null), (buyer.Ask(Model).Item, buyer.Ask(Model)));
        Assert.Contains("has had the item", Assert.Throws<InputException>(() => buyer.Add(world.Trusted(1))).Message);
        Assert.Contains(
            "trusted in one place",
            Assert.Throws<InputException>(() => buyer.Ask(new("expert", Money.Zero))).Message
        );
    }

    [Fact]
    public void A_plan_does_not_depend_on_when_earlier_plans_were_made()
    {
        var world = new SyntheticPool(150, signal: 1);
        var (often, once) = (BuyerOf(world, 0), BuyerOf(world, 0));

        foreach (var (count, answer) in world.Answers("a", 0.8).Concat(world.Answers("b", 0.8)).Index())
        {
            often.Add(answer);
            once.Add(answer);
            _ = count % 70 == 0 ? often.Infer() : null;
        }

        Assert.Equal(
            once.Infer().Labels.Select(label => label.Confidence),
            often.Infer().Labels.Select(label => label.Confidence)
        );
    }

    [Fact]
    public void The_limit_on_workers_holds()
    {
        var buyer = BuyerOf(new SyntheticPool(2, classes: 200), budget: 10);

        var error = Assert.Throws<InputException>(() => buyer.AskBest(Crowd(1_251)));

        Assert.Contains("with 200 classes the limit is 1,250", error.Message);
    }
}
