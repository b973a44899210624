using CsCheck;

namespace Emptor.Tests.Pricing;

/// <summary>A budget of 10 for three sellers, with a base pay of 2 and a fee of a tenth plus 0.25.</summary>
public class BasePayTests
{
    private static readonly Terms Panel = Budget(10, 3) with
    {
        MaxPrice = Usd(5),
        PriceStep = Usd(0.01),
        BasePay = Usd(2),
        Fee = Fee.Of(0.1m, Usd(0.25), Usd(0.01)),
    };

    private readonly Account _account = new(Panel);

    [Fact]
    public void Base_pay_and_price_are_one_payment_with_one_fixed_fee()
    {
        _account.Reserve(Usd(1));
        _account.Settle(Usd(1), Usd(1));
        _account.Reserve(Usd(1));
        _account.Settle(Usd(1), Money.Zero);

        Assert.Equal(new Bill(BasePay: Usd(4), Prices: Usd(1), Fees: Usd(0.55 + 0.45)), _account.Bill);

        _account.Refund(Usd(1));
        Assert.Equal(new Bill(BasePay: Usd(4), Prices: Money.Zero, Fees: Usd(0.9)), _account.Bill);
    }

    [Fact]
    public void An_offer_that_lapses_costs_nothing_and_gives_its_arrival_back()
    {
        var before = (_account.Free, _account.ArrivalsToCome, _account.Outlook);

        _account.Reserve(Usd(1));
        _account.Lapse(Usd(1));

        Assert.Equal(before, (_account.Free, _account.ArrivalsToCome, _account.Outlook));
    }

    [Fact]
    public void Even_the_greediest_strategy_leaves_every_recruit_their_base_pay() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[1, 300], Gen.Int[0, 5_000], Gen.Int[0, 30])
            .Check(market =>
            {
                var (arrivals, baseCents, spareCents, percent) = market;
                var terms = Panel with
                {
                    Arrivals = arrivals,
                    BasePay = Usd(baseCents / 100.0),
                    Fee = Fee.Of(percent / 100m, Usd(0.1), Usd(0.01)),
                };
                var least = (terms.RecruitCost + terms.Fee.With(terms.PriceStep)).Times(arrivals);
                var buyer = new Buyer(
                    Strategies.Naive(),
                    Binary(),
                    terms with
                    {
                        Budget = least + Usd(spareCents / 100.0),
                    }
                );
                while (buyer.CanPost)
                {
                    var offer = buyer.Post(new Draw(1, 1));
                    Assert.NotEqual(Money.Zero, offer.Menu.Ceiling);
                    buyer.Settle(offer, Point(1, 0, 1), Money.Zero);
                }

                Assert.Equal(terms.BasePay.Times(arrivals), buyer.Account.Bill.BasePay);
                Assert.True(buyer.Spent <= buyer.Terms.Budget);
            });

    [Fact]
    public void A_budget_that_cannot_pay_every_recruit_is_refused()
    {
        var error = Assert.Throws<InputException>((Panel with { Arrivals = 5 }).Validate);
        Assert.Contains("for 4 sellers, not for 5", error.Message);
    }
}
