using CsCheck;

namespace Emptor.Tests.Pricing;

/// <summary>What every strategy must do, on every task.</summary>
public class StrategyChecks
{
    private static readonly Dictionary<string, StrategyFactory> All = new(
        new[]
        {
            Strategies.Adaptive(),
            Strategies.Flat(),
            Strategies.Paper(),
            Strategies.Naive(),
            Strategies.RothSchoenebeck(),
            Strategies.Representative(),
            Strategies.BuyAll(),
        }.ToDictionary(strategy => strategy.Name)
    )
    {
        ["label-blind adaptive"] = Strategies.Adaptive(new() { LabelBlind = true }),
        ["label-blind paper"] = Strategies.Paper(new() { LabelBlind = true }),
    };

    public static MatrixTheoryData<string, string> Cases { get; } = new(All.Keys, ["ill", "stage", "bill"]);

    private static Trial MarketFor(string label, int rows = 600, int number = 0) =>
        new(PeopleData(rows, label), new() { Budgets = [Usd(1)] }, number);

    private static float[] Run(string name, Trial market, Func<Seller, Offer, Seller> arrive, bool peek = false) =>
        Learn(name, market, arrive, peek).Parameters.ToArray();

    private static LinearModel Learn(string name, Trial market, Func<Seller, Offer, Seller> arrive, bool peek = false)
    {
        var random = new SeededRandom(1);
        var buyer = new Buyer(All[name], market.Problem, Budget(30, market.Sellers.Length));
        foreach (var seller in market.Sellers.TakeWhile(_ => buyer.CanPost))
        {
            var offer = buyer.Post(Draw.Next(random));
            var (record, cost) = arrive(seller, offer);
            buyer.Settle(offer, record, cost);
            if (peek)
            {
                buyer.Predict();
                _ = offer.Number % 50 == 0 ? buyer.EstimateError() : null;
            }
        }

        return buyer.Predict();
    }

    [Fact]
    public void Every_built_in_strategy_is_checked() =>
        Assert.Equal(
            typeof(Strategies)
                .GetMethods()
                .Where(method => method.ReturnType == typeof(StrategyFactory))
                .DistinctBy(method => method.Name)
                .Count(),
            All.Values.DistinctBy(s => s.Name).Count()
        );

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_costs_or_late_answers_overspend_and_every_probability_is_valid(string name, string label)
    {
        var market = MarketFor(label, 300);
        Gen.Select(Gen.Int, Gen.Int[1, 4000], Gen.Enum<Payment>(), Gen.OneOf(0, 0.001, 0.3, 1, 2).Array[1, 4])
            .Check(
                input =>
                {
                    var (seed, cents, payment, costs) = input;
                    var random = new SeededRandom(seed);
                    var terms = Budget(cents / 100.0, 150) with { Payment = payment, PriceStep = Usd(0.01) };
                    var buyer = new Buyer(All[name], market.Problem, terms);
                    List<Offer> open = [];
                    while (buyer.CanPost || open.Count > 0)
                    {
                        if (buyer.CanPost && (open.Count == 0 || random.Next(5) < 3))
                        {
                            open.Add(buyer.Post(Draw.Next(random)));
                        }
                        else
                        {
                            var offer = open[random.Next(open.Count)];
                            open.RemoveAll(other => other.Number == offer.Number);
                            var cost = Usd(costs[(offer.Number - 1) * costs.Length / 150]);
                            if (buyer.Settle(offer, market.Sellers[offer.Number - 1].Record, cost) is { } purchase)
                            {
                                Assert.InRange(purchase.BuyProbability, double.Epsilon, 1);
                                Assert.InRange(
                                    purchase.Paid.Major,
                                    cost.Major,
                                    (payment == Payment.AtCost ? purchase.Cost : terms.MaxPrice).Major
                                );
                            }
                        }

                        Assert.True(buyer.Spent + buyer.Reserved <= terms.Budget);
                    }

                    Assert.Equal(Money.Zero, buyer.Reserved);
                    Assert.Equal(market.Problem.Outputs, buyer.Predict().Outputs);
                },
                cases: 40
            );
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_model_owes_nothing_to_refused_records_or_to_being_asked_for(string name, string label)
    {
        var market = MarketFor(label);
        var stranger = new Seller(market.TestRecords[0], Usd(99));
        float[] model = Run(name, market, (seller, _) => seller);
        Assert.Equal(
            model,
            Run(name, market, (seller, offer) => offer.Menu.Price(seller.Record) < seller.Cost ? stranger : seller)
        );
        Assert.Equal(model, Run(name, market, (seller, _) => seller, peek: true));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void It_copes_with_no_data_and_with_one_label_only(string name, string label)
    {
        var market = MarketFor(label);
        Assert.All(Run(name, market, (seller, _) => seller with { Cost = Usd(2) }), weight => Assert.Equal(0, weight));
        var model = Learn(name, market, (seller, _) => seller with { Record = new(seller.Record.Features, 1) });
        Example[] ones = [.. market.TestRecords.Select(record => new Example(record.Features, 1))];
        Assert.InRange(Evaluate(model, ones, market.Problem).Error, 0, 0.05);
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Cases))]
    public void It_learns_and_the_unit_of_money_makes_no_difference(string name, string label)
    {
        var data = PeopleData(2000, label);
        StrategyResult Result(int unit) =>
            Simulator
                .Run(
                    data,
                    new()
                    {
                        Strategies = [All[name]],
                        Budgets = [Usd(100 * unit)],
                        MaxPrice = Usd(unit),
                        Trials = 10,
                    }
                )
                .Results[0];
        StrategyResult small = Result(1),
            large = Result(1000);

        // Guessing errs on a third of the classes or more, and by 970 on the bill.
        Assert.InRange(small.Error.Mean, 0, label == "bill" ? 400 : 0.2);
        Assert.Equal(small.Error.Mean, large.Error.Mean, Statistics.Errors * small.Error.StandardError!.Value);
        Assert.Equal(small.Bought.Mean, large.Bought.Mean, 0.02 * small.Bought.Mean);
        Assert.InRange(small.Spend.Mean, 90, 1000);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Only_adaptive_and_paper_let_the_label_change_a_price(string name, string label)
    {
        var market = MarketFor(label);
        bool depends = false;
        Run(name, market, (seller, offer) =>
        {
            var forged = new Example(seller.Record.Features, seller.Record.Label == 0 ? 1 : 0);
            depends |= offer.Menu.Price(forged) != offer.Menu.Price(seller.Record);
            return seller;
        });
        Assert.Equal(name is "adaptive" or "paper", depends);
    }
}
