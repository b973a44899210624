using System.Diagnostics.CodeAnalysis;
using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// The paper's pricing function πₜ: a price for every possible record, fixed before the seller's record is known.
/// Immutable, so a seller can price their own record and show it to nobody.
/// </summary>
/// <remarks>
/// Prices round down to the price step and costs round up to it, here and nowhere else. So a sale happens exactly
/// when the unrounded price reaches the rounded cost, and <see cref="BuyProbability(in Example, Money)"/> is exact.
/// </remarks>
public readonly struct Menu
{
    private readonly Tariff _tariff;
    private readonly long _step;
    private readonly LearningProblem? _problem;

    internal Menu(
        in Tariff tariff,
        Draw draw,
        Money cap,
        Money step,
        LearningProblem? problem = null,
        Money minPrice = default
    )
    {
        MinPrice = minPrice;
        _tariff = tariff;
        _step = step.Micros;
        _problem = problem;
        Draw = draw;
        Cap = RoundDown(cap.Micros);
        Ceiling = tariff.IsCap ? Cap : Price(new Worths(tariff.Main.MaxWorth, tariff.Floor.MaxWorth));
    }

    /// <summary>The distribution that the prices were drawn from.</summary>
    [UnscopedRef]
    public ref readonly Tariff Tariff => ref _tariff;

    /// <summary>The random numbers that were drawn.</summary>
    public Draw Draw { get; }

    /// <summary>
    /// The limit on any price, set before the draw: the max price, or the free money if that is less.
    /// </summary>
    public Money Cap { get; }

    /// <summary>The most that this menu pays for any record, which is what its offer reserves.</summary>
    public Money Ceiling { get; }

    /// <summary>A record whose price would be lower than this gets no offer, and cannot be sold.</summary>
    public Money MinPrice { get; }

    /// <summary>The highest cost that had a chance of being covered, before the draw.</summary>
    internal Money Reach => Round(Math.Max(_tariff.Main.HighestPriceInMicros(), _tariff.Floor.HighestPriceInMicros()));

    /// <summary>The price of a record, or zero if it would be below <see cref="MinPrice"/>.</summary>
    /// <exception cref="InputException">The record does not fit the problem.</exception>
    public Money Price(in Example record)
    {
        Check(record, Money.Zero);
        return Price(_tariff.Appraise(record));
    }

    /// <summary>
    /// The chance over the draws, q in the paper, that a record's price is at least the seller's cost.
    /// </summary>
    /// <exception cref="InputException">The record does not fit the problem, or the cost is negative.</exception>
    public double BuyProbability(in Example record, Money cost)
    {
        Check(record, cost);
        return BuyProbability(_tariff.Appraise(record), cost);
    }

    /// <summary>The sale of a record, or null if its price does not cover the cost. It moves no money.</summary>
    internal Purchase? Sell(in Example record, Money cost, Payment payment)
    {
        Check(record, cost);

        // Above the ceiling no record sells, and scoring this one would change nothing.
        if (cost > Ceiling)
        {
            return null;
        }

        var worths = _tariff.Appraise(record);
        var price = _tariff.IsCap ? Cap : Price(worths);
        var roundedCost = RoundUp(cost);
        if (cost > price || MinPrice > price)
        {
            return null;
        }

        var paid = payment == Payment.AtCost ? Money.Max(roundedCost, MinPrice) : price;
        return new Purchase(this, record, worths, roundedCost, paid);
    }

    internal Money Price(Worths worths)
    {
        double main = _tariff.Main.PriceInMicros(worths.Main, Draw.Main);
        double floor = _tariff.Floor.PriceInMicros(worths.Floor, Draw.Floor);
        var price = Round(Math.Max(main, floor));
        return price >= MinPrice ? price : Money.Zero;
    }

    /// <summary>A lottery's price, capped and rounded down.</summary>
    internal Money Round(double micros) => micros >= Cap.Micros ? Cap : RoundDown((long)micros);

    internal double BuyProbability(Worths worths, Money cost)
    {
        var leastPrice = Money.Max(cost, MinPrice);
        if (leastPrice > Cap)
        {
            return 0;
        }

        if (_tariff.IsCap)
        {
            return 1;
        }

        // The lotteries are independent, and either one's price is enough for a sale.
        var rounded = RoundUp(leastPrice);
        double main = _tariff.Main.BuyProbability(worths.Main, rounded);
        double floor = _tariff.Floor.BuyProbability(worths.Floor, rounded);
        return main + (floor * (1 - main));
    }

    internal Money RoundUp(Money cost) => RoundDown(checked(cost.Micros + _step - 1));

    private void Check(in Example record, Money cost)
    {
        _problem?.Check(record);
        if (cost < Money.Zero)
        {
            throw new InputException($"The cost is {cost}, but it cannot be negative.");
        }
    }

    private Money RoundDown(long micros) => Money.FromMicros(_step <= 1 ? micros : micros - (micros % _step));
}
