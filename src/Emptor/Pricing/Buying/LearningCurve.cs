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
    /// <summary>The part of the error that more data can remove falls as the records to minus this power.</summary>
    public const double Decay = 0.4;

    /// <summary>What is assumed until there are enough records to measure.</summary>
    public static LearningCurve Typical { get; } = new(Records: 30, Slope: 8, Elasticity: 0.5);

    public double SlopeAt(double records) => Slope * Math.Pow(Math.Max(1, records) / Records, -Decay);

    /// <summary>The points by which the error falls from one number of records to a larger one.</summary>
    public double Gain(double from, double to) => (SlopeAt(from) - SlopeAt(to)) / Decay;
}
