namespace Emptor.Tests.Simulation;

public class CostModelTests
{
    private const int Sellers = 50_000;
    private const double Max = 10;
    private static readonly bool[] EvenRows = [.. Enumerable.Range(0, Sellers).Select(row => row % 2 == 0)];

    // Sellers arrive in reverse, so that a model which confused a seller's place with their row would fail.
    private static double[] ByRow(CostModel model)
    {
        var costs = new double[Sellers];
        model.Assign([.. Enumerable.Range(0, Sellers).Reverse()], Max, new SeededRandom(1), costs);
        return [.. costs.Reverse()];
    }

    [Fact]
    public void Uniform_and_constant_costs_scale_with_the_max_price()
    {
        Statistics.AssertFrequency(0.3, ByRow(CostModel.Uniform).Count(cost => cost < 3), Sellers);
        Assert.Equal([Max], ByRow(CostModel.Constant).Distinct());
    }

    [Fact]
    public void Lognormal_costs_have_the_stated_median_spread_and_cap()
    {
        double[] costs = ByRow(CostModel.LogNormal);
        Statistics.AssertFrequency(0.5, costs.Count(cost => cost < 3), Sellers);
        Statistics.AssertFrequency(0.841345, costs.Count(cost => cost < 3 * Math.Exp(0.6)), Sellers);
        Assert.Equal(Max, costs.Max());
    }

    [Theory]
    [InlineData(0, 0.78)]
    [InlineData(0.5, 0.81)]
    [InlineData(5, 0.86)]
    [InlineData(35, 0.91)]
    [InlineData(1e9, 0.945)]
    public void Survey_asks_have_the_published_shares_whatever_the_max_price(double atMost, double share) =>
        Statistics.AssertFrequency(share, ByRow(CostModel.Survey).Count(cost => cost <= atMost), Sellers);

    [Fact]
    public void Tiers_split_the_range_in_two()
    {
        double[] costs = ByRow(CostModel.Tiers(EvenRows));
        Assert.Equal(EvenRows, costs.Select(cost => cost >= Max / 2));
        Statistics.AssertMean(Max / 2, costs);
    }

    [Fact]
    public void Two_point_costs_make_a_fifth_expensive_from_the_expensive_rows_alone()
    {
        double[] costs = ByRow(CostModel.TwoPoint(EvenRows));
        Assert.Equal(
            (Sellers / 5, Sellers * 4 / 5),
            (costs.Count(cost => cost == Max), costs.Count(cost => cost == 0))
        );
        Assert.DoesNotContain(costs.Index(), cost => cost.Item > 0 && !EvenRows[cost.Index]);
        Assert.Equal(Max * Sellers / 5, ByRow(CostModel.TwoPoint()).Sum());
    }
}
