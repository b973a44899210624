using System.Numerics.Tensors;

namespace Emptor.Learning.Algebra;

/// <summary>Writes a function's gradient at a point, and returns its value there.</summary>
internal delegate double Objective(ReadOnlySpan<float> point, Span<float> gradient);

/// <summary>Limited-memory BFGS with a backtracking line search, for smooth and strongly convex functions.</summary>
/// <remarks>
/// A run refits dozens of times, and this works in place on single-precision vectors, which the general-purpose
/// solvers do not.
/// </remarks>
internal static class Lbfgs
{
    private const int Memory = 8;
    private const int MostHalvings = 30;
    private const double SufficientDecrease = 1e-4;

    /// <summary>Moves a point downhill until two steps in a row together gain less than the tolerance.</summary>
    public static void Minimize(Objective objective, float[] point, double tolerance, int mostSteps)
    {
        int length = point.Length;
        float[] gradient = new float[length],
            direction = new float[length];
        List<Curvature> history = [];
        double value = objective(point, gradient),
            lastGain = double.PositiveInfinity;
        for (int step = 0; step < mostSteps; step++)
        {
            Direct(gradient, history, direction);
            double slope = TensorPrimitives.Dot<float>(gradient, direction);
            var (move, change) = history.Count == Memory ? Forget(history) : (new float[length], new float[length]);
            double reached = double.PositiveInfinity;
            for (float size = 1; slope < 0 && size > 1f / (1 << MostHalvings); size /= 2)
            {
                TensorPrimitives.MultiplyAdd(direction, size, point, move);
                reached = objective(move, change);
                if (reached <= value + (SufficientDecrease * size * slope) || -size * slope < tolerance / 16)
                {
                    break;
                }
            }

            if (!(reached < value))
            {
                return;
            }

            // The two buffers hold the new point and gradient, and are left holding the differences.
            Advance(point, move);
            Advance(gradient, change);
            if (TensorPrimitives.Dot<float>(move, change) is > 0 and var product)
            {
                history.Add(new Curvature(move, change, product));
            }

            if (lastGain + (value - reached) < tolerance)
            {
                return;
            }

            (lastGain, value) = (value - reached, reached);
        }
    }

    private static (float[], float[]) Forget(List<Curvature> history)
    {
        var oldest = history[0];
        history.RemoveAt(0);
        return (oldest.Move, oldest.Change);
    }

    private static void Advance(float[] current, float[] next)
    {
        TensorPrimitives.Subtract<float>(next, current, next);
        TensorPrimitives.Add<float>(current, next, current);
    }

    /// <summary>The two-loop recursion: the gradient times minus the estimated inverse Hessian.</summary>
    private static void Direct(float[] gradient, List<Curvature> history, float[] direction)
    {
        TensorPrimitives.Negate<float>(gradient, direction);
        Span<float> shares = stackalloc float[Memory];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = TensorPrimitives.Dot<float>(history[i].Move, direction) / history[i].Product;
            TensorPrimitives.MultiplyAdd(history[i].Change, -shares[i], direction, direction);
        }

        float scale = history is [.., var newest]
            ? newest.Product / TensorPrimitives.SumOfSquares<float>(newest.Change)
            : 0.1f / Math.Max(TensorPrimitives.Norm<float>(gradient), 1e-20f);
        TensorPrimitives.Multiply(direction, scale, direction);
        for (int i = 0; i < history.Count; i++)
        {
            float back = TensorPrimitives.Dot<float>(history[i].Change, direction) / history[i].Product;
            TensorPrimitives.MultiplyAdd(history[i].Move, shares[i] - back, direction, direction);
        }
    }

    private readonly record struct Curvature(float[] Move, float[] Change, float Product);
}
