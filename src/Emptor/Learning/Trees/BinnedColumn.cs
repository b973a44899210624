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
        List<float> gaps = [];
        for (int i = 1; i < sorted.Length; i++)
        {
            var (low, high) = (sorted[i - 1], sorted[i]);
            if (low < high)
            {
                float middle = (low / 2) + (high / 2);
                gaps.Add(middle < high ? middle : low);
            }
        }

        // Counting distinct values, and not rows, keeps one common value from using up the bins.
        int edges = Math.Min(gaps.Count, MostBins - 1);
        return [.. Enumerable.Range(0, edges).Select(edge => gaps[(int)((edge + 0.5) * gaps.Count / edges)])];
    }
}
