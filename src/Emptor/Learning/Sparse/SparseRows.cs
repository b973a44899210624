using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Emptor.Learning.Sparse;

/// <summary>Rows of mostly zeros, one after another in memory. A row's entries may come in any order.</summary>
/// <param name="width">The number of columns.</param>
/// <param name="capacity">The number of entries to make room for.</param>
internal sealed class SparseRows(int width, int capacity = 0)
{
    private readonly List<int> _starts = [0];
    private readonly List<int> _columns = new(capacity);
    private readonly List<float> _values = new(capacity);

    public int Width => width;

    public int Count => _starts.Count - 1;

    public int Entries => _columns.Count;

    public ReadOnlySpan<int> Columns(int row) => CollectionsMarshal.AsSpan(_columns)[_starts[row].._starts[row + 1]];

    public Span<float> Values(int row) => CollectionsMarshal.AsSpan(_values)[_starts[row].._starts[row + 1]];

    public void Add(int column, float value)
    {
        _columns.Add(column);
        _values.Add(value);
    }

    public void Add(ReadOnlySpan<int> columns, ReadOnlySpan<float> values)
    {
        _columns.AddRange(columns);
        _values.AddRange(values);
    }

    public void EndRow() => _starts.Add(_columns.Count);

    public SparseRows Copy()
    {
        var copy = new SparseRows(width, Entries);
        copy._starts.AddRange(CollectionsMarshal.AsSpan(_starts)[1..]);
        copy.Add(CollectionsMarshal.AsSpan(_columns), CollectionsMarshal.AsSpan(_values));
        return copy;
    }

    /// <summary>Multiplies each column by its factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(float[] factors)
    {
        var columns = CollectionsMarshal.AsSpan(_columns);
        var values = CollectionsMarshal.AsSpan(_values);
        for (int entry = 0; entry < values.Length; entry++)
        {
            values[entry] *= factors[columns[entry]];
        }
    }

    /// <summary>
    /// Each column's inverse document frequency among some rows: 1 + ln((1 + rows) / (1 + rows that have it)). It is
    /// zero for a column that none of them has, so that such a term does not count toward a text's length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] InverseFrequencies(int[] rows)
    {
        var counts = new int[width];
        foreach (int row in rows)
        {
            foreach (int column in Columns(row))
            {
                counts[column]++;
            }
        }

        var byCount = new float[rows.Length + 1];
        for (int count = 1; count < byCount.Length; count++)
        {
            byCount[count] = 1 + MathF.Log((1f + rows.Length) / (1 + count));
        }

        return Array.ConvertAll(counts, count => byCount[count]);
    }
}
