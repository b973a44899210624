namespace Emptor.Learning;

/// <summary>The mean feature vector of a pilot. Like a schema's centers, it owes nothing to labels or costs.</summary>
internal sealed record PilotMean
{
    private readonly Lazy<float[]> _values;

    /// <param name="rows">The number of rows in the pilot.</param>
    /// <param name="values">Gives each feature's mean. It is called only if a strategy asks.</param>
    public PilotMean(int rows, Func<float[]> values)
    {
        Rows = rows;
        _values = new Lazy<float[]>(values);
    }

    public int Rows { get; }

    public float[] Values => _values.Value;

    public static PilotMean Of(int dimension, int rows, Func<int, FeatureVector> featuresOf) =>
        new(rows, () => Mean(dimension, rows, featuresOf));

    /// <summary>By value, so that two problems made from one pilot are equal.</summary>
    public bool Equals(PilotMean? other) => Rows == other?.Rows && Values.AsSpan().SequenceEqual(other.Values);

    public override int GetHashCode() => Rows;

    private static float[] Mean(int dimension, int rows, Func<int, FeatureVector> featuresOf)
    {
        var mean = new float[dimension];
        for (int row = 0; row < rows; row++)
        {
            featuresOf(row).AddTo(mean, 1.0 / rows);
        }

        return mean;
    }
}
