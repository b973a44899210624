namespace Emptor.Tests.Pricing;

/// <summary>A budget of 5 for three sellers, with a max price of 2 and a fee of a tenth.</summary>
public class AccountTests
{
    private static readonly Terms WithFee = Budget(5, 3) with
    {
        MaxPrice = Usd(2),
        PriceStep = Usd(0.01),
        Fee = Fee.Of(0.1m, Money.Zero, Usd(0.01)),
    };

    private readonly Account _account = new(WithFee);

    [Fact]
    public void A_fee_is_reserved_spent_and_refunded_with_its_price()
    {
        _account.Reserve(Usd(2));
        Assert.Equal(new Balance(Usd(0), Usd(0), Reserved: Usd(2.2), Offers: 1, OpenOffers: 1), _account.Balance);

        _account.Settle(Usd(2), Usd(1));
        Assert.Equal(new Balance(Usd(1.1), Fees: Usd(0.1), Usd(0), Offers: 1, OpenOffers: 0), _account.Balance);

        _account.Refund(Usd(1));
        _account.Refund(Money.Zero);
        Assert.Equal(new Balance(Usd(0), Usd(0), Usd(0), Offers: 1, OpenOffers: 0), _account.Balance);
    }

    [Fact]
    public void The_cap_leaves_room_for_the_fee_and_only_reservations_crowd()
    {
        _account.Reserve(Usd(2));
        Assert.Equal((Usd(2), false), (_account.Cap, _account.IsCrowded));

        _account.Reserve(Usd(2));
        Assert.Equal((Usd(0.54), true), (_account.Cap, _account.IsCrowded));

        _account.Settle(Usd(2), Usd(2));
        _account.Settle(Usd(2), Usd(2));
        Assert.Equal((Usd(0.54), false), (_account.Cap, _account.IsCrowded));
    }

    [Fact]
    public void Free_money_that_just_covers_the_max_price_is_not_crowded()
    {
        var account = new Account(WithFee with { Budget = Usd(4.4) });

        account.Reserve(Usd(2));

        Assert.False(account.IsCrowded);
    }

    [Fact]
    public void A_strategy_is_told_of_the_money_that_would_reach_sellers()
    {
        _account.Reserve(Usd(2));
        _account.Settle(Usd(2), Usd(1));

        Assert.Equal(3.9 / 1.1, _account.Outlook.MoneyLeft.ToDouble(), tolerance: 2e-6);
    }

    [Fact]
    public void An_offer_cannot_reserve_more_than_the_cap_or_come_after_the_last_arrival()
    {
        AssertRefused(() => _account.Reserve(Usd(2.01)));
        AssertRefused(() => _account.Reserve(Usd(-0.01)));
        AssertRefused(() => _account.CountRefusals(-1));

        _account.CountRefusals(0);
        _account.CountRefusals(1);
        AssertRefused(() => _account.CountRefusals(3));

        _account.CountRefusals(2);
        AssertRefused(() => _account.Reserve(Money.Zero));
    }

    [Fact]
    public void A_sale_cannot_pay_more_than_its_own_offer_reserved()
    {
        AssertRefused(() => _account.Settle(Money.Zero, Money.Zero));

        _account.Reserve(Usd(1));
        AssertRefused(() => _account.Settle(Usd(1), Usd(1.01)));
        AssertRefused(() => _account.Settle(Usd(1), Usd(-0.01)));
        AssertRefused(() => _account.Settle(Usd(2), Usd(2)));
    }

    [Fact]
    public void A_refund_cannot_exceed_what_was_spent()
    {
        _account.Reserve(Usd(1));
        _account.Settle(Usd(1), Usd(1));

        AssertRefused(() => _account.Refund(Usd(1.01)));
        AssertRefused(() => _account.Refund(Usd(-0.01)));
    }

    [Fact]
    public void A_top_up_raises_either_total_and_lowers_neither()
    {
        AssertRefused(() => _account.TopUp(Usd(4.99), arrivals: 9));
        AssertRefused(() => _account.TopUp(Usd(9), arrivals: 2));

        _account.TopUp(Usd(6), arrivals: 3);
        _account.TopUp(Usd(6), arrivals: 4);

        Assert.Equal((Usd(6), 4), (_account.Free, _account.Outlook.ArrivalsLeft));
    }

    [Fact]
    public void Under_the_paper_s_rule_the_cap_is_always_the_max_price() =>
        Assert.Equal(Usd(1), new Account(Budget(0.5, 3) with { Rule = BudgetRule.InExpectation }).Cap);

    private void AssertRefused(Action change)
    {
        var before = (_account.Balance, _account.Terms);
        Assert.Throws<InvalidOperationException>(change);
        Assert.Equal(before, (_account.Balance, _account.Terms));
    }
}
