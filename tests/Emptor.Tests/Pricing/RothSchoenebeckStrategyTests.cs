namespace Emptor.Tests.Pricing;

public class RothSchoenebeckStrategyTests
{
    [Theory]
    [InlineData(Payment.Posted, 0.003)]
    [InlineData(Payment.Posted, 0.9)]
    [InlineData(Payment.AtCost, 0.3)]
    public void Under_uniform_costs_an_arrival_costs_its_share_of_the_budget(Payment payment, double share)
    {
        var terms = Budget(share * 5 * 10_000, 10_000) with { MaxPrice = Usd(5), Payment = payment };
        var menu = new Buyer(Strategies.RothSchoenebeck(), Binary(), terms).Post(default).Menu;
        double mean = Enumerable
            .Range(0, 10_000)
            .Average(i => ExpectedPayment.Of(menu, new Worths(1, 1), Money.Covering(5 * (i + 0.5) / 10_000), payment));
        Assert.Equal(share * 5, mean, share * 1e-3);
        Assert.Equal(menu.Price(Point(0, 0, 0)), menu.Price(Point(1, 9, 9)));
        Assert.Equal(
            Math.Sqrt(5 / 4.9),
            menu.BuyProbability(Point(0, 0, 0), Usd(4.9)) / menu.BuyProbability(Point(0, 0, 0), Usd(5)),
            1e-9
        );
    }
}
