namespace Emptor;

/// <summary>The mean and spread of a stream of numbers, by Welford's method.</summary>
internal struct RunningMoments
{
    private double _squaredDeviations;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>The sample standard deviation, or 0 for fewer than two numbers.</summary>
    public readonly double Deviation => Count < 2 ? 0 : Math.Sqrt(_squaredDeviations / (Count - 1));

    public static RunningMoments Of(IEnumerable<double> values)
    {
        var moments = default(RunningMoments);
        foreach (double value in values)
        {
            moments.Add(value);
        }

        return moments;
    }

    public void Add(double value)
    {
        double gap = value - Mean;
        Count++;
        Mean += gap / Count;
        _squaredDeviations += gap * (value - Mean);
    }
}
