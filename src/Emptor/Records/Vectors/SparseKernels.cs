using System.Runtime.Intrinsics;

namespace Emptor.Records;

/// <summary>Arithmetic between a sparse vector and a dense one.</summary>
internal static class SparseKernels
{
    private const int Lanes = 4;

    public static float Dot(ReadOnlySpan<int> indices, ReadOnlySpan<float> values, ReadOnlySpan<float> weights)
    {
        var sums = Vector128<float>.Zero;
        int i = 0;
        for (; i + Lanes <= indices.Length; i += Lanes)
        {
            var gathered = Vector128.Create(
                weights[indices[i]],
                weights[indices[i + 1]],
                weights[indices[i + 2]],
                weights[indices[i + 3]]
            );
            sums += gathered * Vector128.Create(values[i..]);
        }

        float sum = Vector128.Sum(sums);
        for (; i < indices.Length; i++)
        {
            sum += weights[indices[i]] * values[i];
        }

        return sum;
    }

    /// <summary>Sums in order and in double precision, so that every processor gives the same result.</summary>
    public static double DotInOrder(ReadOnlySpan<int> indices, ReadOnlySpan<float> values, ReadOnlySpan<float> weights)
    {
        double sum = 0;
        for (int i = 0; i < indices.Length; i++)
        {
            sum += (double)weights[indices[i]] * values[i];
        }

        return sum;
    }

    public static void AddTo(ReadOnlySpan<int> indices, ReadOnlySpan<float> values, float scale, Span<float> sum)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            sum[indices[i]] += scale * values[i];
        }
    }
}
