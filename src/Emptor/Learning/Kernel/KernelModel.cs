using System.Numerics.Tensors;
using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Kernel;

/// <summary>Scores a record as an intercept, plus a weighted sum of its similarities to the landmarks.</summary>
/// <param name="shape">How similarity falls with distance.</param>
/// <param name="embedding">Places a record among the landmarks.</param>
/// <param name="landmarks">Purchased records, which can be recovered from it.</param>
/// <param name="coefficients">A row for each output, with a column for each landmark.</param>
/// <param name="intercepts">One for each output.</param>
internal sealed class KernelModel(
    KernelShape shape,
    Embedding embedding,
    Landmarks landmarks,
    Matrix coefficients,
    float[] intercepts
) : DenseMember
{
    public KernelShape Shape => shape;

    public Embedding Embedding => embedding;

    public Landmarks Landmarks => landmarks;

    public Matrix Coefficients => coefficients;

    public float[] Intercepts => intercepts;

    public override void Score(Matrix inputs, Matrix scores)
    {
        using var pointsLease = Matrix.Rent(inputs.Rows, inputs.Columns, out var points);
        using var similaritiesLease = Matrix.Rent(inputs.Rows, landmarks.Count, out var similarities);
        embedding.Apply(inputs, points);
        landmarks.Similarities(shape, points, similarities);
        for (int row = 0; row < inputs.Rows; row++)
        {
            for (int output = 0; output < intercepts.Length; output++)
            {
                float sum = TensorPrimitives.Dot<float>(similarities[row], coefficients[output]);
                scores[row][output] = intercepts[output] + sum;
            }
        }
    }
}
