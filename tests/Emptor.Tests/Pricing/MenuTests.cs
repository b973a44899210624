using CsCheck;

namespace Emptor.Tests.Pricing;

public class MenuTests
{
    private const int Draws = 100_000;
    private const double K = 4;

    private static Tariff Papers => new(new Lottery(1 / (K * K), 2, new NormWorth()));

    private static IEnumerable<Menu> Menus(Tariff tariff, double cap = 1, double step = 1e-6)
    {
        var random = new SeededRandom(1);
        return Enumerable.Range(0, Draws).Select(_ => new Menu(tariff, Draw.Next(random), Usd(cap), Usd(step)));
    }

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(2, 1)]
    [InlineData(2, 9)]
    public void Prices_follow_the_paper_s_distribution(float delta, double cap)
    {
        double[] prices = [.. Menus(Papers, cap).Select(menu => menu.Price(Point(1, delta, 0)).ToDouble()).Order()];

        // Below the cap the CDF is 1 − Δ/(K√π). By Dvoretzky, Kiefer and Wolfowitz a gap this wide has a chance of
        // 1e-4.
        double gap = prices
            .Index()
            .Where(price => price.Item < cap)
            .Max(price => Math.Abs(1 - (delta / (K * Math.Sqrt(price.Item))) - ((price.Index + 1.0) / Draws)));
        Assert.InRange(gap, 0, Math.Sqrt(Math.Log(2 / 1e-4) / (2 * Draws)));
        Assert.Equal(delta * delta / (K * K), prices[0], 1e-4);
        Statistics.AssertFrequency(delta / (K * Math.Sqrt(cap)), prices.Count(price => price == cap), Draws);
    }

    [Theory]
    [InlineData(0.3, 1, 1e-6, false)]
    [InlineData(0, 1, 1e-6, false)]
    [InlineData(0.01, 1, 1e-6, false)]
    [InlineData(1, 1, 1e-6, false)]
    [InlineData(0.11, 1, 0.1, false)]
    [InlineData(0.41, 0.45, 0.1, false)]
    [InlineData(0.6, 0.5, 1e-6, false)]
    [InlineData(0.12, 1, 0.01, true)]
    [InlineData(0.1, 1, 0.05, true)]
    public void The_buy_probability_is_the_frequency_of_purchase(double cost, double cap, double step, bool floor)
    {
        var tariff = new Tariff(Papers.Main, floor: floor ? new Lottery(0.09, 0.15) : default);
        var record = Point(1, 0.6f, 0.8f);
        var menus = Menus(tariff, cap, step).ToList();
        double probability = Assert.Single(menus.Select(menu => menu.BuyProbability(record, Usd(cost))).Distinct());
        Statistics.AssertFrequency(probability, menus.Count(menu => menu.Price(record) >= Usd(cost)), Draws);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void Nothing_sells_below_the_min_price_and_the_buy_probability_stays_exact(double cost)
    {
        var random = new SeededRandom(1);
        var record = Point(1, 0.6f, 0.8f);
        var menus = Enumerable
            .Range(0, Draws)
            .Select(_ => new Menu(Papers, Draw.Next(random), Usd(1), Usd(0.01), minPrice: Usd(0.5)))
            .ToList();

        var sales = menus.Select(menu => menu.Sell(record, Usd(cost), Payment.AtCost)).OfType<Purchase>().ToList();

        Assert.Equal([Usd(Math.Max(0.5, cost))], sales.Select(sale => sale.Paid).Distinct());
        Assert.DoesNotContain(menus, menu => menu.Price(record).ToDouble() is > 0 and < 0.5);
        Statistics.AssertFrequency(sales[0].BuyProbability, sales.Count, Draws);
    }

    [Fact]
    public void The_buy_probability_is_the_paper_s_formula() =>
        Assert.Equal(2 / (K * Math.Sqrt(0.64)), Menus(Papers).First().BuyProbability(Point(1, 2, 0), Usd(0.64)), 1e-12);

    [Theory]
    [InlineData(1, 0.5, 1)]
    [InlineData(1, 0.01, 1)]
    [InlineData(2, 3, 5)]
    [InlineData(8, 0.5, 1)]
    public void Mean_spend_matches_the_closed_form(float delta, double cost, double cap)
    {
        double lowest = delta * delta / (K * K);
        double expected = lowest >= cap ? cap : delta / K * ((2 * Math.Sqrt(cap)) - Math.Sqrt(Math.Max(cost, lowest)));
        Statistics.AssertMean(
            expected,
            Menus(Papers, cap).Select(menu => menu.Price(Point(1, delta, 0)).ToDouble()).Select(p => p >= cost ? p : 0)
        );
    }

    [Fact]
    public void A_fixed_price_in_cents_is_not_rounded_away() => Assert.All(Enumerable.Range(1, 1000), cents =>
        {
            var menu = new Menu(new Tariff(new Lottery(cents / 100.0, 0)), default, Usd(10), Usd(0.01));
            Assert.Equal(Usd(cents / 100.0), menu.Price(Point(1, 1)));
            Assert.Equal(1, menu.BuyProbability(Point(1, 1), Usd(cents / 100.0)));
        });

    [Fact]
    public void No_record_is_priced_above_the_ceiling_and_a_sale_always_has_a_chance() =>
        Gen.Select(
                Gen.Double[0, 2],
                Gen.Double[0, 3],
                Gen.Double[1e-9, 1],
                Gen.Float[0, 3],
                Gen.OneOf(1e-6, 0.01, 0.25)
            )
            .Check(
                input =>
                {
                    var (level, tail, u, norm, step) = input;
                    var menu = new Menu(
                        new Tariff(new Lottery(level, tail, new NormWorth(4))),
                        new Draw(u, 1),
                        Usd(2.6),
                        Usd(step)
                    );
                    var price = menu.Price(Point(1, norm));
                    Assert.True(price <= menu.Ceiling && menu.Ceiling <= menu.Cap && menu.Cap <= Usd(2.6));
                    Assert.Equal(0, price.Micros % Usd(step).Micros);
                    Assert.InRange(menu.BuyProbability(Point(1, norm), price), double.Epsilon, 1);
                },
                cases: 5000
            );
}
