using Emptor.Labels;

namespace Emptor.Tests.Labels;

/// <summary>The accuracy that a random sample measures.</summary>
public class SpotCheckTests
{
    private readonly SyntheticPool _world = new(400);

    [Theory]
    [InlineData(70, 0.6002, 0.7876)]
    [InlineData(100, 0.9638, 1)]
    [InlineData(0, 0, 0.0362)]
    public void In_a_large_pool_the_interval_is_clopper_and_pearson_s(int marked, double low, double high)
    {
        const int Population = 10_000_000;

        var interval = Hypergeometric.Interval(Population, sample: 100, marked);

        Assert.Equal(low, (double)interval.Low / Population, 1e-4);
        Assert.Equal(high, (double)interval.High / Population, 1e-4);
    }

    [Theory]
    [InlineData(60, 20)]
    [InlineData(40, 38)]
    [InlineData(90, 3)]
    public void The_interval_holds_every_possible_truth_for_95_in_100_samples(int population, int sample)
    {
        var intervals = Enumerable
            .Range(0, sample + 1)
            .Select(seen => Hypergeometric.Interval(population, sample, seen))
            .ToList();

        Assert.All(Enumerable.Range(0, population + 1), marked =>
        {
            var holding = intervals.Index().Where(one => one.Item.Low <= marked && marked <= one.Item.High);
            double ways = holding.Sum(one =>
                Choose(marked, one.Index) * Choose(population - marked, sample - one.Index)
            );
            Assert.InRange(ways / Choose(population, sample), 0.95, 1 + 1e-9);
        });

        static double Choose(int all, int some) =>
            Enumerable.Range(0, some).Aggregate(1.0, (ways, i) => ways * Math.Max(0, all - i) / (i + 1));
    }

    [Fact]
    public void It_measures_the_labels_that_it_gives_and_changes_only_those_that_it_checked()
    {
        const int Draws = 400;
        var before = _world.Infer(_world.Copies(3, accuracy: 0.7), _world.Items.Take(150).Select(_world.Trusted));

        var afters = Enumerable
            .Range(0, Draws)
            .Select(seed => before.WithSpotCheck(Check(before.DrawSpotCheck(100, seed))))
            .ToList();

        double held = afters.Average(after => Holds(after) ? 1 : 0);
        var misses = RunningMoments.Of(
            afters.Select(after => after.MeasuredAccuracy.Estimate - _world.Accuracy(after))
        );
        Assert.InRange(held, 0.95 - (2 * Math.Sqrt(0.95 * 0.05 / Draws)), 0.995);
        Assert.Equal(0, misses.Mean, 3 * misses.Deviation / Math.Sqrt(Draws));

        var drawn = before.DrawSpotCheck(100, seed: 0);
        var numbers = drawn.Select(one => SyntheticPool.NumberOf(one.Item)).ToHashSet();
        Assert.All(drawn, one => Assert.Equal(100.0 / 250, one.Probability));
        Assert.Equal((100, 100), (numbers.Count(item => item >= 150), afters[0].MeasuredAccuracy.Checked));
        Assert.Equal(
            _world.Items.Select(item => numbers.Contains(item) ? _world.Gold[item] : before.Labels[item].Label),
            afters[0].Labels.Select(label => label.Label)
        );
    }

    [Fact]
    public void A_sample_whose_mistakes_have_become_trusted_answers_measures_nothing()
    {
        var answers = _world.Answers("w", 0.7);
        var drawn = Check(_world.Infer(answers).DrawSpotCheck(100, seed: 1)).ToList();
        var mistakes = drawn
            .Select(one => SyntheticPool.NumberOf(one.Item))
            .Where(item => answers[item].Label != _world.Gold[item]);

        var corrected = _world.Infer(answers, mistakes.Select(_world.Trusted));
        var otherwiseTaught = _world.Infer(answers, _world.Items.Take(100).Select(_world.Trusted));

        Assert.Contains("Draw a new one", Assert.Throws<InputException>(() => corrected.WithSpotCheck(drawn)).Message);
        Assert.Equal(100, otherwiseTaught.WithSpotCheck(drawn).MeasuredAccuracy.Checked);
    }

    [Fact]
    public void Checking_every_item_leaves_no_doubt()
    {
        var before = _world.Infer(_world.Answers("w", 0.7));

        var measured = before.WithSpotCheck(Check(before.DrawSpotCheck(1_000, seed: 1))).MeasuredAccuracy;

        Assert.Equal((1, 1, 1, 400), (measured.Estimate, measured.Low, measured.High, measured.Checked));
    }

    [Fact]
    public void Items_that_could_not_have_been_drawn_may_all_be_wrong()
    {
        var inference = _world.Infer(_world.Answers("w", accuracy: 1));
        var ofTheFirstHalf = _world.Items.Take(100).Select(item => new SpotCheckItem($"i{item}", Probability: 0.5));

        var measured = inference.WithSpotCheck(Check(ofTheFirstHalf)).MeasuredAccuracy;

        Assert.InRange(measured.Low, 0.45, 0.5);
        Assert.Equal(1, measured.High);
    }

    [Fact]
    public void Unequal_probabilities_are_weighed()
    {
        // The first 100 labels are all wrong and all checked. Of the other 300, which are right, 30 are checked.
        var answers = _world.Items.Select(item => new Answer($"i{item}", "w", _world.Label(item, item < 100 ? 0 : 1)));
        var drawn = _world.Items.Take(130).Select(item => new SpotCheckItem($"i{item}", item < 100 ? 1 : 0.1));

        var after = _world.Infer(answers).WithSpotCheck(Check(drawn));

        Assert.Equal((1, 1), (_world.Accuracy(after), after.MeasuredAccuracy.Estimate));
        Assert.True(Holds(after));
    }

    [Theory]
    [InlineData("i1", 0.5, "", "no label yet")]
    [InlineData("x", 0.5, "c0", "not among the items")]
    [InlineData("i1", 0, "c0", "probability")]
    [InlineData("i1", 0.5, "maybe", "not one of the classes")]
    public void A_sample_that_does_not_fit_is_refused(string item, double probability, string label, string cause)
    {
        var inference = _world.Infer(_world.Answers("w", 0.7));

        var error = Assert.Throws<InputException>(() =>
            inference.WithSpotCheck([new SpotCheckItem(item, probability) { Label = label }])
        );

        Assert.Contains(cause, error.Message);
    }

    private IEnumerable<SpotCheckItem> Check(IEnumerable<SpotCheckItem> drawn) =>
        drawn.Select(one => one with { Label = _world.Gold[SyntheticPool.NumberOf(one.Item)] });

    private bool Holds(LabelInference inference) =>
        _world.Accuracy(inference) is var truth
        && inference.MeasuredAccuracy.Low <= truth + 1e-12
        && truth - 1e-12 <= inference.MeasuredAccuracy.High;
}
