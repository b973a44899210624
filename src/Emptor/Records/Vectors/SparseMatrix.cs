using System.Runtime.InteropServices;

namespace Emptor.Records;

/// <summary>Rows of mostly zeros. They lie in blocks, so that growing copies nothing.</summary>
internal sealed class SparseMatrix
{
    private const int BlockLength = 1 << 18;
    private readonly List<RowSlice> _rows = [];

    // The block that rows are being added to, and how much of it is in use.
    private int[] _indices = [];
    private double[] _values = [];
    private int _filled;

    public int RowCount => _rows.Count;

    /// <summary>One more than the highest index.</summary>
    public int Width { get; private set; }

    public ReadOnlySpan<int> Indices(int row) => _rows[row].Indices.AsSpan(_rows[row].Start, _rows[row].Count);

    public ReadOnlySpan<double> Values(int row) => _rows[row].Values.AsSpan(_rows[row].Start, _rows[row].Count);

    /// <summary>Adds a row whose indices come in any order. It sorts both lists.</summary>
    /// <returns>An index that the row has twice, or null if there is none.</returns>
    public int? AddRow(List<int> indices, List<double> values)
    {
        if (_filled + indices.Count > _indices.Length)
        {
            StartBlock(indices.Count);
        }

        var sorted = CollectionsMarshal.AsSpan(indices);
        sorted.Sort(CollectionsMarshal.AsSpan(values));
        indices.CopyTo(_indices, _filled);
        values.CopyTo(_values, _filled);
        _rows.Add(new RowSlice(_indices, _values, _filled, indices.Count));
        _filled += indices.Count;
        if (!sorted.IsEmpty)
        {
            Width = Math.Max(Width, sorted[^1] + 1);
        }

        return FirstRepeated(sorted);
    }

    /// <summary>The indices that some row has.</summary>
    public int[] UsedIndices()
    {
        var used = new bool[Width];
        for (int row = 0; row < RowCount; row++)
        {
            foreach (int index in Indices(row))
            {
                used[index] = true;
            }
        }

        return [.. Enumerable.Range(0, Width).Where(index => used[index])];
    }

    /// <summary>Each column's largest magnitude in some of the rows.</summary>
    public double[] Magnitudes(ReadOnlySpan<int> rows)
    {
        var largest = new double[Width];
        foreach (int row in rows)
        {
            var indices = Indices(row);
            var values = Values(row);
            for (int i = 0; i < indices.Length; i++)
            {
                largest[indices[i]] = Math.Max(largest[indices[i]], Math.Abs(values[i]));
            }
        }

        return largest;
    }

    private static int? FirstRepeated(ReadOnlySpan<int> sorted)
    {
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] == sorted[i - 1])
            {
                return sorted[i];
            }
        }

        return null;
    }

    /// <summary>
    /// Blocks double in length up to <see cref="BlockLength"/>, but always have room for the next row.
    /// </summary>
    private void StartBlock(int rowLength)
    {
        int doubled = Math.Min(BlockLength, 2 * _indices.Length);
        int length = Math.Max(rowLength, doubled);
        _indices = new int[length];
        _values = new double[length];
        _filled = 0;
    }

    /// <summary>Where a row lies in its block.</summary>
    private readonly record struct RowSlice(int[] Indices, double[] Values, int Start, int Count);
}
