using CsCheck;

namespace Emptor.Tests.Pricing;

public class BuyerTests
{
    private static readonly Example Any = Point(1, 0.6f, 0.8f);

    private static ScriptedStrategy Offering(double price) => new(() => new Tariff(new Lottery(price, 0)));

    [Fact]
    public void A_strategy_sees_a_record_and_its_cost_only_once_it_has_paid()
    {
        var strategy = Offering(0.5);
        var buyer = strategy.Under(Budget(10, 3) with { PriceStep = Usd(0.01) });
        Assert.Null(buyer.Settle(buyer.Post(default), Any, Usd(0.500001)));
        buyer.Decline(buyer.Post(default));
        Assert.Equal((2, 0, Money.Zero), (strategy.Refusals, strategy.Purchases.Count, buyer.Spent));

        var purchase = buyer.Settle(buyer.Post(default), Any, Usd(0.491));
        Assert.Same(purchase, Assert.Single(strategy.Purchases));
        Assert.Equal((Usd(0.5), Usd(0.5), Usd(0.5)), (purchase.Cost, purchase.Paid, buyer.Spent));
        Assert.False(buyer.CanPost);
    }

    [Theory]
    [InlineData(Payment.Posted, 0.25, 0.25)]
    [InlineData(Payment.Posted, 0.101, 0.25)]
    [InlineData(Payment.AtCost, 0.101, 0.11)]
    [InlineData(Payment.Posted, 0.250001, null)]
    public void A_record_sells_if_its_own_price_covers_its_cost(Payment payment, double cost, double? paid)
    {
        // The record's worth is a quarter, so its price is well below the menu's ceiling.
        var strategy = new ScriptedStrategy(() => new Tariff(new Lottery(1, 0, new NormWorth(1))));
        var buyer = strategy.Under(Budget(10, 1) with { PriceStep = Usd(0.01), Payment = payment });

        var purchase = buyer.Settle(buyer.Post(default), Point(1, 0.5f, 0), Usd(cost));

        Assert.Equal(paid, purchase?.Paid.ToDouble());
        Assert.Equal((Usd(paid ?? 0), paid is null ? 0 : 1), (buyer.Spent, buyer.Bought));
    }

    [Theory]
    [InlineData(BudgetRule.Hard, false, false)]
    [InlineData(BudgetRule.Hard, true, false)]
    [InlineData(BudgetRule.InExpectation, false, false)]
    [InlineData(BudgetRule.InExpectation, true, true)]
    public void The_last_coin_is_offered_and_only_a_plan_on_average_goes_on(BudgetRule rule, bool plans, bool goesOn)
    {
        var strategy = new StrategyFactory("scripted", (_, _) => Offering(0.01)) { PlansOnAverage = plans };
        var buyer = new Buyer(strategy, Binary(), Budget(0.01, 5) with { PriceStep = Usd(0.01), Rule = rule });

        Assert.NotNull(buyer.Settle(buyer.Post(default), Any, cost: Usd(0.01)));

        Assert.Equal(goesOn, buyer.CanPost);
        Assert.Equal(goesOn, Record.Exception(() => buyer.Post(default)) is null);
    }

    [Fact]
    public void Terms_are_valid_up_to_their_limits_and_no_further()
    {
        var largest = new Terms { Budget = Money.Limit, Arrivals = 1 };

        Assert.True(Offering(1).Under(largest).CanPost);
        Assert.Throws<InputException>(() => Offering(1).Under(largest with { Budget = Money.Limit + Usd(0.01) }));
        Assert.Throws<InputException>(() => Offering(1).Under(largest with { PriceStep = Money.Zero }));
    }

    [Fact]
    public void The_cap_is_the_money_that_is_neither_spent_nor_reserved()
    {
        var strategy = Offering(1);
        var buyer = strategy.Under(Budget(2.5, 10));
        Offer[] offers = [.. Enumerable.Range(0, 3).Select(_ => buyer.Post(default))];
        Assert.Equal([1, 1, 0.5], offers.Select(offer => offer.Menu.Cap.ToDouble()));
        Assert.Equal((false, true, 3), (buyer.CanPost, buyer.IsCrowded, buyer.OpenOffers));

        buyer.Decline(offers[1]);
        buyer.Settle(offers[2], Any, Money.Zero);
        Assert.Equal(Usd(1), buyer.Post(default).Menu.Cap);
        Assert.Equal(
            new Outlook
            {
                MoneyLeft = Usd(2),
                ArrivalsLeft = 8,
                OpenOffers = 1,
            },
            strategy.Outlooks[^1]
        );
    }

    [Fact]
    public void A_bounded_worth_lets_thousands_of_offers_stay_open_on_a_small_budget()
    {
        var random = new SeededRandom(1);
        var buyer = new ScriptedStrategy(() => new Tariff(new Lottery(1e-6, 2, new NormWorth(4)))).Under(
            Budget(40, 5000)
        );
        Assert.All(Enumerable.Range(0, 5000), _ => Assert.Equal(Usd(1), buyer.Post(Draw.Next(random)).Menu.Cap));
    }

    [Fact]
    public void An_offer_is_settled_once_and_only_by_its_own_buyer()
    {
        Buyer buyer = Offering(1).Under(Budget(10, 10)),
            other = Offering(1).Under(Budget(10, 10));
        var offer = buyer.Post(default);
        other.Post(default);
        Assert.Throws<InvalidOperationException>(() => other.Settle(offer, Any, Money.Zero));
        buyer.Settle(offer, Any, Money.Zero);
        buyer.Post(default);
        Assert.Throws<InvalidOperationException>(() => buyer.Settle(offer, Any, Money.Zero));
        Assert.Throws<InvalidOperationException>(() => buyer.Decline(offer));
        Assert.Throws<InvalidOperationException>(() => buyer.Decline(default));
        Assert.Equal((Usd(1), Usd(1), Money.Zero), (buyer.Spent, buyer.Reserved, other.Spent));
    }

    [Fact]
    public void A_bad_answer_costs_nothing_and_leaves_the_offer_open()
    {
        var buyer = Offering(1).Under(Budget(10, 10), Binary() with { MaxNorm = 2 });
        var offer = buyer.Post(default);
        Assert.All([Point(2, 0, 0), Point(0.5, 0, 0), Point(double.NaN, 0, 0), Point(1, 0), Point(1, 3, 0)], record =>
            Assert.Throws<InputException>(() => buyer.Settle(offer, record, Money.Zero))
        );
        Assert.Throws<InputException>(() => buyer.Settle(offer, Any, Usd(-1)));
        Assert.Throws<InputException>(() => offer.Menu.Price(Point(7, 0, 0)));
        Assert.Throws<InputException>(() => offer.Menu.BuyProbability(Any, Usd(-1)));
        Assert.Equal(Money.Zero, buyer.Spent);
        Assert.NotNull(buyer.Settle(offer, Any, Money.Zero));
    }

    [Fact]
    public void A_seller_is_owed_the_price_even_if_the_strategy_fails_on_their_record()
    {
        var problem = new LearningProblem { Task = TaskKind.Regression, Dimension = 1 };
        var diverging = Strategies.Naive(p => new FollowTheRegularizedLeader(
            p,
            Loss.Squared(1),
            Regularizer.Euclidean,
            1e38
        ));
        var buyer = new Buyer(diverging, problem, Budget(5, 5));
        Assert.Equal(Usd(1), buyer.Settle(buyer.Post(default), Point(1, 9), Money.Zero).Paid);
        Assert.Contains("diverged", Assert.Throws<InputException>(() => buyer.Post(default)).Message);
        Assert.Throws<InputException>(buyer.Predict);
    }

    [Fact]
    public void No_tariffs_costs_or_late_answers_overspend()
    {
        var level = Gen.OneOf(Gen.Double[0, 3], Gen.Const(double.PositiveInfinity));
        var step = Gen.Select(Gen.Int[0, 3], Gen.Int[0, 50], Gen.Int[0, 120], level, Gen.Double[1e-6, 1]);
        Gen.Select(Gen.Int[1, 900], Gen.OneOf(1e-6, 0.01, 0.25), step.Array[1, 150])
            .Check(
                input =>
                {
                    var (cents, priceStep, steps) = input;
                    Tariff next = default;
                    var terms = Budget(cents / 100.0, 100) with { PriceStep = Usd(priceStep) };
                    var buyer = new ScriptedStrategy(() => next).Under(terms);
                    List<Offer> open = [];
                    var paid = Money.Zero;
                    foreach (var (action, pick, cost, price, u) in steps)
                    {
                        if (action < 2 && buyer.CanPost)
                        {
                            // The worth understates its maximum for some records, which must not breach the
                            // reservation.
                            next = new Tariff(
                                new Lottery(price, pick % 3, new NormWorth(0.5)),
                                floor: new Lottery(u / 9, 0.15)
                            );
                            open.Add(buyer.Post(new Draw(u, u)));
                        }
                        else if (open.Count > 0)
                        {
                            paid += buyer
                                .Settle(open[pick % open.Count], Point(1, pick / 25f, 0), Usd(cost / 100.0))
                                ?.Paid
                                ?? Money.Zero;
                            open.RemoveAt(pick % open.Count);
                        }

                        Assert.Equal(paid, buyer.Spent);
                        Assert.Equal(open.Sum(offer => offer.Menu.Ceiling.Micros), buyer.Reserved.Micros);
                        Assert.True(buyer.Spent + buyer.Reserved <= terms.Budget);
                    }
                },
                cases: 2000
            );
    }

    [Fact]
    public void Bad_terms_are_refused_by_name()
    {
        Refused("Budget", Budget(-1, 10));
        Refused("Arrivals", Budget(1, 0));
        Refused("MaxPrice", Budget(1, 10) with { MaxPrice = Money.Zero });
        Refused("PriceStep", Budget(1, 10) with { PriceStep = Usd(0.3) });

        static void Refused(string setting, Terms terms) =>
            Assert.Equal(setting, Assert.Throws<InputException>(() => Offering(1).Under(terms)).Setting);
    }
}
