namespace Emptor.Pricing;

/// <summary>The random part of one menu: an independent uniform number on (0, 1] for each of its lotteries.</summary>
public readonly record struct Draw
{
    // Stored as the distance from 1, so that the default value is a valid draw.
    private readonly double _mainGap;
    private readonly double _floorGap;

    /// <summary>Creates a draw. Each number lies in (0, 1], and a smaller one gives a higher price.</summary>
    public Draw(double main, double floor) =>
        (_mainGap, _floorGap) = (Gap(main, nameof(main)), Gap(floor, nameof(floor)));

    /// <summary>The number for <see cref="Tariff.Main"/>, u.</summary>
    public double Main => 1 - _mainGap;

    /// <summary>The number for <see cref="Tariff.Floor"/>, u′.</summary>
    public double Floor => 1 - _floorGap;

    /// <summary>A fresh draw. With real sellers, the source must be one that they cannot predict.</summary>
    public static Draw Next(Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        return new Draw(1 - random.NextDouble(), 1 - random.NextDouble());
    }

    private static double Gap(double value, string name) =>
        1 - Math.Max(Require.Probability(value, name), 1.0 / (1L << 53));
}
