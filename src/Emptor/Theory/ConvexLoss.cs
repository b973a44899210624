using System.Numerics.Tensors;
using Emptor.Learning;

namespace Emptor.Theory;

/// <summary>Any convex function of the hypothesis, fₜ in the paper. Implementations must be immutable.</summary>
public abstract class ConvexLoss
{
    /// <summary>f(h) = constant + coefficients·h. Over experts, each coefficient is one expert's loss.</summary>
    public static ConvexLoss Linear(ReadOnlySpan<float> coefficients, double constant = 0) =>
        new Affine(coefficients.ToArray(), constant);

    /// <summary>f(h) = ℓ(h, z) for one record, where h is laid out like <see cref="LinearModel.Parameters"/>.</summary>
    /// <param name="loss">ℓ.</param>
    /// <param name="record">z.</param>
    /// <param name="outputs">The number of scores for the record.</param>
    /// <param name="intercept">Whether h ends in intercepts.</param>
    public static ConvexLoss OnRecord(Loss loss, in Example record, int outputs = 1, bool intercept = false)
    {
        ArgumentNullException.ThrowIfNull(loss);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(outputs);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(outputs, Limits.Classes);
        return new RecordLoss(loss, record, new ModelShape(record.Features.Dimension, outputs, intercept));
    }

    /// <summary>f(h).</summary>
    public abstract double Value(ReadOnlySpan<float> hypothesis);

    /// <summary>Adds <paramref name="scale"/> times ∇f(h), or a subgradient, to <paramref name="sum"/>.</summary>
    public abstract void AddGradient(ReadOnlySpan<float> hypothesis, Span<float> sum, double scale);

    private sealed class Affine(float[] coefficients, double constant) : ConvexLoss
    {
        public override double Value(ReadOnlySpan<float> hypothesis) =>
            constant + TensorPrimitives.Dot(coefficients, hypothesis);

        public override void AddGradient(ReadOnlySpan<float> hypothesis, Span<float> sum, double scale) =>
            TensorPrimitives.MultiplyAdd(coefficients, (float)scale, sum, sum);
    }

    private sealed class RecordLoss(Loss loss, Example record, ModelShape shape) : ConvexLoss
    {
        public override double Value(ReadOnlySpan<float> hypothesis)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(hypothesis.Length, shape.Length, nameof(hypothesis));
            Span<double> scores = stackalloc double[shape.Outputs];
            shape.Score(hypothesis, record.Features, scores);
            return loss.Value(scores, record.Label);
        }

        public override void AddGradient(ReadOnlySpan<float> hypothesis, Span<float> sum, double scale)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(hypothesis.Length, shape.Length, nameof(hypothesis));
            Span<double> slopes = stackalloc double[shape.Outputs];
            shape.Slopes(hypothesis, record, loss, slopes);
            shape.AddGradient(sum, record.Features, slopes, scale);
        }
    }
}
