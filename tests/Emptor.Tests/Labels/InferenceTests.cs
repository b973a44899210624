using Emptor.Labels;

namespace Emptor.Tests.Labels;

/// <summary>What is believed from some answers, on synthetic pools.</summary>
public class InferenceTests
{
    [Fact]
    public void It_finds_each_worker_s_accuracy_and_guesses_its_own()
    {
        var world = new SyntheticPool(3_000);
        double[] accuracies = [0.5, 0.7, 0.8, 0.9, 0.75];

        var inference = world.Infer(accuracies.SelectMany((accuracy, worker) => world.Answers($"w{worker}", accuracy)));

        // The guesses are sober: they allow for shared errors, which these workers happen not to have.
        Assert.Equal(
            [0, 1, 4, 2, 3],
            inference.Workers.Index().OrderBy(one => one.Item.Accuracy).Select(one => one.Index)
        );
        Assert.Equal(accuracies, inference.Workers.Select(worker => worker.Accuracy), (truth, guess) =>
            Math.Abs(truth - guess) < 0.1
        );
        Assert.InRange(world.Accuracy(inference), 0.9, 1);
        Assert.InRange(inference.EstimatedAccuracy, world.Accuracy(inference) - 0.1, world.Accuracy(inference));
        Assert.True(inference.Labels.MaxBy(label => label.Gain).Confidence < 0.6);
        Assert.Null(inference.MeasuredAccuracy);
    }

    [Fact]
    public void Workers_who_err_on_the_same_items_do_not_make_it_sure()
    {
        // Each item has an accuracy of its own, as real ones do. Its density is 3x², with the mean 0.75.
        var world = new SyntheticPool(2_000);
        var random = new SeededRandom(seed: 2);
        double[] ofItem = [.. world.Items.Select(_ => Math.Cbrt(random.NextDouble()))];
        var answers =
            from item in world.Items
            from worker in Enumerable.Range(0, 9)
            select new Answer($"i{item}", $"w{worker}", world.Label(item, ofItem[item]));

        var inference = world.Infer(answers);

        Assert.Equal(world.Accuracy(inference), inference.EstimatedAccuracy, tolerance: 0.07);
    }

    [Fact]
    public void A_trusted_answer_is_never_overruled()
    {
        var world = new SyntheticPool(200, classes: 3, signal: 4);
        var contrary = world.Trusted(0) with { Label = world.Label(0, accuracy: 0) };

        var label = world.Infer(world.Copies(20, accuracy: 1), [contrary]).Labels[0];

        Assert.Equal((contrary.Label, 1, 0), (label.Label, label.Confidence, label.Gain));
    }

    [Fact]
    public void Where_the_trusted_disagree_the_others_choose_between_them()
    {
        var pool = new LabelPool(["x"], ["a", "b", "c"]);
        Answer[] answers =
        [
            new("x", "one", "a") { IsTrusted = true },
            new("x", "two", "b") { IsTrusted = true },
            new("x", "w1", "c"),
            new("x", "w2", "c"),
            new("x", "w3", "b"),
        ];

        var label = LabelInference.Of(pool, answers).Labels[0];

        Assert.Equal(("b", 0), (label.Label, label.Probabilities[2]));
        Assert.InRange(label.Confidence, 0.5, 0.95);
    }

    [Fact]
    public void Trusted_answers_teach_whom_to_believe_on_other_items()
    {
        var world = new SyntheticPool(1_000);
        Answer[] answers = [.. world.Copies(4, accuracy: 0.65), .. world.Answers("good", 0.95)];

        var (untaught, taught) = (
            world.Infer(answers),
            world.Infer(answers, world.Items.Take(100).Select(world.Trusted))
        );

        Assert.Equal(0.65, world.Accuracy(untaught), 3 * world.ErrorOf(0.65));
        Assert.Equal(0.95, world.Accuracy(taught, from: 100), 3 * world.ErrorOf(0.95));
    }

    [Theory]
    [InlineData(0.01, 1_000)]
    [InlineData(0.01, 30)]
    [InlineData(0, 1_000)]
    [InlineData(0.2, 1_000)]
    public void Cheap_workers_who_agree_do_not_outvote_an_expensive_one(decimal cheapPrice, int expensiveAnswers)
    {
        var world = new SyntheticPool(1_000);
        var expensive = world.Answers("expensive", 0.97)[..expensiveAnswers];

        var inference = world.Infer(world.Copies(6, accuracy: 0.75, cheapPrice), expensive);

        Assert.Equal(
            expensive.Select(answer => answer.Label),
            inference.Labels.Take(expensiveAnswers).Select(label => label.Label)
        );
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(3.0, null)]
    [InlineData(3.0, 0.02)]
    public void A_lone_worker_is_overruled_neither_by_features_nor_by_a_class_being_rare(
        double? signal,
        double? rareShare
    )
    {
        var world = new SyntheticPool(500, signal: signal, rareShare: rareShare);

        var inference = world.Infer(world.Answers("careful", accuracy: 1));

        // Nor does it take them to be perfect, which nothing has shown.
        Assert.Equal(1, world.Accuracy(inference));
        Assert.InRange(inference.EstimatedAccuracy, 0.7, 0.85);
    }

    [Fact]
    public void Rules_that_give_one_class_or_abstain_are_as_good_as_their_vote()
    {
        var world = new SyntheticPool(1_000, rareShare: 0.3);
        var random = new SeededRandom(seed: 2);
        (int Label, double OfItsClass, double OfTheOther)[] rules =
        [
            (0, 0.3, 0.05),
            (0, 0.2, 0.02),
            (0, 0.4, 0.15),
            (1, 0.4, 0.02),
            (1, 0.5, 0.1),
        ];
        var answers = (
            from item in world.Items
            from rule in rules.Index()
            where
                random.NextDouble()
                < (world.Truths[item] == rule.Item.Label ? rule.Item.OfItsClass : rule.Item.OfTheOther)
            select new Answer($"i{item}", $"rule{rule.Index}", $"c{rule.Item.Label}")
        ).ToList();

        var labels = world.Infer(answers).Labels;

        var unanimous = answers
            .GroupBy(answer => answer.Item)
            .Where(same => same.DistinctBy(one => one.Label).Count() == 1);
        Assert.All(unanimous, same => Assert.Equal(same.First().Label, labels[SyntheticPool.NumberOf(same.Key)].Label));
    }

    [Fact]
    public void Beside_ordinary_workers_a_rule_counts_and_one_who_always_gives_a_class_does_not()
    {
        var world = new SyntheticPool(1_000);
        var rule = world.Answers("rule", 0.98).Where(answer => answer.Label == "c1");
        var lazy = world.Items.Select(item => new Answer($"i{item}", "lazy", "c0"));
        Answer[] pair = [.. world.Answers("a", 0.8), .. world.Answers("b", 0.8)];

        double[] accuracies = [.. new[] { [], lazy, rule }.Select(more => world.Accuracy(world.Infer(pair, more)))];

        Assert.Equal(accuracies[0], accuracies[1], 3 * world.ErrorOf(0.8));
        Assert.InRange(accuracies[2], accuracies[0] + (3 * world.ErrorOf(0.8)), 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stated_confidence_counts_as_far_as_it_is_borne_out(bool tells)
    {
        var world = new SyntheticPool(2_000);
        var random = new SeededRandom(seed: 2);
        var answers = (
            from item in world.Items
            from worker in Enumerable.Range(0, 2)
            let accuracy = 0.5 + (random.NextDouble() / 2)
            select new Answer($"i{item}", $"w{worker}", world.Label(item, accuracy))
            {
                Confidence = tells ? 100 * accuracy : random.NextDouble(),
            }
        ).ToList();

        double gain =
            world.Accuracy(world.Infer(answers))
            - world.Accuracy(world.Infer(answers.Select(one => one with { Confidence = null })));

        double error = 3 * world.ErrorOf(0.75);
        Assert.InRange(gain, tells ? error : -error, tells ? 1 : error);
    }

    [Fact]
    public void Trusted_answers_find_the_confidence_below_which_a_model_is_wrong()
    {
        var world = new SyntheticPool(1_000);
        var answers = world.Items.Select(item => new Answer(
            $"i{item}",
            "model",
            world.Label(item, item % 4 == 0 ? 0.05 : 0.95)
        )
        {
            Confidence = item % 4 == 0 ? 0.8 : 0.99,
        });

        var inference = world.Infer(answers, world.Items.Take(100).Select(world.Trusted));

        Assert.Equal(0.95, world.Accuracy(inference, from: 100), 3 * world.ErrorOf(0.95));
    }

    [Fact]
    public void Workers_past_the_limit_share_one_confusion_matrix()
    {
        const int Classes = 200;
        var log = new AnswerLog();
        Enumerable.Range(0, 3_000).ToList().ForEach(worker => log.Add(item: 0, worker, label: 0));

        var members = new TierMembers(log.ByItem(1), workers: 3_000, Classes, _ => true);

        Assert.Equal((1_250, 1_249, 3_000), (members.Count, members.Answers.Workers.Max(), members.Answers.Count));
    }

    [Fact]
    public void An_answer_that_cannot_be_weighed_is_refused()
    {
        var world = new SyntheticPool(2);
        Answer[] mixed = [world.Trusted(0), world.Trusted(1) with { IsTrusted = false }];

        Assert.Contains("trusted in one place", Assert.Throws<InputException>(() => world.Infer(mixed)).Message);
        Assert.Contains(
            "confidence",
            Assert.Throws<InputException>(() => world.Infer([mixed[0] with { Confidence = double.NaN }])).Message
        );
    }

    [Fact]
    public void The_gain_of_an_answer_is_its_formula()
    {
        // The chance of a right label rises from .5 to .8, and the purity from .5 to .68.
        Assert.Equal((0.3 + 0.18) / 2, AnswerGain.Of([0.5, 0.5], [0.8, 0.2, 0.2, 0.8]), 1e-12);
        Assert.Equal(0, AnswerGain.Of([0.3, 0.7], [0.4, 0.4, 0.6, 0.6]), 1e-12);
        Assert.Equal(AnswerGain.Of([0.3, 0.7], [1, 0, 0, 1]), AnswerGain.OfATrustedAnswer([0.3, 0.7]), 1e-12);
    }
}
