using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>The extra pay that members of an online panel asked for their purchase histories.</summary>
internal static class SurveyAsks
{
    /// <summary>The share of the sellers who ask at most so many dollars. In between it grows evenly.</summary>
    private static readonly (double Share, double Ask)[] Points =
    [
        (0, 0),
        (0.78, 0),
        (0.84, 1),
        (0.86, 5),
        (0.88, 10),
        (0.90, 20),
        (0.92, 50),
        (0.93, 100),
        (0.945, 1_000),
    ];

    /// <summary>The cost of a seller who refuses any sum: the most that there is.</summary>
    public static Money Refusal { get; } = Money.Covering(Money.Limit.ToDouble());

    /// <summary>The ask at a quantile from 0 to 1.</summary>
    public static double At(double quantile)
    {
        int above = Array.FindIndex(Points, point => point.Share > quantile);
        if (above < 0)
        {
            return Money.Limit.ToDouble();
        }

        var (low, high) = (Points[above - 1], Points[above]);
        return double.Lerp(low.Ask, high.Ask, (quantile - low.Share) / (high.Share - low.Share));
    }
}
