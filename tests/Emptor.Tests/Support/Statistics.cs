namespace Emptor.Tests.Support;

/// <summary>Comparisons at four standard errors, which a right result fails once in 16,000 seeds.</summary>
internal static class Statistics
{
    public const double Errors = 4;

    public static void AssertMean(double expected, IEnumerable<double> sample)
    {
        var estimate = Estimate.Of(sample);
        Assert.Equal(expected, estimate.Mean, (Errors * estimate.StandardError!.Value) + 1e-9);
    }

    public static void AssertFrequency(double probability, int hits, int trials) =>
        Assert.Equal(
            probability,
            (double)hits / trials,
            (Errors * Math.Sqrt(probability * (1 - probability) / trials)) + 1e-12
        );

    public static void AssertBelow(Estimate lower, Estimate higher) =>
        Assert.True(
            higher.Mean - lower.Mean > Errors * double.Hypot(lower.StandardError!.Value, higher.StandardError!.Value),
            $"{lower} is not clearly below {higher}"
        );
}
