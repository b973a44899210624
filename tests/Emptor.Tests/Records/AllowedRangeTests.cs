namespace Emptor.Tests.Records;

public class AllowedRangeTests
{
    [Theory]
    [InlineData(0, 170, new double[] { 18, 50, 90 })]
    [InlineData(1890, 2060, new double[] { 1950, 1980, 2005 })]
    [InlineData(-30, 50, new double[] { -5, 4, 20 })]
    [InlineData(0.7, 1.4, new[] { 0.93, 1.05, 1.16 })]
    [InlineData(0, 2000, new double[] { 1, 2, 101 })]
    [InlineData(0, 3000, new[] { 0, 0, 0, 2, double.NaN })]
    [InlineData(0, 1000, new double[] { 0 })]
    public void A_range_is_round_and_wide_of_the_pilot(double min, double max, double[] values) =>
        Assert.Equal(
            new AllowedRange(min, max),
            AllowedRange.Around(Enumerable.Repeat(values, 30).SelectMany(all => all))
        );

    [Fact]
    public void A_small_pilot_gets_a_wider_one() =>
        Assert.Equal(new AllowedRange(0, 900), AllowedRange.Around([18, 50, 90]));

    [Fact]
    public void It_holds_every_value_of_the_pilot_at_any_scale()
    {
        var random = new SeededRandom(1);
        for (int exponent = -300; exponent <= 300; exponent += 3)
        {
            double origin = SeededRandom.Normal(random) * Math.Pow(10, exponent);
            double spread = Math.Abs(origin) * Math.Pow(10, -random.Next(18));
            double[] values = [.. Enumerable.Range(0, 5).Select(_ => origin + (spread * SeededRandom.Normal(random)))];
            Assert.All(values, value =>
                Assert.True(AllowedRange.Around(values)?.Contains(value) ?? true, $"{value:R}")
            );
        }
    }

    [Fact]
    public void Without_values_or_room_there_is_none()
    {
        Assert.Null(AllowedRange.Around([double.NaN]));
        Assert.Null(AllowedRange.Around([-1e308, 0, 1e308]));
    }
}
