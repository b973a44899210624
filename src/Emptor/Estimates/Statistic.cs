namespace Emptor.Estimates;

/// <summary>A number about a whole population, as a random sample of it has measured that. Immutable.</summary>
public sealed class Statistic
{
    internal Statistic(string name) => Name = name;

    /// <summary>What the number is, such as "share of smoker=current".</summary>
    public string Name { get; }

    /// <summary>The estimate, or null if the sample gives none.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>The low end of a 95% interval. Null if there is a <see cref="Warning"/>.</summary>
    public double? Low { get; internal init; }

    /// <summary>The high end of that interval.</summary>
    public double? High { get; internal init; }

    /// <summary>
    /// The usual standard error of a survey, by linearisation. The interval is often wider than this would make it,
    /// because it also allows for what the sample may have missed.
    /// </summary>
    public double? StandardError { get; internal init; }

    /// <summary>The size of a plain random sample that would be about as precise.</summary>
    public double EffectiveSize { get; internal init; }

    /// <summary>The number of records or checked items that it rests on.</summary>
    public int SampleSize { get; internal init; }

    /// <summary>Why there is no interval, in plain words. The estimate is then only a guess.</summary>
    public string? Warning { get; internal init; }

    /// <summary>The bounds if those who ask more than the max price count too, whatever their answers are.</summary>
    internal (double Low, double High)? ForEveryone { get; set; }

    /// <summary>Half the width of the interval: the margin of error.</summary>
    internal double? Margin => (High - Low) / 2;

    internal bool Holds(double truth) => IntervalCoverage.Holds(Low, High, truth);
}
