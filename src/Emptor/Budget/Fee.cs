namespace Emptor.Pricing;

/// <summary>What a payment platform charges on top of each payment. The default value charges nothing.</summary>
/// <param name="RateMillionths">The share of the price, in millionths.</param>
/// <param name="Fixed">The amount for each payment, whatever its size.</param>
/// <param name="Unit">The currency's smallest coin, which a fee is rounded up to.</param>
internal readonly record struct Fee(long RateMillionths, Money Fixed, Money Unit)
{
    /// <summary>What every seller gets besides a price. The two are one payment, with one fixed fee.</summary>
    public Money BasePay { get; init; }

    public Money OnBasePay => IsFree || BasePay == Money.Zero ? Money.Zero : Charge(BasePay);

    public bool IsFree => RateMillionths == 0 && Fixed == Money.Zero;

    /// <summary>Whether a number is a share from 0 to 1, in whole millionths.</summary>
    public static bool IsRate(decimal rate) => rate is >= 0 and <= 1 && Money.CanRepresent(rate);

    public static Fee Of(decimal rate, Money fixedAmount, Money unit) =>
        new((long)(rate * Money.MicrosPerMajor), fixedAmount, unit);

    /// <summary>What one price adds to the fee on its seller's payment. A price of zero adds nothing.</summary>
    public Money On(Money price) => IsFree || price == Money.Zero ? Money.Zero : Charge(BasePay + price) - OnBasePay;

    public Money With(Money price) => price + On(price);

    /// <summary>What a price adds to the fee on a payment that already holds an amount.</summary>
    public Money OnTop(Money earlier, Money price) => On(earlier + price) - On(earlier);

    /// <summary>The fee on an amount that is a payment of its own, with no base pay.</summary>
    public Money OnItsOwn(Money amount) => IsFree ? Money.Zero : Charge(amount);

    /// <summary>The highest multiple of the step that, with its fee, stays within an amount.</summary>
    public Money PriceWithin(Money amount, Money step)
    {
        long mostSteps = amount.Micros / step.Micros;
        if (IsFree)
        {
            return Money.FromMicros(mostSteps * step.Micros);
        }

        // A fee is rounded up, so there is no exact formula. Bisect the number of steps.
        long low = 0;
        long high = mostSteps;
        while (low < high)
        {
            long middle = high - ((high - low) / 2);
            var price = Money.FromMicros(middle * step.Micros);
            if (With(price) <= amount)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return Money.FromMicros(low * step.Micros);
    }

    private Money Charge(Money price)
    {
        // These three are in millionths of a micro, so that nothing is rounded before the end.
        var proportionalPart = (Int128)price.Micros * RateMillionths;
        var fixedPart = (Int128)Fixed.Micros * Money.MicrosPerMajor;
        var coin = (Int128)Unit.Micros * Money.MicrosPerMajor;

        var coinsRoundedUp = (proportionalPart + fixedPart + coin - 1) / coin;
        return Money.FromMicros(checked((long)coinsRoundedUp * Unit.Micros));
    }
}
