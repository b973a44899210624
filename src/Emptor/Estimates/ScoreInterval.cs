namespace Emptor.Estimates;

/// <summary>A 95% interval that allows for the variance being larger at its ends than at the estimate.</summary>
/// <remarks>
/// If the truth lies above the estimate, the sample has missed some high values, and so its variance is too small as
/// well. Wilson's interval allows for that in a share. This is the same reasoning for any sum of small jumps.
/// </remarks>
internal static class ScoreInterval
{
    /// <summary>The normal distribution's 97.5% quantile.</summary>
    public const double Z = 1.959963984540054;

    /// <summary>The distance d to one end, which solves d² = quantile² × (variance + d × jump).</summary>
    /// <param name="variance">The estimate's variance, as the sample shows it.</param>
    /// <param name="jump">How far one missed value would move the estimate toward that end.</param>
    /// <param name="quantile">The number of standard errors that the end may be away.</param>
    public static double Distance(double variance, double jump, double quantile = Z)
    {
        double shift = quantile * quantile * jump / 2;
        return shift + Math.Sqrt((shift * shift) + (quantile * quantile * variance));
    }
}
