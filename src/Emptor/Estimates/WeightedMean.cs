namespace Emptor.Estimates;

/// <summary>Hájek's estimate of a mean or a share, and the difference between two of them.</summary>
internal static class WeightedMean
{
    /// <param name="name">The statistic's name.</param>
    /// <param name="values">Each record's number, or NaN to leave it out.</param>
    /// <param name="isShare">Whether every number is 0 or 1.</param>
    /// <param name="sample">Each record's weight.</param>
    public static Statistic Of(string name, double[] values, bool isShare, SampleWeights sample)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        if (rows.Length == 0)
        {
            return new Statistic(name)
            {
                Warning = "It is too early to tell. There is no record to estimate it from yet.",
            };
        }

        double[] weights = Array.ConvertAll(rows, row => sample.Values[row]);
        double totalWeight = weights.Sum();

        // Measured from one of the values, the mean of equal ones is exact.
        double first = values[rows[0]];
        double mean = first + (rows.Sum(row => sample.Values[row] * (values[row] - first)) / totalWeight);
        double[] influences = Array.ConvertAll(rows, row => (values[row] - mean) / totalWeight);
        return new Linearisation(mean, weights, influences) { IsShare = isShare }.ToStatistic(name, sample);
    }

    /// <summary>One group's number less another's. The interval is Newcombe's, which joins the groups' own.</summary>
    public static Statistic Difference(string name, Statistic first, Statistic second)
    {
        double? estimate = first.Estimate - second.Estimate;
        return new Statistic(name)
        {
            Estimate = estimate,
            Low = estimate - Hypotenuse(first.Estimate - first.Low, second.High - second.Estimate),
            High = estimate + Hypotenuse(first.High - first.Estimate, second.Estimate - second.Low),
            StandardError = Hypotenuse(first.StandardError, second.StandardError),
            EffectiveSize = first.EffectiveSize + second.EffectiveSize,
            SampleSize = first.SampleSize + second.SampleSize,
            Warning = first.Warning ?? second.Warning,
        };
    }

    private static double? Hypotenuse(double? one, double? other) =>
        one is null || other is null ? null : double.Hypot(one.Value, other.Value);
}
