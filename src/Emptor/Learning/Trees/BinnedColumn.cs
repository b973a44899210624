namespace Emptor.Learning.Trees;

/// <summary>An input whose values are sorted into at most 256 bins of about equal size.</summary>
internal sealed class BinnedColumn
{
    public const int MostBins = 256;

    /// <summary>The bins' edges come from a sample of about this size.</summary>
    private const int SampleSize = 8_192;

    public BinnedColumn(float[] values)
    {
        Edges = FindEdges(values);
        Bins = new byte[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            int found = Edges.AsSpan().BinarySearch(values[row]);
            Bins[row] = (byte)(found >= 0 ? found : ~found);
        }
    }

    /// <summary>Each row's bin.</summary>
    public byte[] Bins { get; }

    /// <summary>The greatest value that belongs to each bin but the last.</summary>
    public float[] Edges { get; }

    private static float[] FindEdges(float[] values)
    {
        int step = Math.Max(1, values.Length / SampleSize);
        float[] sorted = step == 1 ? [.. values] : [.. values.Where((_, row) => row % step == 0)];
        Array.Sort(sorted);
        var cuts = CutsBetween(sorted);

        // Counting distinct values, and not rows, keeps one common value from using up the bins.
        var edges = new float[Math.Min(cuts.Count, MostBins - 1)];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            edges[edge] = cuts[(int)((edge + 0.5) * cuts.Count / edges.Length)];
        }

        return edges;
    }

    /// <summary>A threshold between each distinct value and the next.</summary>
    private static List<float> CutsBetween(float[] sorted)
    {
        List<float> cuts = [];
        for (int i = 1; i < sorted.Length; i++)
        {
            float low = sorted[i - 1];
            float high = sorted[i];
            if (low < high)
            {
                // The middle of two neighbouring floats can round to the higher, and then would not part them.
                float middle = (low / 2) + (high / 2);
                cuts.Add(middle < high ? middle : low);
            }
        }

        return cuts;
    }
}
