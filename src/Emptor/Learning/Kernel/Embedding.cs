using System.Numerics.Tensors;
using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Kernel;

/// <summary>Maps inputs to the space in which a kernel measures distance: mixing · (scales ∘ (x − center)).</summary>
/// <param name="normalizes">
/// Whether x is first replaced by its square roots at unit length, as suits images and counts.
/// </param>
/// <param name="center">Keeps squared distances from being small differences of large numbers.</param>
/// <param name="scales">How much each input counts.</param>
/// <param name="mixing">A square matrix that combines the scaled inputs, or null to leave them apart.</param>
internal sealed class Embedding(bool normalizes, float[] center, float[] scales, Matrix? mixing = null)
{
    /// <summary>Normalizing divides a row by at least this, so that a row of zeros stays zero.</summary>
    public const float LeastLength = 1e-12f;

    /// <summary>Rows with no more variance than this are all the same point, and cannot be scaled apart.</summary>
    private const double NegligibleVariance = 1e-30;

    private readonly PackedMatrix? _mixing = mixing is { } matrix ? new PackedMatrix(matrix) : null;

    public bool Normalizes => normalizes;

    public float[] Center => center;

    public float[] Scales => scales;

    public Matrix? Mixing => mixing;

    /// <summary>The embedding in which every input counts alike, and the rows have a total variance of 1.</summary>
    public static Embedding Even(Matrix inputs, bool normalizes)
    {
        var center = new float[inputs.Columns];
        var prepared = new float[inputs.Columns];
        for (int row = 0; row < inputs.Rows; row++)
        {
            Prepare(normalizes, inputs[row], prepared);
            TensorPrimitives.MultiplyAdd(prepared, 1f / inputs.Rows, center, center);
        }

        float[] ones = [.. Enumerable.Repeat(1f, inputs.Columns)];
        return new Embedding(normalizes, center, scales: ones).WithUnitVariance(inputs);
    }

    /// <summary>This embedding, scaled so that the rows' mean squared distance from the center is 1.</summary>
    public Embedding WithUnitVariance(Matrix inputs)
    {
        using var lease = Matrix.Rent(inputs.Rows, inputs.Columns, out var points);
        Apply(inputs, points);
        double variance = 0;
        for (int row = 0; row < points.Rows; row++)
        {
            variance += TensorPrimitives.SumOfSquares<float>(points[row]) / points.Rows;
        }

        return variance > NegligibleVariance ? Stretch(1 / Math.Sqrt(variance)) : this;
    }

    public Embedding Stretch(double factor) =>
        WithMetric(Array.ConvertAll(scales, scale => (float)(scale * factor)), mixing);

    public Embedding WithMetric(float[] newScales, Matrix? newMixing) => new(normalizes, center, newScales, newMixing);

    /// <summary>The points of some of the records, a row for each.</summary>
    public Matrix PointsOf(TrainingSet set, int[] rows)
    {
        var points = new Matrix(rows.Length, set.Inputs.Count);
        set.Read(rows, points);
        Apply(points, points);
        return points;
    }

    /// <summary>Writes a point for each row of inputs. The two may be the same matrix.</summary>
    public void Apply(Matrix inputs, Matrix points)
    {
        for (int row = 0; row < inputs.Rows; row++)
        {
            Prepare(normalizes, inputs[row], points[row]);
            TensorPrimitives.Subtract(points[row], center, points[row]);
            TensorPrimitives.Multiply(points[row], scales, points[row]);
        }

        if (_mixing is not null)
        {
            using var lease = Matrix.Rent(points.Rows, points.Columns, out var scaled);
            points.CopyTo(scaled);
            points.Clear();
            _mixing.AddProduct(scaled, points);
        }
    }

    /// <summary>Between normalized rows the distance is Hellinger's. A negative input counts as zero.</summary>
    private static void Prepare(bool normalizes, ReadOnlySpan<float> input, Span<float> prepared)
    {
        input.CopyTo(prepared);
        if (normalizes)
        {
            TensorPrimitives.Max(prepared, 0, prepared);
            TensorPrimitives.Sqrt(prepared, prepared);
            float length = Math.Max(LeastLength, TensorPrimitives.Norm<float>(prepared));
            TensorPrimitives.Divide(prepared, length, prepared);
        }
    }
}
