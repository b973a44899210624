namespace Emptor.Labels;

/// <summary>The share of some labels or answers that are right, as a spot check has measured it. Immutable.</summary>
public sealed class MeasuredAccuracy
{
    internal MeasuredAccuracy(double estimate, double low, double high, int @checked) =>
        (Estimate, Low, High, Checked) = (estimate, low, high, @checked);

    /// <summary>The estimate.</summary>
    public double Estimate { get; }

    /// <summary>The low end of an interval that holds the true share for at least 95% of all draws.</summary>
    public double Low { get; }

    /// <summary>The high end of that interval.</summary>
    public double High { get; }

    /// <summary>The number of items that were checked.</summary>
    public int Checked { get; }

    /// <summary>The number of items that had no chance of being drawn. The interval assumes nothing of them.</summary>
    internal int OutOfReach { get; init; }
}
