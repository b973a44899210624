using CsCheck;

namespace Emptor.Tests.Pricing;

public class RepresentativeStrategyTests
{
    private static readonly Terms Panel = Budget(2_000, 2_000) with { MaxPrice = Usd(20), PriceStep = Usd(0.01) };

    [Fact]
    public void Whatever_the_asks_and_the_money_the_lottery_reaches_the_max_price_and_keeps_the_pace() =>
        Gen.Select(Gen.Double[0, 25].Array[0, 60], Gen.Double[0.03, 30], Gen.Int[0, 1])
            .Check(drawn =>
            {
                var (costs, money, payment) = drawn;
                var asks = new AskDistribution(Panel);
                Array.ForEach(costs, cost => asks.Count(Panel.MaxPrice, cost <= 20 ? Money.Covering(cost) : null));
                double[] willing = asks.SharesWilling();

                var points = OptimalLottery.Of(asks.Prices, willing, Panel with { Payment = (Payment)payment }, money);

                Assert.Equal(new PricePoint(Panel.PriceStep, 1), points[0]);
                Assert.Equal(Panel.MaxPrice, points[^1].Price);
                Assert.InRange(points[^1].Chance, double.Epsilon, 1);
                Assert.Equal(points.OrderByDescending(point => point.Chance), points);
                if ((Payment)payment == Payment.Posted)
                {
                    double spend = points
                        .Select(
                            (point, place) =>
                                (point.Chance - points.ElementAtOrDefault(place + 1).Chance)
                                * point.Price.ToDouble()
                                * willing[Array.IndexOf(asks.Prices, point.Price)]
                        )
                        .Sum();
                    Assert.Equal(Math.Min(money, 20 * willing[^1]), spend, 1e-9);
                }
            });

    [Fact]
    public void The_asks_are_learnt_from_sales_and_refusals_alone()
    {
        const int Sellers = 20_000;
        var asks = new AskDistribution(Panel);
        var random = new SeededRandom(1);
        for (int seller = 0; seller < Sellers; seller++)
        {
            var (price, cost) = (
                asks.Prices[random.Next(asks.Prices.Length)],
                Money.Covering(25 * random.NextDouble())
            );
            asks.Count(price, cost <= price ? cost : null);
        }

        // Each share is known at least as well as those who got the max price would tell it.
        double tolerance = Statistics.Errors * 0.5 / Math.Sqrt((double)Sellers / asks.Prices.Length);
        Assert.All(asks.Prices.Zip(asks.SharesWilling()), pair =>
            Assert.Equal(pair.First.ToDouble() / 25, pair.Second, tolerance)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.57)]
    [InlineData(5)]
    [InlineData(20)]
    [InlineData(20.01)]
    public void A_cost_is_covered_as_often_as_its_buy_probability_says_whatever_the_record(double cost)
    {
        const int Draws = 20_000;
        var tariff = Strategies.Representative().Create(Binary(), Panel).Post(new Account(Panel).Outlook);
        var random = new SeededRandom(2);
        var menus = Enumerable
            .Range(0, Draws)
            .Select(_ => new Menu(tariff, Draw.Next(random), Panel.MaxPrice, Panel.PriceStep))
            .ToList();

        Assert.All(menus.Take(100), menu => Assert.Equal(menu.Price(Point(0, 1, 0)), menu.Price(Point(1, -3, 2))));
        Statistics.AssertFrequency(
            menus[0].BuyProbability(Point(0, 1, 0), Usd(cost)),
            menus.Count(menu => menu.Ceiling >= Usd(cost)),
            Draws
        );
    }

    [Fact]
    public void Where_sellers_ask_nothing_or_the_max_price_it_learns_to_offer_little_else()
    {
        var buyer = new Buyer(Strategies.Representative(), Binary(), Panel);
        var random = new SeededRandom(3);
        for (int seller = 0; seller < 1_500; seller++)
        {
            buyer.Settle(
                buyer.Post(Draw.Next(random)),
                Point(seller % 2, 1, 0),
                seller % 5 == 0 ? Panel.MaxPrice : Money.Zero
            );
        }

        var menu = buyer.Post(Draw.Next(random)).Menu;
        double aboveTheLowest = menu.BuyProbability(Point(0, 1, 0), Usd(0.02));
        Assert.InRange(aboveTheLowest / menu.BuyProbability(Point(0, 1, 0), Panel.MaxPrice), 1, 1.3);
    }

    [Fact]
    public void A_cap_that_only_some_offers_have_is_part_of_the_true_probability()
    {
        var offers = new OfferTally(Usd(20));
        for (int offer = 0; offer < 100; offer++)
        {
            offers.CountOffer(reach: Usd(offer % 5 == 0 ? 20 : 4), lowestPrice: Money.Zero);
        }

        var trueProbability = offers.TrueProbabilities();

        Assert.Equal(0.5, trueProbability(0.5, Usd(4)));
        Assert.Equal(0.1, trueProbability(0.5, Usd(4.01)));
    }
}
