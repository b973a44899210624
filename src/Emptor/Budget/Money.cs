using System.Globalization;
using System.Text.Json.Serialization;

namespace Emptor.Pricing;

/// <summary>
/// An exact amount, as a whole number of millionths of the major unit (of a dollar, say). Arithmetic that would
/// overflow throws <see cref="OverflowException"/>.
/// </summary>
[JsonConverter(typeof(MoneyConverter))]
public readonly record struct Money : IComparable<Money>, IFormattable
{
    internal const long MicrosPerMajor = 1_000_000;

    private const int Decimals = 6;

    /// <summary>Lowers a computed amount by a few units in its last place, before it is rounded up.</summary>
    private const double JustBelowOne = 1 - 1e-15;

    private Money(long micros) => Micros = micros;

    /// <summary>No money.</summary>
    public static Money Zero => default;

    /// <summary>The amount in millionths of the major unit.</summary>
    public long Micros { get; }

    /// <summary>The amount in major units, exactly.</summary>
    public decimal Major => (decimal)Micros / MicrosPerMajor;

    /// <summary>The largest budget or price: a trillion major units.</summary>
    internal static Money Limit => new(1_000_000_000_000 * MicrosPerMajor);

    /// <summary>Adds two amounts.</summary>
    public static Money operator +(Money left, Money right) => new(checked(left.Micros + right.Micros));

    /// <summary>Subtracts one amount from another.</summary>
    public static Money operator -(Money left, Money right) => new(checked(left.Micros - right.Micros));

    /// <summary>Compares two amounts.</summary>
    public static bool operator <(Money left, Money right) => left.Micros < right.Micros;

    /// <summary>Compares two amounts.</summary>
    public static bool operator >(Money left, Money right) => left.Micros > right.Micros;

    /// <summary>Compares two amounts.</summary>
    public static bool operator <=(Money left, Money right) => left.Micros <= right.Micros;

    /// <summary>Compares two amounts.</summary>
    public static bool operator >=(Money left, Money right) => left.Micros >= right.Micros;

    /// <summary>An amount in millionths of the major unit.</summary>
    public static Money FromMicros(long micros) => new(micros);

    /// <summary>An amount in major units.</summary>
    /// <exception cref="InputException">It has more than six decimals, or is beyond a trillion.</exception>
    public static Money FromMajor(decimal amount)
    {
        if (!CanRepresent(amount))
        {
            throw new InputException(
                $"{amount.ToString(CultureInfo.InvariantCulture)} is not a usable amount of money. "
                    + "It may have six decimals, and be a trillion at most."
            );
        }

        return new Money((long)(amount * MicrosPerMajor));
    }

    /// <summary>
    /// The least amount, up to a trillion, that covers a computed cost. Binary noise does not turn 0.07 into 0.070001.
    /// </summary>
    /// <param name="cost">The cost in major units: finite and not negative.</param>
    public static Money Covering(double cost)
    {
        Require.NotNegative(cost, nameof(cost));
        double micros = Math.Ceiling(cost * MicrosPerMajor * JustBelowOne);
        return new Money((long)Math.Min(Limit.Micros, micros));
    }

    /// <summary>The amount in major units, as the nearest floating-point number.</summary>
    public double ToDouble() => (double)Micros / MicrosPerMajor;

    /// <inheritdoc/>
    public int CompareTo(Money other) => Micros.CompareTo(other.Micros);

    /// <summary>The amount in major units with a decimal point, in every locale.</summary>
    public override string ToString() => Major.ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>
    /// The amount in major units, in a format of <see cref="decimal"/>. Without one, as <see cref="ToString()"/>.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        string.IsNullOrEmpty(format) ? ToString() : Major.ToString(format, formatProvider);

    /// <summary>Whether <see cref="FromMajor"/> accepts an amount.</summary>
    internal static bool CanRepresent(decimal amount) =>
        Math.Abs(amount) <= Limit.Major && decimal.Round(amount, Decimals) == amount;

    internal bool IsMultipleOf(Money unit) => Micros % unit.Micros == 0;

    /// <summary>The largest multiple of a unit within an amount that is not negative.</summary>
    internal Money RoundedDownTo(Money unit) => new(Micros - (Micros % unit.Micros));

    internal Money Times(long count) => new(checked(Micros * count));

    internal static Money Min(Money left, Money right) => left < right ? left : right;

    internal static Money Max(Money left, Money right) => left > right ? left : right;
}
