namespace Emptor.Pricing;

/// <summary>How fast the error falls with more records, and how many more records more money buys.</summary>
/// <remarks>A point is 0.01 of an error rate, or 1% of a regression's error.</remarks>
/// <param name="Records">The number of records at which the slope was measured.</param>
/// <param name="Slope">The points by which the error falls there, as the records grow by a factor of e.</param>
/// <param name="Elasticity">
/// From 0 to 1: the power of the money that the purchases grow with. It is near 0 where most sellers ask for nothing,
/// a half under uniform costs, and near 1 where all ask the same.
/// </param>
internal sealed record LearningCurve(double Records, double Slope, double Elasticity)
{
    public const double PointsInAll = 100;

    /// <summary>The part of the error that more data can remove falls as the records to minus this power.</summary>
    public const double Decay = 0.4;

    /// <summary>In a forecast, the <see cref="Exponent"/> itself falls as the records to minus this power.</summary>
    private const double ExponentDecay = 0.2;

    /// <summary>What is assumed until there are enough records to measure.</summary>
    public static LearningCurve Typical { get; } = new(Records: 30, Slope: 8, Elasticity: 0.5);

    /// <summary>The power of the number of records that the error falls with, where the slope was measured.</summary>
    public double Exponent { get; init; }

    /// <summary>The points that are too few to count: half of one, or a twentieth of a small error rate.</summary>
    public static double NegligibleGain(double error, bool isRegression) => isRegression ? 1 : Math.Min(0.5, 5 * error);

    public double SlopeAt(double records) => Slope * Math.Pow(Math.Max(1, records) / Records, -Decay);

    /// <summary>The points by which the error falls from one number of records to a larger one.</summary>
    public double Gain(double from, double to) => (SlopeAt(from) - SlopeAt(to)) / Decay;

    /// <summary>The best guess at the error with more records.</summary>
    /// <remarks>Unlike <see cref="Gain"/>, which decides when to stop, it does not lean toward going on.</remarks>
    /// <param name="error">The error now.</param>
    /// <param name="from">The records now.</param>
    /// <param name="to">The records then.</param>
    public double Forecast(double error, double from, double to)
    {
        return error * Math.Exp((ExponentAt(to) - ExponentAt(from)) / ExponentDecay);

        double ExponentAt(double records) => Exponent * Math.Pow(Math.Max(1, records) / Records, -ExponentDecay);
    }

    /// <summary>The points owed to the money that takes the records from one number to a larger one.</summary>
    /// <param name="from">The records now.</param>
    /// <param name="to">The records at the end, at this pace.</param>
    /// <param name="hasBasePay">Whether every seller costs money. If not, a tenth of it would still buy some.</param>
    public double GainFromMoney(double from, double to, bool hasBasePay)
    {
        double shareBoughtAnyway = hasBasePay ? 0 : Math.Pow(0.1, Elasticity);
        return Gain(double.Lerp(from, to, shareBoughtAnyway), to);
    }
}
