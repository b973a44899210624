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
}
