namespace Emptor.Pricing;

/// <summary>What a payment platform charges on top of each price. The default value charges nothing.</summary>
/// <param name="RateMillionths">The share of the price, in millionths.</param>
/// <param name="Fixed">The amount for each payment, whatever its size.</param>
/// <param name="Unit">The currency's smallest coin, which a fee is rounded up to.</param>
internal readonly record struct Fee(long RateMillionths, Money Fixed, Money Unit)
{
    public bool IsFree => RateMillionths == 0 && Fixed == Money.Zero;

    public static Fee Of(decimal rate, Money fixedAmount, Money unit) =>
        new((long)(rate * Money.MicrosPerMajor), fixedAmount, unit);

    /// <summary>The fee on one price. A price of zero makes no payment, and so has none.</summary>
    public Money On(Money price) => IsFree || price == Money.Zero ? Money.Zero : Charge(price);

    public Money With(Money price) => price + On(price);

    /// <summary>The highest multiple of the step that, with its fee, stays within an amount.</summary>
    public Money PriceWithin(Money amount, Money step)
    {
        long low = IsFree ? amount.Micros / step.Micros : 0,
            high = amount.Micros / step.Micros;
        while (low < high)
        {
            long middle = high - ((high - low) / 2);
            (low, high) = With(Money.FromMicros(middle * step.Micros)) <= amount ? (middle, high) : (low, middle - 1);
        }

        return Money.FromMicros(low * step.Micros);
    }

    private Money Charge(Money price)
    {
        var exact = ((Int128)price.Micros * RateMillionths) + ((Int128)Fixed.Micros * Money.MicrosPerMajor);
        var unit = (Int128)Unit.Micros * Money.MicrosPerMajor;
        return Money.FromMicros(checked((long)((exact + unit - 1) / unit) * Unit.Micros));
    }
}
