namespace Emptor.Pricing;

/// <summary>
/// A random price in major units: level · worth(record) · u^(−tail), with u uniform on (0, 1]. The default value
/// always gives zero.
/// </summary>
/// <remarks>
/// The paper's price (Δ / (K·u))² has the level 1/K², the worth Δ² and the tail 2. A tail of 0 is a fixed price.
/// </remarks>
public readonly struct Lottery
{
    /// <summary>The tail of the paper's prices. It has a fast path that needs no <see cref="Math.Pow"/>.</summary>
    internal const double PaperTail = 2;

    private const double MaxTail = 8;

    /// <summary>Raises a price by a few units in its last place, so that 0.29 does not round down to 0.28.</summary>
    private const double JustAboveOne = 1 + 1e-15;

    /// <summary>Creates a lottery.</summary>
    /// <param name="level">The lowest price of a record of worth 1. Infinity offers every record the cap.</param>
    /// <param name="tail">How far prices spread above the lowest: from 0 to 8.</param>
    /// <param name="worth">The factor that depends on the record, or null to price all records alike.</param>
    public Lottery(double level, double tail, Worth? worth = null)
    {
        bool isValid = level >= 0 && tail is >= 0 and <= MaxTail;
        if (!isValid)
        {
            throw new ArgumentException(
                "A lottery needs a level of zero or more and a tail from 0 to 8, "
                    + $"not {Phrase.Number(level)} and {Phrase.Number(tail)}."
            );
        }

        Level = level;
        Tail = tail;
        Worth = worth;
    }

    /// <summary>A lottery among a few prices, which rise as their chances fall. The first has the chance 1.</summary>
    internal Lottery(PricePoint[] points)
    {
        Level = points[0].Price.ToDouble();
        Points = points;
    }

    /// <summary>The lottery that offers every record the menu's cap.</summary>
    public static Lottery Cap => new(double.PositiveInfinity, 0);

    /// <summary>The lowest price of a record of worth 1.</summary>
    public double Level { get; }

    /// <summary>How far prices spread above the lowest.</summary>
    public double Tail { get; }

    /// <summary>The factor that depends on the record, or null if all records are priced alike.</summary>
    public Worth? Worth { get; }

    /// <summary>Its prices, if it has only a few. They then take the place of the formula.</summary>
    internal PricePoint[]? Points { get; }

    internal double MaxWorth => Worth?.Maximum ?? 1;

    internal double WorthOf(in Example record, ReadOnlySpan<double> scores)
    {
        double worth = Worth is null ? 1 : Math.Min(Worth.Appraise(record, scores), Worth.Maximum);
        return worth >= 0
            ? worth
            : throw new InvalidOperationException($"{Worth} gave a worth of {Phrase.Number(worth)}.");
    }

    /// <summary>The lowest price of a record of the given worth, c* in the paper.</summary>
    /// <remarks>Zero times infinity has no value, so a level of zero or infinity ignores the worth.</remarks>
    internal double Base(double worth) => Level is 0 or double.PositiveInfinity ? Level : Level * worth * JustAboveOne;

    /// <summary>The price, in millionths, at the draw u.</summary>
    internal double PriceInMicros(double worth, double u)
    {
        if (Points is not null)
        {
            return PointAt(u).Price.Micros;
        }

        double drawFactor = Tail switch
        {
            0 => 1,
            PaperTail => 1 / (u * u),
            _ => Math.Pow(u, -Tail),
        };
        return Base(worth) * Money.MicrosPerMajor * drawFactor;
    }

    /// <summary>The chance that the price is at least the cost.</summary>
    internal double BuyProbability(double worth, Money cost)
    {
        if (Points is not null)
        {
            return ChanceOfCovering(cost);
        }

        double lowestPrice = PriceInMicros(worth, u: 1);
        if (lowestPrice >= cost.Micros)
        {
            return 1;
        }

        return Tail switch
        {
            0 => 0,
            PaperTail => Math.Sqrt(lowestPrice / cost.Micros),
            _ => Math.Pow(lowestPrice / cost.Micros, 1 / Tail),
        };
    }

    /// <summary>The highest price that any draw gives any record, in millionths.</summary>
    internal double HighestPriceInMicros() => Level == 0 ? 0 : PriceInMicros(MaxWorth, u: 0);

    /// <summary>The highest of its <see cref="Points"/> that a draw wins.</summary>
    internal PricePoint PointAt(double u) => Array.FindLast(Points!, point => u <= point.Chance);

    private double ChanceOfCovering(Money cost) => Array.Find(Points!, point => point.Price >= cost).Chance;
}
