namespace Emptor;

/// <summary>A soft threshold for a test statistic: 0 up to one value, rising in a line to 1 at another.</summary>
internal readonly record struct Ramp(double From, double To)
{
    /// <summary>From 0 to 1. A statistic that is NaN gives 0.</summary>
    public double At(double statistic) => statistic > From ? Math.Min(1, (statistic - From) / (To - From)) : 0;
}
