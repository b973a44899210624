using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Emptor.Records;

/// <summary>The features of one record, x in the paper: an immutable vector, stored densely or sparsely.</summary>
public readonly struct FeatureVector
{
    // Rows of a table share their arrays, and each owns the slice at its offset.
    private readonly float[]? _values;
    private readonly int[]? _indices;
    private readonly byte[]? _bytes;
    private readonly int _offset;
    private readonly int _count;
    private readonly float _byteScale;
    private readonly float _norm;

    // Whether sums are taken in order and in double precision. See Portable.
    private readonly bool _isPortable;

    // The number of leading zeros that were trimmed from the bytes.
    private readonly ushort _leadingZeros;

    /// <summary>A view of floats: dense where <paramref name="indices"/> is null.</summary>
    internal FeatureVector(int dimension, float[] values, int[]? indices, int offset, int count)
    {
        Dimension = dimension;
        _values = values;
        _indices = indices;
        _offset = offset;
        _count = count;
        _norm = count == 0 ? 0 : TensorPrimitives.Norm(Values);
    }

    /// <summary>A view of bytes, such as pixels, which take a quarter of the memory of floats.</summary>
    internal FeatureVector(int dimension, byte[] bytes, int offset, float scale)
    {
        (_leadingZeros, _count) = ByteKernels.Trim(bytes.AsSpan(offset, dimension));
        Dimension = dimension;
        _bytes = bytes;
        _offset = offset + _leadingZeros;
        _byteScale = scale;
        _norm = scale * (float)Math.Sqrt(ByteKernels.SumOfSquares(Bytes));
    }

    /// <summary>A <see cref="Portable"/> vector.</summary>
    private FeatureVector(int dimension, int[] indices, float[] values)
    {
        Dimension = dimension;
        _values = values;
        _indices = indices;
        _count = values.Length;
        _isPortable = true;

        double squares = 0;
        foreach (double value in values)
        {
            squares += value * value;
        }

        _norm = (float)Math.Sqrt(squares);
    }

    /// <summary>The number of features, zeros included.</summary>
    public int Dimension { get; }

    /// <summary>The Euclidean norm ‖x‖.</summary>
    public double Norm => _norm;

    /// <summary>
    /// The record's free texts, if its schema has any. The features hold only a rough hash of them, which is enough to
    /// price by.
    /// </summary>
    internal string?[]? Texts { get; init; }

    /// <summary>Where the values lie: equal for two views of one row, but not for rows that look alike.</summary>
    internal (Array? Array, int Offset, int Count) Storage => ((Array?)_values ?? _bytes, _offset, _count);

    private ReadOnlySpan<float> Values => _values.AsSpan(_offset, _count);

    private ReadOnlySpan<int> Indices => _indices.AsSpan(_offset, _count);

    private ReadOnlySpan<byte> Bytes => _bytes.AsSpan(_offset, _count);

    /// <summary>A vector with a copy of every value.</summary>
    /// <exception cref="ArgumentException">A value is not finite, or the norm overflows.</exception>
    public static FeatureVector Dense(params ReadOnlySpan<float> values)
    {
        var vector = new FeatureVector(values.Length, values.ToArray(), indices: null, offset: 0, values.Length);
        return RequireFinite(vector, nameof(values));
    }

    /// <summary>A vector that is zero except at the given indices, which must rise strictly.</summary>
    /// <exception cref="ArgumentException">An index is out of order or range, or a value is not finite.</exception>
    public static FeatureVector Sparse(int dimension, ReadOnlySpan<int> indices, ReadOnlySpan<float> values)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(dimension);
        ArgumentOutOfRangeException.ThrowIfNotEqual(indices.Length, values.Length, nameof(indices));
        int last = -1;
        foreach (int index in indices)
        {
            if (index <= last || index >= dimension)
            {
                throw new ArgumentException(
                    "Indices must rise strictly, from 0 to below the dimension.",
                    nameof(indices)
                );
            }

            last = index;
        }

        var vector = new FeatureVector(dimension, values.ToArray(), indices.ToArray(), offset: 0, values.Length);
        return RequireFinite(vector, nameof(values));
    }

    /// <summary>The dot product with a dense vector of the same dimension.</summary>
    public double Dot(ReadOnlySpan<float> weights)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, Dimension, nameof(weights));
        if (_bytes is not null)
        {
            return _byteScale * ByteKernels.Dot(Bytes, weights[_leadingZeros..]);
        }

        if (_indices is null)
        {
            return _count == 0 ? 0 : TensorPrimitives.Dot(Values, weights);
        }

        return _isPortable
            ? SparseKernels.DotInOrder(Indices, Values, weights)
            : SparseKernels.Dot(Indices, Values, weights);
    }

    /// <summary>Adds <paramref name="scale"/> times this vector to a dense vector of the same dimension.</summary>
    public void AddTo(Span<float> sum, double scale)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(sum.Length, Dimension, nameof(sum));
        if (_bytes is not null)
        {
            ByteKernels.AddTo(Bytes, (float)(scale * _byteScale), sum[_leadingZeros..]);
        }
        else if (_indices is null)
        {
            TensorPrimitives.MultiplyAdd(Values, (float)scale, sum, sum);
        }
        else
        {
            SparseKernels.AddTo(Indices, Values, (float)scale, sum);
        }
    }

    /// <summary>Every value, zeros included, in a new array.</summary>
    public float[] ToArray()
    {
        var values = new float[Dimension];
        AddTo(values, 1);
        return values;
    }

    /// <summary>The features that are not zero, in order.</summary>
    internal IEnumerable<(int Index, float Value)> NonZeros()
    {
        for (int entry = 0; entry < _count; entry++)
        {
            int feature = _indices is null ? _leadingZeros + entry : _indices[_offset + entry];
            float value = _values is null ? Bytes[entry] * _byteScale : _values[_offset + entry];
            if (value != 0)
            {
                yield return (feature, value);
            }
        }
    }

    /// <summary>The indices and values of a sparse form, which may list some zeros.</summary>
    internal (ArraySegment<int> Indices, ArraySegment<float> Values) SparseEntries() =>
        _indices is not null && _values is not null
            ? (new(_indices, _offset, _count), new(_values, _offset, _count))
            : Copy().SparseEntries();

    /// <summary>The same values in memory of their own.</summary>
    internal FeatureVector Copy()
    {
        var entries = NonZeros().ToArray();
        int[] indices = Array.ConvertAll(entries, entry => entry.Index);
        return Sparse(Dimension, indices, Array.ConvertAll(entries, entry => entry.Value)) with { Texts = Texts };
    }

    /// <summary>Writes the values of some features.</summary>
    /// <param name="features">The features, one for each place in the row.</param>
    /// <param name="placeOf">Each feature's place in the row, or a negative number if it has none.</param>
    /// <param name="row">Where to write.</param>
    internal void Gather(ReadOnlySpan<int> features, ReadOnlySpan<int> placeOf, Span<float> row)
    {
        if (_bytes is not null)
        {
            var bytes = _bytes.AsSpan(_offset - _leadingZeros, Dimension);
            for (int place = 0; place < features.Length; place++)
            {
                row[place] = bytes[features[place]] * _byteScale;
            }

            return;
        }

        row.Clear();
        var values = Values;
        for (int entry = 0; entry < values.Length; entry++)
        {
            int feature = _indices is null ? entry : _indices[_offset + entry];
            int place = placeOf[feature];
            if (place >= 0)
            {
                row[place] = values[entry];
            }
        }
    }

    /// <summary>Adds each feature's value, and its square, to sums of the same dimension.</summary>
    internal void AddMomentsTo(Span<double> sums, Span<double> squares)
    {
        for (int entry = 0; entry < _count; entry++)
        {
            int feature = _indices is null ? _leadingZeros + entry : _indices[_offset + entry];
            double value = _values is null ? Bytes[entry] * _byteScale : _values[_offset + entry];
            sums[feature] += value;
            squares[feature] += value * value;
        }
    }

    /// <summary>Starts to bring the values into the processor's cache.</summary>
    internal void Prefetch()
    {
        if (_bytes is not null)
        {
            CpuCache.Prefetch(in MemoryMarshal.GetReference(Bytes), _count);
        }
        else if (_count > 0)
        {
            CpuCache.Prefetch(in Values[0], _count);
            if (_indices is not null)
            {
                CpuCache.Prefetch(in Indices[0], _count);
            }
        }
    }

    /// <summary>
    /// A sparse vector whose norm and dot products are the same on every processor and in every language.
    /// </summary>
    internal static FeatureVector Portable(int dimension, int[] indices, float[] values) =>
        new(dimension, indices, values);

    private static FeatureVector RequireFinite(FeatureVector vector, string parameter) =>
        float.IsFinite(vector._norm)
            ? vector
            : throw new ArgumentException("Features must be finite, with a norm below 1e19.", parameter);
}
