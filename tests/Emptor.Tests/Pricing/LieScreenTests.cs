using Emptor.Pricing.Lies;

namespace Emptor.Tests.Pricing;

public class LieScreenTests
{
    private static readonly LearningProblem Problem = Binary(dimension: 4);

    private static Example[] Records(int count, int seed = 1) =>
        Samples.Draw(count, 4, seed, (x, random) => x[0] + x[1] + (0.3 * SeededRandom.Normal(random)) > 0 ? 1 : 0);

    private static Example Flipped(Example record) => new(record.Features, 1 - record.Label);

    /// <summary>Costs rise with the index, from 0 to 1.</summary>
    private static PurchasedRecord[] Market(Example[] records, Func<int, bool> lies) =>
        [
            .. records.Select(
                (record, i) => new PurchasedRecord(lies(i) ? Flipped(record) : record, (double)i / records.Length)
            ),
        ];

    [Fact]
    public void Honest_purchases_are_left_as_they_are()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var purchases = Market(Records(150, seed), _ => false);
            Assert.Equal(purchases, new LieScreen(Problem, purchases).Cleaned());
        }
    }

    [Fact]
    public void Lies_are_found_and_put_right_even_where_they_are_most_of_the_purchases()
    {
        var records = Records(300);
        var screen = new LieScreen(
            Problem,
            Market(records, i => i < 180).Select(one => one with { Cost = one.Cost / 2 })
        );

        var cleaned = screen.Cleaned().ToDictionary(purchased => purchased.Cost, purchased => purchased.Record.Label);
        int right = records
            .Index()
            .Count(row => cleaned.GetValueOrDefault(row.Index / 300.0 / 2, -1) == row.Item.Label);
        Assert.InRange(right, 290, 300);
        Assert.InRange(screen.LieShareAt(0.15), 0.9, 1);
        Assert.InRange(screen.LieShareAt(0.4), 0, 0.05);
    }

    [Fact]
    public void The_share_of_lies_is_found_for_each_cost()
    {
        // All of the first sixth lie, and a third of the next half. That share's standard error is about 0.035.
        var screen = new LieScreen(Problem, Market(Records(600), i => i < 100 || (i < 400 && i % 3 == 0)));
        Assert.InRange(screen.LieShareAt(0.08), 0.85, 1);
        Assert.InRange(screen.LieShareAt(0.4), 0.33 - 0.105, 0.33 + 0.105);
        Assert.InRange(screen.LieShareAt(0.9), 0, 0.08);
    }

    [Fact]
    public void Shares_that_would_rise_with_the_cost_are_pooled()
    {
        // With ratios this clear, a share is that of the labels which look false.
        string looksFalse = "1111" + "0001" + "0011" + "0000";
        PurchasedRecord[] purchases = [.. looksFalse.Select((_, i) => new PurchasedRecord(Point(0, 0), Cost: i / 4))];

        var rates = LieRates.Fit(purchases, [.. looksFalse.Select(digit => digit == '1' ? 1e9 : 1e-9)]);

        Assert.Equal([0.98, 0.375, 0.375, 0.02], Enumerable.Range(0, 4).Select(cost => Math.Round(rates.At(cost), 4)));
    }

    [Fact]
    public void A_crowd_of_liars_is_found_though_a_model_of_all_the_purchases_follows_them()
    {
        var crowd = Records(260).Select(record => new PurchasedRecord(Flipped(record), Cost: 0));
        var mostlyNegative = Records(400, seed: 2).Where((record, i) => record.Label == 0 || i % 6 == 0).Take(40);
        var screen = new LieScreen(
            Problem,
            [.. crowd, .. mostlyNegative.Select(record => new PurchasedRecord(record, Cost: 0.5))]
        );
        Assert.InRange(screen.LieShareAt(0), 0.9, 1);
    }

    [Fact]
    public void An_expensive_class_is_not_taken_for_lies()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var records = Records(200, seed);
            var purchases = records.Select(
                (record, i) => new PurchasedRecord(record, (record.Label + (i / 200.0)) / 2)
            );
            Assert.False(new LieScreen(Problem, purchases).HasFalseLabels);
        }
    }

    [Fact]
    public void Cheap_records_of_another_kind_are_not_taken_for_lies()
    {
        // The rule is the opposite for the cheap ones, but they lie far from the others, and a model can tell.
        var records = Records(200);
        var moved = records.Select(
            (record, i) => Point(record.Label, [.. record.Features.ToArray()[..3], i < 100 ? -4 : 4])
        );
        Assert.False(new LieScreen(Problem, Market([.. moved], i => i < 100)).HasFalseLabels);
    }

    [Fact]
    public void A_few_expensive_mistakes_do_not_turn_all_the_other_labels_over()
    {
        var purchases = Market(Records(200), i => i >= 188);
        Assert.Equal(purchases, new LieScreen(Problem, purchases).Cleaned());
    }

    [Fact]
    public void A_warm_start_shows_up_liars_who_all_ask_the_same_and_is_never_doubted()
    {
        var own = Records(60, seed: 2).Select(PurchasedRecord.FromPilot).ToList();
        var bought = Records(120).Select(record => new PurchasedRecord(Flipped(record), Cost: 0)).ToList();

        Assert.False(new LieScreen(Problem, bought).HasFalseLabels);
        var screen = new LieScreen(Problem, [.. own, .. bought]);
        Assert.InRange(screen.LieShareAt(0), 0.9, 1);
        Assert.Equal(own, screen.Cleaned().Where(purchased => purchased.IsFromPilot));
    }

    [Fact]
    public void Copies_count_once_when_they_are_many_and_common_answers_are_no_copies()
    {
        var records = Records(100);
        var copies = Enumerable
            .Repeat(records[7], 40)
            .Select(record => new Example(record.Features.Copy(), record.Label));
        var screen = new LieScreen(Problem, Market([.. records, .. copies], _ => false));
        Assert.Equal([.. Enumerable.Repeat<int?>(null, 100), .. Enumerable.Repeat<int?>(7, 40)], screen.Originals);
        Assert.Equal(100, screen.Cleaned().Length);
        Assert.True(
            new LieScreen(
                Problem,
                [.. screen.Purchases, .. Records(900, 2).Select(PurchasedRecord.FromPilot)]
            ).HasManyCopies
        );

        Example[] yesOrNo =
        [
            .. records.Select(r => Point(r.Label, [.. r.Features.ToArray().Select(x => x > 0 ? 1f : -1f)])),
        ];
        Assert.All(Copies.Find(Market(yesOrNo, _ => false), FeatureLayout.Plain), original => Assert.Null(original));

        // A simulation with more arrivals than rows sells the very same row again.
        Assert.All(Copies.Find(Market([.. records, .. records], _ => false), FeatureLayout.Plain), original =>
            Assert.Null(original)
        );
    }

    [Theory]
    [InlineData(TaskKind.Binary)]
    [InlineData(TaskKind.Multiclass)]
    [InlineData(TaskKind.Regression)]
    public void Records_that_say_nothing_give_finite_doubts(TaskKind task)
    {
        foreach (int count in new[] { 0, 1, 24, 50 })
        {
            var same = Enumerable.Range(0, count).Select(i => new PurchasedRecord(Point(1, 0, 0), Cost: i % 2));
            var screen = new LieScreen(Samples.Problem(task, 2), same);
            Assert.Equal(count, screen.Cleaned().Length);
            Assert.All(Enumerable.Range(0, count), row => Assert.InRange(screen.DoubtOf(row), 0, 0.5));
        }
    }

    [Fact]
    public void A_held_out_score_is_that_of_a_fit_without_the_record()
    {
        var sample = new LabelSample(Problem, Market(Records(200), _ => false));
        var all = sample.Score(new double[200]);
        foreach (int row in new[] { 0, 63, 64, 199 })
        {
            var without = sample.Score([.. Enumerable.Range(0, 200).Select(i => i == row ? 0.5 : 0)]);

            // The two differ by the record's part in the mean, which is at most 1/200.
            Assert.Equal(without[row, 0], all[row, 0], tolerance: 0.005);
        }
    }
}
