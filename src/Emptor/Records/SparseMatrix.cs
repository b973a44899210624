using System.Runtime.InteropServices;

namespace Emptor.Records;

/// <summary>Rows of mostly zeros. They lie in blocks, so that growing copies nothing.</summary>
internal sealed class SparseMatrix
{
    private const int BlockLength = 1 << 18;
    private readonly List<(int[] Indices, double[] Values, int Start, int Count)> _rows = [];
    private int[] _indices = [];
    private double[] _values = [];
    private int _filled;

    public int RowCount => _rows.Count;

    /// <summary>One more than the highest index.</summary>
    public int Width { get; private set; }

    public ReadOnlySpan<int> Indices(int row) => _rows[row].Indices.AsSpan(_rows[row].Start, _rows[row].Count);

    public ReadOnlySpan<double> Values(int row) => _rows[row].Values.AsSpan(_rows[row].Start, _rows[row].Count);

    /// <summary>Adds a row whose indices come in any order, and returns one that it has twice, if there is one.</summary>
    public int? AddRow(List<int> indices, List<double> values)
    {
        if (_filled + indices.Count > _indices.Length)
        {
            int length = Math.Max(indices.Count, Math.Min(BlockLength, 2 * _indices.Length));
            (_indices, _values, _filled) = (new int[length], new double[length], 0);
        }

        var sorted = CollectionsMarshal.AsSpan(indices);
        sorted.Sort(CollectionsMarshal.AsSpan(values));
        indices.CopyTo(_indices, _filled);
        values.CopyTo(_values, _filled);
        _rows.Add((_indices, _values, _filled, indices.Count));
        (_filled, Width) = (_filled + indices.Count, sorted is [.., var last] ? Math.Max(Width, last + 1) : Width);
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] == sorted[i - 1])
            {
                return sorted[i];
            }
        }

        return null;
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
}

/// <summary>One column of a sparse matrix. A schema scales it without centring it, so that its zeros stay zeros.</summary>
internal sealed class SparseColumn(string name, SparseMatrix matrix, int index) : NumericColumn(name)
{
    public SparseMatrix Matrix => matrix;

    public int Index => index;

    public override int Length => matrix.RowCount;

    public override double this[int row] =>
        matrix.Indices(row).BinarySearch(index) is var place and >= 0 ? matrix.Values(row)[place] : 0;
}
