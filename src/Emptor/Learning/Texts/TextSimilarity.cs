using System.Runtime.CompilerServices;
using Emptor.Learning.Algebra;

namespace Emptor.Learning.Texts;

/// <summary>How alike the texts of some records are, by the cosine of their TF-IDF.</summary>
internal static class TextSimilarity
{
    /// <summary>Adds a multiple of each pair's cosine, averaged over the columns of text, to a square matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTo(Matrix similarities, LearningProblem problem, FeatureVector[] records, float weight)
    {
        var inputs = TextInputs.Of(problem with { Encoder = null }, records);
        var rows = inputs.Read(records);
        float[] scales = rows.InverseFrequencies([.. Enumerable.Range(0, records.Length)]);
        scales.AsSpan(inputs.OtherFeatures.First).Clear();
        float squaredNorm = inputs.Terms.Length * TextInputs.NormOfKind.Sum(norm => norm * norm);
        inputs.Weigh(rows, scales, textFactor: MathF.Sqrt(weight / squaredNorm));

        var dense = new float[inputs.Width];
        for (int row = 0; row < records.Length; row++)
        {
            SparseKernels.AddTo(rows.Columns(row), rows.Values(row), 1, dense);
            for (int other = 0; other <= row; other++)
            {
                similarities[row, other] += SparseKernels.Dot(rows.Columns(other), rows.Values(other), dense);
                similarities[other, row] = similarities[row, other];
            }

            SparseKernels.AddTo(rows.Columns(row), rows.Values(row), -1, dense);
        }
    }
}
