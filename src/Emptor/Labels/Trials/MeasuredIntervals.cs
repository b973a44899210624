using Emptor.Estimates;

namespace Emptor.Labels;

/// <summary>
/// The intervals that a spot check gave for the accuracy, over the trials of a simulation. Immutable.
/// </summary>
public sealed class MeasuredIntervals
{
    private MeasuredIntervals(double low, double high, double coverage) =>
        (Low, High, Coverage) = (low, high, coverage);

    /// <summary>The mean of their low ends.</summary>
    public double Low { get; }

    /// <summary>The mean of their high ends.</summary>
    public double High { get; }

    /// <summary>The share of them that held the true accuracy.</summary>
    public double Coverage { get; }

    /// <returns>Null if no run had a spot check.</returns>
    internal static MeasuredIntervals? Of(IEnumerable<LabelRun> runs)
    {
        var intervals = (
            from run in runs
            where run.Measured is not null
            select (run.Measured!.Low, run.Measured.High, Truth: run.Accuracy)
        ).ToList();
        return intervals.Count == 0
            ? null
            : new MeasuredIntervals(
                intervals.Average(one => one.Low),
                intervals.Average(one => one.High),
                intervals.Average(one => IntervalCoverage.Holds(one.Low, one.High, one.Truth) ? 1 : 0)
            );
    }
}
