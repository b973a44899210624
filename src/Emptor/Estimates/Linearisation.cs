using MathNet.Numerics.Distributions;

namespace Emptor.Estimates;

/// <summary>
/// An estimate whose error is close to a weighted sum, with a term for each record. Its standard error and its interval
/// follow from those terms, whatever it estimates. <c>docs/concepts/estimates.md</c> gives the reasoning.
/// </summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Weights">The weight of each record that it rests on.</param>
/// <param name="Influences">How far each of them moves the estimate, for each unit of its weight.</param>
internal sealed record Linearisation(double Estimate, double[] Weights, double[] Influences)
{
    /// <summary>An interval needs so many records times the square of their skewness, after Cochran's rule.</summary>
    private const double RecordsPerSquaredSkewness = 10;

    /// <summary>The number of parameters that were fitted together.</summary>
    public int Parameters { get; init; } = 1;

    /// <summary>For a regression: each record's leverage, from 0 to 1.</summary>
    public double[]? Leverages { get; init; }

    /// <summary>Whether it is a share, whose possible values are known even if the sample lacks one.</summary>
    public bool IsShare { get; init; }

    /// <param name="name">The statistic's name.</param>
    /// <param name="sample">The whole sample, of which the records here may be a part.</param>
    public Statistic ToStatistic(string name, SampleWeights sample)
    {
        double effectiveSize = SampleWeights.EffectiveSize(Weights);
        string? warning = sample.Fault
            ?? SampleWeights.TooFew(effectiveSize, SampleWeights.FewestRecords * Parameters)
            ?? WhyValuesMislead();
        (double Low, double High)? interval = warning is null ? Interval(sample.Heaviest, effectiveSize) : null;
        int records = sample.Values.Length;
        return new Statistic(name)
        {
            Estimate = Estimate,
            Low = interval?.Low,
            High = interval?.High,
            StandardError = records > 1 ? Math.Sqrt(Variance(Influences) * records / (records - 1)) : null,
            EffectiveSize = effectiveSize,
            SampleSize = Weights.Length,
            Warning = warning,
        };
    }

    private (double Low, double High) Interval(double heaviestWeight, double effectiveSize)
    {
        // A missed record may be as heavy as any could be. That counts by half, as a mid-p interval counts one event.
        double totalWeight = Weights.Sum();
        double usualWeight = totalWeight / effectiveSize;
        double missedWeight = Math.Max(usualWeight, heaviestWeight / 2);
        if (IsShare)
        {
            return ShareInterval(missedWeight / totalWeight);
        }

        // A fit leans toward a record with much leverage, which hides a part of its residual (MacKinnon and White's
        // HC3).
        double[] influences = Leverages is null ? Influences : [.. Influences.Zip(Leverages, (u, h) => u / (1 - h))];
        double quantile = StudentT.InvCDF(0, 1, effectiveSize - Parameters, 0.975);
        return (Estimate - Distance(direction: -1), Estimate + Distance(direction: 1));

        // What was missed may be a heavy record with a typical value, or a usual one far out in the longer tail.
        double Distance(int direction)
        {
            double heavy = missedWeight * TypicalSize(influences, direction);
            double extreme = usualWeight * direction * (influences.Max() + influences.Min());
            return ScoreInterval.Distance(Variance(influences), Math.Max(heavy, extreme), quantile);
        }
    }

    /// <summary>With equal weights, this is Wilson's interval.</summary>
    /// <param name="missedPart">The part of the total weight that one missed record would have.</param>
    private (double Low, double High) ShareInterval(double missedPart)
    {
        double usualPart = 1.0 / Weights.Length;
        double shrinkage = 1 + (ScoreInterval.Z * ScoreInterval.Z * usualPart);
        return (Math.Max(0, Estimate - Distance(1 - Estimate)), Math.Min(1, Estimate + Distance(Estimate)));

        // A share grows by missed records that take the place of usual ones.
        double Distance(double share)
        {
            double jump = (missedPart * (1 - share)) - (usualPart * share);
            return ScoreInterval.Distance(Variance(Influences) / shrinkage, jump / shrinkage);
        }
    }

    private string? WhyValuesMislead()
    {
        const double FullLeverage = 1 - 1e-9;
        if (IsShare)
        {
            return null;
        }

        double totalWeight = Weights.Sum();
        double secondMoment = WeightedSum(Influences, u => u * u) / totalWeight;
        if (secondMoment == 0)
        {
            return "It is too early to tell. The values do not vary yet, so nothing shows how far they could.";
        }

        double skewness = WeightedSum(Influences, u => Math.Pow(u / Math.Sqrt(secondMoment), 3)) / totalWeight;
        bool isTooSkewed = Weights.Length < RecordsPerSquaredSkewness * skewness * skewness;
        return isTooSkewed || Leverages?.Max() > FullLeverage
            ? "It is too early to tell. A few extreme records decide this number, and the sample may lack others."
            : null;
    }

    /// <summary>The mean size of the influences in one direction, where each counts by its size.</summary>
    private double TypicalSize(double[] influences, int direction)
    {
        double sizes = WeightedSum(influences, u => Math.Max(0, direction * u));
        return sizes > 0 ? WeightedSum(influences, u => Math.Pow(Math.Max(0, direction * u), 2)) / sizes : 0;
    }

    private double Variance(double[] influences) => Weights.Zip(influences, (w, u) => w * w * u * u).Sum();

    private double WeightedSum(double[] influences, Func<double, double> term) =>
        Weights.Zip(influences, (weight, influence) => weight * term(influence)).Sum();
}
