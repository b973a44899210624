using System.Numerics;
using System.Runtime.CompilerServices;

namespace Emptor.Learning.Sparse;

/// <summary>
/// A linear model of sparse rows. Each column's weights lie side by side, so that one vector instruction serves many
/// classes.
/// </summary>
/// <remarks>
/// The inner loops over text are optimised at once. A trial is over in a second, and the runtime would spend most of
/// that second profiling them.
/// </remarks>
internal sealed class ColumnWeights
{
    private readonly float[] _weights;

    public ColumnWeights(int columns, int outputs)
    {
        Columns = columns;
        Outputs = outputs;
        Stride = outputs == 1 ? 1 : (outputs + Lanes - 1) / Lanes * Lanes;
        _weights = new float[checked(columns * Stride)];
        Intercepts = new float[outputs];
    }

    public int Columns { get; }

    public int Outputs { get; }

    /// <summary>The outputs, rounded up to whole vectors. Scores and steps need this much room.</summary>
    public int Stride { get; }

    public float[] Intercepts { get; }

    private static int Lanes => Vector<float>.Count;

    /// <summary>A column's weight in each output.</summary>
    public Span<float> this[int column] => _weights.AsSpan(column * Stride, Outputs);

    /// <summary>The weights, column by column.</summary>
    public float[] ToArray()
    {
        var all = new float[Columns * Outputs];
        for (int column = 0; column < Columns; column++)
        {
            this[column].CopyTo(all.AsSpan(column * Outputs));
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(ReadOnlySpan<int> columns, ReadOnlySpan<float> values, Span<float> scores)
    {
        if (Stride == 1)
        {
            scores[0] = SparseKernels.Dot(columns, values, _weights);
        }
        else
        {
            for (int first = 0; first < Stride; first += Lanes)
            {
                Dot(columns, values, first).CopyTo(scores[first..]);
            }
        }

        for (int output = 0; output < Outputs; output++)
        {
            scores[output] += Intercepts[output];
        }
    }

    /// <summary>Adds a multiple of a row to each output's weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> columns, ReadOnlySpan<float> values, ReadOnlySpan<float> steps)
    {
        if (Stride == 1)
        {
            SparseKernels.AddTo(columns, values, steps[0], _weights);
            return;
        }

        // Most classes are far from a record, and take no step.
        for (int first = 0; first < Stride; first += Lanes)
        {
            var step = new Vector<float>(steps[first..]);
            for (int entry = 0; step != Vector<float>.Zero && entry < columns.Length; entry++)
            {
                int place = (columns[entry] * Stride) + first;
                (new Vector<float>(_weights, place) + (step * values[entry])).CopyTo(_weights, place);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<float> Dot(ReadOnlySpan<int> columns, ReadOnlySpan<float> values, int firstOutput)
    {
        float[] weights = _weights;
        int stride = Stride;
        var sum = Vector<float>.Zero;
        for (int entry = 0; entry < columns.Length; entry++)
        {
            sum += new Vector<float>(weights, (columns[entry] * stride) + firstOutput) * values[entry];
        }

        return sum;
    }
}
