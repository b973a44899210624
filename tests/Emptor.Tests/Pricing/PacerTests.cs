namespace Emptor.Tests.Pricing;

public class PacerTests
{
    private static readonly Terms Study = Budget(500, 135) with
    {
        MaxPrice = Usd(20),
        PriceStep = Usd(0.01),
        SharesFreeMoney = true,
        EveryOfferCanPay = true,
    };

    public static TheoryData<string> StrategyNames { get; } =
    ["adaptive", "flat", "paper", "naive", "roth-schoenebeck"];

    [Theory]
    [MemberData(nameof(StrategyNames))]
    public void A_burst_that_nobody_answers_gives_everyone_an_offer_that_can_pay(string name)
    {
        var random = new SeededRandom(1);
        var buyer = new Buyer(Strategies.All(labelBlind: false).Single(one => one.Name == name), Binary(), Study);

        var ceilings = Enumerable.Range(0, 70).Select(_ => buyer.Post(Draw.Next(random)).Menu.Ceiling).ToList();

        Assert.True(ceilings.Min() > Money.Zero && buyer.Reserved <= Study.Budget);
    }

    [Fact]
    public void An_offer_that_is_alone_has_the_full_cap()
    {
        var buyer = new Buyer(Strategies.Naive(), Binary(), Study);
        var burst = Enumerable.Range(0, 40).Select(_ => buyer.Post(new Draw(1, 1))).ToList();
        Assert.True(burst[^1].Menu.Cap < Usd(5));

        burst.ForEach(offer => buyer.Decline(offer));

        Assert.Equal(Study.MaxPrice, buyer.Post(new Draw(1, 1)).Menu.Cap);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(800)]
    public void By_half_time_the_forecast_follows_the_rate_and_not_the_plan(int planned)
    {
        // Two hundred come at an even rate, so a hundred are left. The forecast errs on the low side by design.
        var forecast = new ArrivalForecast();
        for (int seller = 0; seller < 100; seller++)
        {
            forecast.CountArrival(seller / 200.0, deadline: 1, planned - seller);
        }

        Assert.InRange(forecast.ToCome(0.5, deadline: 1, planned - 100), 60, 100);
    }

    [Fact]
    public void The_rush_of_the_first_minutes_does_not_foretell_many_more_than_the_plan()
    {
        var forecast = new ArrivalForecast();
        for (int seller = 0; seller < 70; seller++)
        {
            forecast.CountArrival(seller / 7_000.0, deadline: 1, 135 - seller);
        }

        Assert.InRange(forecast.ToCome(0.01, deadline: 1, 65), 65, 75);
    }

    [Fact]
    public void A_warm_start_informs_the_first_menu_and_the_kept_model()
    {
        var random = new SeededRandom(1);
        var problem = Binary() with { WarmStart = [.. Enumerable.Range(0, 200).Select(_ => RandomPoint(random))] };
        var buyer = new Buyer(Strategies.Adaptive(), problem, Budget(5, 1_000));

        var menu = buyer.Post(new Draw(1, 1)).Menu;

        Assert.True(menu.Price(Point(1, 0.7f, -0.69f)) > menu.Price(Point(1, 0.7f, 0.7f)).Times(2));
        Example[] tests = [.. Enumerable.Range(0, 500).Select(_ => RandomPoint(random))];
        Assert.InRange(Evaluate(buyer.Predict(), tests, problem).Error, 0, 0.05);
        Assert.Equal((0, Money.Zero), (buyer.Bought, buyer.Spent));
    }
}
