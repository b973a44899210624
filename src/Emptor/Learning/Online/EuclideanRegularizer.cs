using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>Half the squared Euclidean norm, on a ball whose radius may be infinite.</summary>
internal sealed class EuclideanRegularizer(double radius) : Regularizer
{
    public override void Minimize(ReadOnlySpan<float> pull, Span<float> hypothesis)
    {
        double norm = DualNorm(pull);
        TensorPrimitives.Multiply(pull, norm > radius ? (float)(radius / norm) : 1, hypothesis);
    }

    public override double Value(ReadOnlySpan<float> hypothesis) => TensorPrimitives.SumOfSquares(hypothesis) / 2.0;

    public override double Range(int length) => radius * radius / 2;

    public override double DualNorm(ReadOnlySpan<float> gradient) => TensorPrimitives.Norm(gradient);

    public override double Lipschitz(Loss loss, LearningProblem problem, bool intercept)
    {
        double norm = WithIntercept(problem.MaxNorm, intercept);
        return norm == 0 ? 0 : loss.MaxSlope(problem.Outputs, radius * norm) * norm;
    }

    internal override double DualNorm(ModelShape shape, in FeatureVector features, ReadOnlySpan<double> slopes)
    {
        double slopeNorm = slopes.Length == 1 ? Math.Abs(slopes[0]) : TensorPrimitives.Norm(slopes);
        return slopeNorm * WithIntercept(features.Norm, shape.HasIntercept);
    }

    private static double WithIntercept(double norm, bool intercept) => intercept ? Math.Sqrt((norm * norm) + 1) : norm;
}
