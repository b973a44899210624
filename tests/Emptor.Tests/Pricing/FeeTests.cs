using CsCheck;

namespace Emptor.Tests.Pricing;

public class FeeTests
{
    private static readonly Money Cent = Usd(0.01);

    [Theory]
    [InlineData(0.02, 0, 10, 0.20)]
    [InlineData(0.02, 0, 10.01, 0.21)]
    [InlineData(0, 0.30, 5, 0.30)]
    [InlineData(0.029, 0.30, 10, 0.59)]
    [InlineData(0.029, 0.30, 0.01, 0.31)]
    [InlineData(0.029, 0.30, 0, 0)]
    [InlineData(0, 0, 10, 0)]
    public void A_fee_is_rounded_up_to_a_coin_and_no_payment_has_none(
        double rate,
        double each,
        double price,
        double due
    )
    {
        var fee = Fee.Of((decimal)rate, Usd(each), Cent);

        Assert.Equal(Usd(due), fee.On(Usd(price)));
        Assert.Equal(Usd(price) + Usd(due), fee.With(Usd(price)));
    }

    [Fact]
    public void The_price_within_an_amount_is_the_highest_step_that_fits_with_its_fee() =>
        Gen.Select(Gen.Int[0, 40], Gen.Int[0, 3], Gen.Int[0, 500], Gen.Int[1, 5])
            .Check(input =>
            {
                var (percent, fixedCents, amountCents, stepCents) = input;
                var fee = Fee.Of(percent / 100m, Cents(fixedCents), Cent);
                var steps = Enumerable.Range(0, amountCents + 1).Select(count => Cents(count * stepCents));

                var highest = steps.Last(price => fee.With(price) <= Cents(amountCents));

                Assert.Equal(highest, fee.PriceWithin(Cents(amountCents), Cents(stepCents)));
            });

    [Fact]
    public void Without_a_fee_the_price_within_an_amount_is_that_rounded_down() =>
        Assert.Equal(Usd(1.25), default(Fee).PriceWithin(Usd(1.29), Usd(0.05)));

    private static Money Cents(int cents) => Money.FromMajor(cents / 100m);
}
