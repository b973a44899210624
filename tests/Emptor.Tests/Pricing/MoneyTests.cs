using System.Text.Json;

namespace Emptor.Tests.Pricing;

public class MoneyTests
{
    [Fact]
    public void Sums_are_exact_and_overflow_is_an_error()
    {
        Assert.Equal("0.3", (Money.FromMajor(0.1m) + Money.FromMajor(0.2m)).ToString());
        Assert.Throws<OverflowException>(() => Money.FromMicros(long.MaxValue) + Money.FromMicros(1));
        Assert.Throws<OverflowException>(() => Money.FromMicros(long.MinValue) - Money.FromMicros(1));
    }

    [Fact]
    public void An_amount_is_never_rounded_silently()
    {
        Assert.Throws<InputException>(() => Money.FromMajor(0.0000001m));
        Assert.Throws<InputException>(() => Money.FromMajor(1e13m));
    }

    [Fact]
    public void A_cost_in_cents_is_covered_by_itself()
    {
        Assert.All(Enumerable.Range(0, 10_000), cents =>
            Assert.Equal(cents * 10_000L, Money.Covering(cents / 100.0).Micros)
        );
        Assert.Equal(1, Money.Covering(1e-9).Micros);
    }

    [Fact]
    public void Json_gives_an_amount_exactly_or_not_at_all()
    {
        Assert.Equal(Money.FromMicros(1_000_001), JsonSerializer.Deserialize<Money>("1.000001"));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Money>("1.0000001"));
    }

    [Fact]
    public void The_lesser_and_the_greater_are_the_same_in_either_order()
    {
        Assert.Equal([Usd(1), Usd(1)], [Money.Min(Usd(1), Usd(2)), Money.Min(Usd(2), Usd(1))]);
        Assert.Equal([Usd(2), Usd(2)], [Money.Max(Usd(1), Usd(2)), Money.Max(Usd(2), Usd(1))]);
    }

    [Fact]
    public void No_amount_covers_a_negative_cost() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Money.Covering(-0.01));
}
