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
    private const float LeastStepSize = 1f / (1 << MostHalvings);
    private const double SufficientDecrease = 1e-4;

    /// <summary>The line search gives up once a step promises less than this share of the tolerance.</summary>
    private const double NegligibleShareOfTolerance = 1.0 / 16;

    /// <summary>The length of a step that is taken before any curvature is known.</summary>
    private const float FirstStepLength = 0.1f;

    private const float LeastGradientNorm = 1e-20f;

    /// <summary>Moves a point downhill until two steps in a row together gain less than the tolerance.</summary>
    public static void Minimize(Objective objective, float[] point, double tolerance, int mostSteps)
    {
        var gradient = new float[point.Length];
        var direction = new float[point.Length];
        List<Correction> history = [];
        double value = objective(point, gradient);
        double lastGain = double.PositiveInfinity;
        for (int step = 0; step < mostSteps; step++)
        {
            FindDirection(gradient, history, direction);
            double slope = TensorPrimitives.Dot<float>(gradient, direction);
            var (nextPoint, nextGradient) = TakeBuffers(history, point.Length);
            double nextValue = SearchLine(slope, nextPoint, nextGradient);

            // Negated, so that it also stops at NaN.
            if (!(nextValue < value))
            {
                return;
            }

            float[] move = Advance(point, nextPoint);
            float[] gradientChange = Advance(gradient, nextGradient);
            float curvature = TensorPrimitives.Dot<float>(move, gradientChange);
            if (curvature > 0)
            {
                history.Add(new Correction(move, gradientChange, curvature));
            }

            double gain = value - nextValue;
            if (lastGain + gain < tolerance)
            {
                return;
            }

            lastGain = gain;
            value = nextValue;
        }

        // Halves the step until it gains enough (Armijo's rule). Writes the last point tried, and returns its value.
        double SearchLine(double slope, float[] nextPoint, float[] nextGradient)
        {
            double nextValue = double.PositiveInfinity;
            bool isDownhill = slope < 0;
            for (float size = 1; isDownhill && size > LeastStepSize; size /= 2)
            {
                TensorPrimitives.MultiplyAdd(direction, size, point, nextPoint);
                nextValue = objective(nextPoint, nextGradient);
                bool gainsEnough = nextValue <= value + (SufficientDecrease * size * slope);
                bool isNegligible = -size * slope < tolerance * NegligibleShareOfTolerance;
                if (gainsEnough || isNegligible)
                {
                    break;
                }
            }

            return nextValue;
        }
    }

    /// <summary>
    /// Two vectors for the next step. A full history drops its oldest entry, whose vectors are reused.
    /// </summary>
    private static (float[] Point, float[] Gradient) TakeBuffers(List<Correction> history, int length)
    {
        if (history.Count < Memory)
        {
            return (new float[length], new float[length]);
        }

        var oldest = history[0];
        history.RemoveAt(0);
        return (oldest.Move, oldest.GradientChange);
    }

    /// <summary>
    /// Moves a vector to its next value, and returns the difference in the array that held that value.
    /// </summary>
    private static float[] Advance(float[] current, float[] next)
    {
        float[] difference = next;
        TensorPrimitives.Subtract<float>(next, current, difference);
        TensorPrimitives.Add<float>(current, difference, current);
        return difference;
    }

    /// <summary>The two-loop recursion: the gradient times minus the estimated inverse Hessian.</summary>
    private static void FindDirection(float[] gradient, List<Correction> history, float[] direction)
    {
        TensorPrimitives.Negate<float>(gradient, direction);
        Span<float> alphas = stackalloc float[Memory];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            alphas[i] = TensorPrimitives.Dot<float>(history[i].Move, direction) / history[i].Curvature;
            TensorPrimitives.MultiplyAdd(history[i].GradientChange, -alphas[i], direction, direction);
        }

        TensorPrimitives.Multiply(direction, InitialScale(gradient, history), direction);
        for (int i = 0; i < history.Count; i++)
        {
            float beta = TensorPrimitives.Dot<float>(history[i].GradientChange, direction) / history[i].Curvature;
            TensorPrimitives.MultiplyAdd(history[i].Move, alphas[i] - beta, direction, direction);
        }
    }

    /// <summary>The recursion starts from this multiple of the identity as its inverse Hessian.</summary>
    private static float InitialScale(float[] gradient, List<Correction> history)
    {
        if (history.Count == 0)
        {
            return FirstStepLength / Math.Max(TensorPrimitives.Norm<float>(gradient), LeastGradientNorm);
        }

        var newest = history[^1];
        return newest.Curvature / TensorPrimitives.SumOfSquares<float>(newest.GradientChange);
    }

    /// <summary>What one step showed about the Hessian.</summary>
    /// <param name="Move">s: the change in the point.</param>
    /// <param name="GradientChange">y: the change in the gradient.</param>
    /// <param name="Curvature">s·y, which is positive.</param>
    private readonly record struct Correction(float[] Move, float[] GradientChange, float Curvature);
}
