using System.Buffers;

namespace Emptor.Learning.Algebra;

/// <summary>A view of single-precision numbers, stored row by row.</summary>
internal readonly struct Matrix
{
    private readonly float[] _values;
    private readonly int _start;
    private readonly int _stride;

    /// <summary>A matrix of zeros.</summary>
    public Matrix(int rows, int columns)
        : this(new float[checked(rows * columns)], rows, columns) { }

    /// <summary>A view of an array that holds the rows one after another.</summary>
    public Matrix(float[] values, int rows, int columns)
        : this(values, 0, columns, rows, columns)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, (long)rows * columns);
    }

    private Matrix(float[] values, int start, int stride, int rows, int columns)
    {
        _values = values;
        _start = start;
        _stride = stride;
        Rows = rows;
        Columns = columns;
    }

    public int Rows { get; }

    public int Columns { get; }

    public Span<float> this[int row] => _values.AsSpan(_start + (row * _stride), Columns);

    public ref float this[int row, int column] => ref _values[_start + (row * _stride) + column];

    /// <summary>Rents a matrix from the array pool until the lease is disposed of. Its contents are unknown.</summary>
    public static Lease Rent(int rows, int columns, out Matrix matrix)
    {
        float[] values = ArrayPool<float>.Shared.Rent(checked(rows * columns));
        matrix = new Matrix(values, rows, columns);
        return new Lease(values);
    }

    public Matrix SliceRows(int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + count, Rows);
        return new Matrix(_values, _start + (first * _stride), _stride, count, Columns);
    }

    public Matrix SliceColumns(int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + count, Columns);
        return new Matrix(_values, _start + first, _stride, Rows, count);
    }

    public void Clear()
    {
        for (int row = 0; row < Rows; row++)
        {
            this[row].Clear();
        }
    }

    public void CopyTo(Matrix destination)
    {
        for (int row = 0; row < Rows; row++)
        {
            this[row].CopyTo(destination[row]);
        }
    }

    public Matrix Transpose()
    {
        var transposed = new Matrix(Columns, Rows);
        TransposeTo(transposed);
        return transposed;
    }

    public void TransposeTo(Matrix destination)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((destination.Rows, destination.Columns), (Columns, Rows));
        for (int row = 0; row < Rows; row++)
        {
            var values = this[row];
            for (int column = 0; column < values.Length; column++)
            {
                destination[column, row] = values[column];
            }
        }
    }

    /// <summary>A copy of the rows, one after another.</summary>
    public float[] ToArray()
    {
        var copy = new Matrix(Rows, Columns);
        CopyTo(copy);
        return copy._values;
    }

    /// <summary>Returns a rented array to the pool when it is disposed of.</summary>
    public readonly struct Lease(float[] values) : IDisposable
    {
        public void Dispose() => ArrayPool<float>.Shared.Return(values);
    }
}
