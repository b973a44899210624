namespace Emptor.Estimates;

/// <summary>Judges an interval against a truth that a simulation knows.</summary>
internal static class IntervalCoverage
{
    /// <summary>An end and the truth may be the same fraction, worked out in two ways.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Whether the truth lies between the ends. An interval without ends holds nothing.</summary>
    public static bool Holds(double? low, double? high, double truth) =>
        low - Rounding <= truth && truth <= high + Rounding;
}
