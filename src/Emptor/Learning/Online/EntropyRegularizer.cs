using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>Negative entropy on probability vectors, which is 1-strongly convex in the ℓ₁ norm.</summary>
internal sealed class EntropyRegularizer : Regularizer
{
    public override void Minimize(ReadOnlySpan<float> pull, Span<float> hypothesis)
    {
        // The framework's softmax does not subtract the maximum, and would overflow.
        TensorPrimitives.Subtract(pull, TensorPrimitives.Max(pull), hypothesis);
        TensorPrimitives.Exp(hypothesis, hypothesis);
        TensorPrimitives.Divide(hypothesis, TensorPrimitives.Sum<float>(hypothesis), hypothesis);
    }

    public override double Value(ReadOnlySpan<float> hypothesis)
    {
        double value = Range(hypothesis.Length);
        foreach (float share in hypothesis)
        {
            value += share > 0 ? share * Math.Log(share) : 0;
        }

        return value;
    }

    public override double Range(int length) => Math.Log(length);

    public override double DualNorm(ReadOnlySpan<float> gradient) => Math.Abs(TensorPrimitives.MaxMagnitude(gradient));

    /// <summary>Probability vectors lie in the unit ball, and the max norm is at most the Euclidean one.</summary>
    public override double Lipschitz(Loss loss, LearningProblem problem, bool intercept) =>
        Ball(1).Lipschitz(loss, problem, intercept);
}
