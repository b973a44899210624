namespace Emptor.Pricing;

/// <summary>Stops the buying of a number once its interval is narrow enough.</summary>
/// <remarks>
/// It looks only at the interval's width, and never at where the interval lies. That is Chow and Robbins's rule,
/// under which the interval at the stop holds about as often as any other.
/// </remarks>
internal sealed class MarginRule
{
    /// <summary>The margin is measured again after so many purchases, or a twentieth more if that is later.</summary>
    private const int FewestNewPurchases = 10;
    private const int PartsOfGrowth = 20;

    private int _measuredAt;

    /// <summary>The latest margin of error, or zero while there is no interval.</summary>
    private double _margin;

    public bool MeasurementIsDue(int purchases) =>
        purchases - _measuredAt >= Math.Max(FewestNewPurchases, _measuredAt / PartsOfGrowth);

    /// <param name="margin">Half the interval's width, or null if there is no interval yet.</param>
    /// <param name="purchases">The number of purchases that it was measured on.</param>
    public void Use(double? margin, int purchases) => (_margin, _measuredAt) = (margin ?? 0, purchases);

    public bool HasReached(double wanted) => _margin > 0 && _margin <= wanted;

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("marginMeasuredAt", ref _measuredAt);
        pacing.SaveOrRestore("margin", ref _margin);
    }
}
