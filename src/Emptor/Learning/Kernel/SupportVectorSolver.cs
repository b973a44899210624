using System.Numerics.Tensors;
using Emptor.Learning.Algebra;

namespace Emptor.Learning.Kernel;

/// <summary>A support vector machine for one class against the rest, by sequential minimal optimisation.</summary>
internal sealed class SupportVectorSolver
{
    /// <summary>It ends when no record is further than this from where the optimum would put it.</summary>
    private const float Tolerance = 0.02f;

    private const int MostStepsPerRecord = 30;

    /// <summary>Equal records would otherwise make a step infinite.</summary>
    private const float LeastCurvature = 1e-4f;

    private readonly Matrix _gram;
    private readonly float[] _signs;
    private readonly float[] _limits;

    /// <summary>Each record's sign, less its score without the intercept.</summary>
    private readonly float[] _residuals;

    /// <summary>−∞ where a coefficient cannot rise, else 0. Added to the residuals, it hides those records.</summary>
    private readonly float[] _riseMask;

    /// <summary>+∞ where a coefficient cannot fall, else 0.</summary>
    private readonly float[] _fallMask;

    /// <summary>Working space for the residuals plus a mask.</summary>
    private readonly float[] _masked;

    /// <param name="gram">The kernel between all the records.</param>
    /// <param name="signs">1 for a record of the class, and −1 for any other.</param>
    /// <param name="limits">The most that each coefficient may weigh: C, or zero for a record that is held out.</param>
    public SupportVectorSolver(Matrix gram, float[] signs, float[] limits)
    {
        _gram = gram;
        _signs = signs;
        _limits = limits;
        _residuals = [.. signs];
        _riseMask = new float[signs.Length];
        _fallMask = new float[signs.Length];
        _masked = new float[signs.Length];
        Coefficients = new float[signs.Length];
        for (int row = 0; row < signs.Length; row++)
        {
            Move(row, to: 0);
        }

        Intercept = Optimize();
    }

    public float[] Coefficients { get; }

    public float Intercept { get; }

    /// <summary>Any record's score, which is ±1 on the margin.</summary>
    public float Score(int row) => _signs[row] - _residuals[row] + Intercept;

    /// <summary>Moves weight between the two records that are furthest from the optimum, again and again.</summary>
    /// <returns>The intercept.</returns>
    private float Optimize()
    {
        for (int step = 0; ; step++)
        {
            TensorPrimitives.Add(_residuals, _riseMask, _masked);
            float highest = TensorPrimitives.MaxNumber<float>(_masked);
            int rising = _masked.AsSpan().IndexOf(highest);

            TensorPrimitives.Add(_residuals, _fallMask, _masked);
            float lowest = TensorPrimitives.MinNumber<float>(_masked);
            int falling = _masked.AsSpan().IndexOf(lowest);

            // With one class alone, there is no pair.
            if (!float.IsFinite(highest - lowest))
            {
                return float.IsFinite(highest) ? 1 : -1;
            }

            if (highest - lowest < Tolerance || step == MostStepsPerRecord * _signs.Length)
            {
                return (highest + lowest) / 2;
            }

            Step(rising, falling);
        }
    }

    private void Step(int rising, int falling)
    {
        float curvature = _gram[rising, rising] + _gram[falling, falling] - (2 * _gram[rising, falling]);
        float best = (_residuals[rising] - _residuals[falling]) / Math.Max(curvature, LeastCurvature);
        float roomToRise = UpperBound(rising) - Coefficients[rising];
        float roomToFall = Coefficients[falling] - LowerBound(falling);
        float change = Math.Min(best, Math.Min(roomToRise, roomToFall));

        // A coefficient that reaches its bound is set to it exactly, whatever the rounding.
        Move(rising, change == roomToRise ? UpperBound(rising) : Coefficients[rising] + change);
        Move(falling, change == roomToFall ? LowerBound(falling) : Coefficients[falling] - change);
        TensorPrimitives.MultiplyAdd(_gram[rising], -change, _residuals, _residuals);
        TensorPrimitives.MultiplyAdd(_gram[falling], change, _residuals, _residuals);
    }

    private void Move(int row, float to)
    {
        Coefficients[row] = to;
        _riseMask[row] = to < UpperBound(row) ? 0 : float.NegativeInfinity;
        _fallMask[row] = to > LowerBound(row) ? 0 : float.PositiveInfinity;
    }

    private float UpperBound(int row) => _signs[row] > 0 ? _limits[row] : 0;

    private float LowerBound(int row) => _signs[row] > 0 ? 0 : -_limits[row];
}
