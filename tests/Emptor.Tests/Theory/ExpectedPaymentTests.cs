namespace Emptor.Tests.Theory;

public class ExpectedPaymentTests
{
    [Theory]
    [InlineData(0.04, 2, 0, 0, 0.3)]
    [InlineData(0.04, 2, 0, 0, 0)]
    [InlineData(9, 2, 0, 0, 0.3)]
    [InlineData(0, 2, 0, 0, 0)]
    [InlineData(0.04, 1, 0.2, 0, 0.1)]
    [InlineData(0.04, 2, 0.2, 0.5, 0.3)]
    [InlineData(0.04, 2, 0.2, 0.5, 3)]
    public void It_is_the_mean_over_the_draws(double level, double tail, double floor, double floorTail, double cost)
    {
        var random = new SeededRandom(1);
        var tariff = new Tariff(new Lottery(level, tail), floor: new Lottery(floor, floorTail));
        Menu Drawn() => new(tariff, Draw.Next(random), Usd(2), Usd(1e-6));
        double[] sales = [.. Enumerable.Range(0, 50_000).Select(_ => Drawn().Price(Point(0, 1)).ToDouble())];
        Statistics.AssertMean(
            ExpectedPayment.Of(Drawn(), new(1, 1), Usd(cost), Payment.Posted),
            sales.Select(p => p >= cost ? p : 0)
        );
        Statistics.AssertMean(
            ExpectedPayment.Of(Drawn(), new(1, 1), Usd(cost), Payment.AtCost),
            sales.Select(p => p >= cost ? cost : 0)
        );
    }
}
