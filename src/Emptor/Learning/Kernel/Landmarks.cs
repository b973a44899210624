using System.Numerics.Tensors;
using Emptor.Learning.Algebra;

namespace Emptor.Learning.Kernel;

/// <summary>The embedded records that a kernel model compares a new one with. Immutable.</summary>
internal sealed class Landmarks
{
    private const int RowsAtOnce = 16 * PackedMatrix.TileRows;

    private readonly PackedMatrix _packed;
    private readonly float[] _squaredNorms;

    public Landmarks(Matrix points)
    {
        Points = points;
        _packed = new PackedMatrix(points);
        _squaredNorms = new float[points.Rows];
        for (int row = 0; row < points.Rows; row++)
        {
            _squaredNorms[row] = TensorPrimitives.SumOfSquares<float>(points[row]);
        }
    }

    public Matrix Points { get; }

    public int Count => Points.Rows;

    /// <summary>Writes each point's squared distances to the first landmarks, as many as there are columns.</summary>
    public void SquaredDistances(Matrix points, Matrix distances)
    {
        // |x − z|² = |x|² + |z|² − 2·x·z, so most of the work is one matrix product.
        var norms = _squaredNorms.AsSpan(0, distances.Columns);
        for (int row = 0; row < points.Rows; row++)
        {
            TensorPrimitives.Add(norms, TensorPrimitives.SumOfSquares<float>(points[row]), distances[row]);
        }

        _packed.AddProduct(points, distances, factor: -2);
    }

    /// <summary>Writes the kernel between each point and the first landmarks, as many as there are columns.</summary>
    public void Similarities(KernelShape shape, Matrix points, Matrix similarities)
    {
        SquaredDistances(points, similarities);
        for (int row = 0; row < points.Rows; row++)
        {
            shape.Values(similarities[row]);
        }
    }

    /// <summary>
    /// Writes the lower triangle of the kernel between the landmarks themselves. Most of the rest is left unwritten.
    /// </summary>
    public void Gram(KernelShape shape, Matrix gram, Threads threads) =>
        threads.ForBlocks(Count, RowsAtOnce, (start, count) =>
        {
            var rows = gram.SliceRows(start, count);
            Similarities(shape, Points.SliceRows(start, count), rows.SliceColumns(0, start + count));
        });
}
