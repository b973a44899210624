namespace Emptor.Estimates;

/// <summary>How many sellers each record of a sample stands for, and whether that can support an estimate.</summary>
/// <param name="Values">Each record's weight: one over its buy probability.</param>
/// <param name="Heaviest">The largest weight that a seller could have had, though none such may have sold.</param>
internal sealed record SampleWeights(double[] Values, double Heaviest)
{
    /// <summary>No interval is given on an effective size below this, or on fewer offers of the max price.</summary>
    public const int FewestRecords = 10;

    /// <summary>The offers that the records were bought by, if those are known.</summary>
    public SellerCounts? Counts { get; private init; }

    /// <summary>Why the way in which the records were bought supports no estimate at all, if it does not.</summary>
    public string? Fault =>
        Counts is { OfferedMaxPrice: < FewestRecords } counts
            ? $"These purchases cannot support an estimate. Of {Phrase.Count(counts.Sellers, "seller")}, "
                + $"{Phrase.Count(counts.OfferedMaxPrice)} had an offer of the max price whatever their record, and it "
                + $"takes {FewestRecords}. So those who ask for more are missing, and they may differ from the rest."
            : null;

    /// <summary>Why no number that rests on all of the records can have an interval, if none can.</summary>
    public string? Warning => Fault ?? TooFew(EffectiveSize(Values), FewestRecords);

    /// <summary>Weights of which nothing else is known, so that the heaviest is taken to be among them.</summary>
    public static SampleWeights Of(double[] values) => new(values, values.DefaultIfEmpty(1).Max());

    public static SampleWeights Of(double[] values, SellerCounts counts) =>
        new(values, counts.HeaviestWeight()) { Counts = counts };

    /// <summary>
    /// The same, where the user has rescaled or adjusted the weights that the records were bought with.
    /// </summary>
    public SampleWeights OnTheScaleOf(double[] asBought) =>
        asBought.Sum() is > 0 and var total ? this with { Heaviest = Heaviest * (Values.Sum() / total) } : this;

    /// <summary>Kish's effective size: the square of the sum of the weights, over the sum of their squares.</summary>
    public static double EffectiveSize(double[] weights) =>
        weights.Length == 0 ? 0 : Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight);

    /// <summary>The warning for an effective size that is too small, or null if it is enough.</summary>
    public static string? TooFew(double effectiveSize, int needed) =>
        effectiveSize < needed - 1e-9
            ? $"It is too early to tell. The effective size is {Phrase.Count((long)effectiveSize)}, "
                + $"and an interval needs {Phrase.Count(needed)}."
            : null;
}
