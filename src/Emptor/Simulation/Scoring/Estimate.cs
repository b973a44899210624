namespace Emptor.Simulation;

/// <summary>A mean over trials.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="StandardError">Its standard error, or null if there was only one trial.</param>
public readonly record struct Estimate(double Mean, double? StandardError)
{
    internal static Estimate Of(IEnumerable<double> values)
    {
        var moments = RunningMoments.Of(values);
        double? standardError = moments.Count < 2 ? null : moments.Deviation / Math.Sqrt(moments.Count);
        return new Estimate(moments.Mean, standardError);
    }

    /// <summary>The mean of the values that are not null, or null if there are none.</summary>
    internal static Estimate? OfKnown(IEnumerable<double?> values)
    {
        var known = values.OfType<double>().ToList();
        return known.Count > 0 ? Of(known) : null;
    }
}
