using Emptor.Estimates;

namespace Emptor.Tests.Estimates;

public class WeightedSampleTests
{
    private static readonly Quantity Yes = Quantity.Share("answer", "yes");

    private static Column Answers(int yes, int no) =>
        Column.Categories("answer", [.. Enumerable.Repeat("yes", yes), .. Enumerable.Repeat("no", no)]);

    private static WeightedSample Even(params Column[] columns) =>
        new(new Table(columns), Enumerable.Repeat(0.25, columns[0].Length));

    [Fact]
    public void With_equal_weights_a_share_has_Wilson_s_interval()
    {
        // The first example of Newcombe (1998).
        var share = Even(Answers(81, 182)).Estimate(Yes);

        Assert.Equal(("share of answer=yes", 263), (share.Name, share.SampleSize));
        Assert.Equal(81.0 / 263, share.Estimate.Value, 1e-12);
        Assert.Equal(0.2553, share.Low.Value, 1e-4);
        Assert.Equal(0.3662, share.High.Value, 1e-4);
        Assert.Equal(263, share.EffectiveSize, 1e-9);
    }

    [Fact]
    public void With_equal_weights_a_difference_has_Newcombe_s_interval()
    {
        // 56 of 70 against 48 of 80, from his paper on differences.
        string[] answers = [.. Enumerable.Range(0, 150).Select(row => row is < 56 or (>= 70 and < 118) ? "yes" : "no")];
        var groups = Column.Categories("arm", Enumerable.Range(0, 150).Select(row => row < 70 ? "a" : "b"));

        var difference = Even(Column.Categories("answer", answers), groups).EstimateDifference(Yes, "arm", "a", "b");

        Assert.Equal(0.2, difference.Estimate.Value, 1e-12);
        Assert.Equal(0.0524, difference.Low.Value, 1e-4);
        Assert.Equal(0.3339, difference.High.Value, 1e-4);
    }

    [Fact]
    public void A_record_counts_by_one_over_its_probability_and_a_missing_value_not_at_all()
    {
        var sample = new WeightedSample(new Table(Column.Numbers("x", [1, 5, double.NaN])), [1, 1.0 / 3, 0.01]);

        var mean = sample.Estimate(Quantity.Mean("X"));

        Assert.Equal(4, mean.Estimate.Value, 1e-12);
        Assert.Equal(1.6, mean.EffectiveSize, 1e-12);
        Assert.Equal((null, null), (mean.Low, mean.High));
        Assert.Contains("too early to tell", mean.Warning);
    }

    [Fact]
    public void The_interval_allows_for_heavy_records_that_the_sample_lacks()
    {
        var table = new Table(Answers(200, 800));
        double[] certain = [.. Enumerable.Repeat(1.0, 1000)];

        var complete = new WeightedSample(table, certain).Estimate(Yes);
        var lacking = new WeightedSample(table, certain, leastProbability: 0.02).Estimate(Yes);

        // A hundred more sellers, all saying yes, would be missed one time in eight.
        Assert.Equal(complete.StandardError, lacking.StandardError);
        Assert.False(complete.Holds(300.0 / 1100));
        Assert.True(lacking.Holds(300.0 / 1100));
    }

    [Fact]
    public void A_share_of_a_select_all_question_counts_everyone_who_ticked_an_option()
    {
        string[][] ticked =
        [
            ["cat"],
            ["dog", "cat"],
            ["dog"],
            ["fish"],
            null,
        ];
        var sample = Even(Column.Choices("pets", ticked));

        Assert.Equal(0.5, sample.Estimate(Quantity.Share("pets", "CAT")).Estimate);
        Assert.Equal(0.75, sample.Estimate(Quantity.Share("pets", "cat", "dog")).Estimate);
        Assert.Throws<InputException>(() =>
            sample.EstimateDifference(Quantity.Share("pets", "fish"), "pets", "cat", "dog")
        );
    }

    [Fact]
    public void A_mean_that_one_record_decides_or_that_has_not_varied_has_no_interval()
    {
        var oneIsHuge = Even(Column.Numbers("x", Enumerable.Range(0, 100).Select(row => row == 0 ? 1e6 : row)));
        var allAreEqual = Even(Column.Numbers("x", Enumerable.Repeat(0.1, 100)));

        Assert.Contains("extreme records", oneIsHuge.Estimate(Quantity.Mean("x")).Warning);
        Assert.Contains("do not vary", allAreEqual.Estimate(Quantity.Mean("x")).Warning);
    }

    [Fact]
    public void A_logistic_coefficient_of_a_category_is_its_log_odds_ratio_with_Woolf_s_error()
    {
        string[] answers = [.. Enumerable.Range(0, 200).Select(row => row is < 20 or >= 140 ? "yes" : "no")];
        var groups = Column.Categories("arm", Enumerable.Range(0, 200).Select(row => row < 100 ? "a" : "b"));

        var slope = Even(Column.Categories("answer", answers), groups).EstimateCoefficients(Yes, "arm")[1];

        Assert.Equal("logistic answer=yes: arm=b", slope.Name);
        Assert.Equal(Math.Log(60.0 / 40 / (20.0 / 80)), slope.Estimate.Value, 1e-9);
        double variance = (1.0 / 20) + (1.0 / 80) + (1.0 / 60) + (1.0 / 40);
        Assert.Equal(Math.Sqrt(variance * 200 / 199), slope.StandardError.Value, 1e-9);
    }

    [Fact]
    public void A_regression_that_the_records_cannot_settle_says_why()
    {
        var x = Column.Numbers("x", Enumerable.Range(0, 100).Select(row => (double)row));
        var twice = Column.Numbers("twice", Enumerable.Range(0, 100).Select(row => (2.0 * row) + 1));
        var sample = Even(Answers(50, 50), x, twice);

        Assert.All(sample.EstimateCoefficients(Yes, "x"), one => Assert.Contains("same outcome", one.Warning));
        Assert.All(sample.EstimateCoefficients(Yes, "x", "twice"), one => Assert.Contains("'twice'", one.Warning));
        Assert.All(sample.EstimateCoefficients(Yes, "x"), one => Assert.Null(one.Estimate));
        Assert.Throws<InputException>(() => sample.EstimateCoefficients(Quantity.Mean("x"), "X"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    public void A_probability_out_of_range_is_refused(double probability) =>
        Assert.Throws<InputException>(() => new WeightedSample(new Table(Answers(1, 0)), [probability]));

    [Fact]
    public void The_bounds_for_everyone_let_those_out_of_reach_answer_anything()
    {
        var counts = new SellerCounts(Sellers: 100, OfferedMaxPrice: 100, RefusedMaxPrice: 20);
        var weights = SampleWeights.Of([.. Enumerable.Repeat(1.0, 80)], counts);

        var share = new WeightedSample(new Table(Answers(40, 40)), weights).Estimate(Yes);

        // Clopper and Pearson's interval for 20 of 100 is .1267 to .2918.
        var (_, fewest, most) = counts.OutOfReach().Value;
        Assert.Equal(0.1267, fewest, 1e-4);
        Assert.Equal(0.2918, most, 1e-4);
        Assert.Equal(share.Low.Value * (1 - most), share.ForEveryone.Value.Low, 1e-12);
        Assert.Equal((share.High.Value * (1 - most)) + most, share.ForEveryone.Value.High, 1e-12);
    }
}
