using System.Buffers;
using System.Runtime.CompilerServices;
using Emptor.Learning.Sparse;

namespace Emptor.Learning.Texts;

/// <summary>Counts the known terms of texts, on one thread.</summary>
internal sealed class TermCounter : IDisposable
{
    private readonly TermScanner _scanner = new();
    private readonly List<int> _found = [];

    /// <summary>For each column. It is all zeros between texts.</summary>
    private readonly int[] _counts;

    public TermCounter(int columns)
    {
        _counts = ArrayPool<int>.Shared.Rent(columns);
        Array.Clear(_counts, 0, columns);
    }

    /// <summary>Adds 1 + ln n to the open row, for each known term that occurs n times.</summary>
    /// <param name="numberOf">Each known term's column, counted from 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(SparseRows rows, string? text, TermTable numberOf)
    {
        _found.Clear();
        foreach (uint term in _scanner.Scan(text))
        {
            int column = numberOf[term] - 1;
            if (column >= 0 && _counts[column]++ == 0)
            {
                _found.Add(column);
            }
        }

        foreach (int column in _found)
        {
            rows.Add(column, _counts[column] == 1 ? 1 : 1 + MathF.Log(_counts[column]));
            _counts[column] = 0;
        }
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(_counts);
}
