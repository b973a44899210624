namespace Emptor.Pricing;

/// <summary>The random part of one menu: an independent uniform number on (0, 1] for each of its lotteries.</summary>
public readonly record struct Draw
{
    /// <summary>
    /// 2⁻⁵³, the least number that is still above zero after it has been stored as a distance from 1.
    /// </summary>
    private const double Smallest = 1.0 / (1L << 53);

    // Stored as the distance from 1, so that the default value is a valid draw.
    private readonly double _mainGap;
    private readonly double _floorGap;

    /// <summary>Creates a draw. Each number lies in (0, 1], and a smaller one gives a higher price.</summary>
    public Draw(double main, double floor)
    {
        _mainGap = Gap(main, nameof(main));
        _floorGap = Gap(floor, nameof(floor));
    }

    /// <summary>The number for <see cref="Tariff.Main"/>, u.</summary>
    public double Main => 1 - _mainGap;

    /// <summary>The number for <see cref="Tariff.Floor"/>, u′.</summary>
    public double Floor => 1 - _floorGap;

    /// <summary>A fresh draw. With real sellers, the source must be one that they cannot predict.</summary>
    public static Draw Next(Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        double main = 1 - random.NextDouble();
        double floor = 1 - random.NextDouble();
        return new Draw(main, floor);
    }

    private static double Gap(double value, string name) => 1 - Math.Max(Require.Probability(value, name), Smallest);
}
