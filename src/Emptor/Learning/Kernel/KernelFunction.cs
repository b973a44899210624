using System.Numerics;
using System.Runtime.CompilerServices;

namespace Emptor.Learning.Kernel;

/// <summary>How similarity falls with the distance r.</summary>
internal enum KernelShape
{
    /// <summary>Matérn's of order 3/2, (1 + r)·e^(−r), which a wrong width harms little.</summary>
    Matern,

    /// <summary>e^(−r²/2), which suits smooth functions of many inputs.</summary>
    Gaussian,
}

/// <summary>Evaluates a <see cref="KernelShape"/> on many distances at once.</summary>
internal static class KernelFunction
{
    /// <summary>
    /// Beyond this exponent the kernel is as good as zero, and tiny numbers would slow the arithmetic.
    /// </summary>
    private const float LargestExponent = 30;

    /// <summary>Replaces squared distances by the kernel's values.</summary>
    public static void Values(this KernelShape shape, Span<float> squaredDistances) =>
        Transform(shape, squaredDistances, slopeOnly: false);

    /// <summary>Replaces squared distances by slopes: the kernel's gradient at x is its slope times (z − x).</summary>
    public static void Slopes(this KernelShape shape, Span<float> squaredDistances) =>
        Transform(shape, squaredDistances, slopeOnly: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Transform(KernelShape shape, Span<float> values, bool slopeOnly)
    {
        int width = Vector<float>.Count;
        int whole = values.Length - (values.Length % width);
        for (int first = 0; first < whole; first += width)
        {
            Evaluate(shape, new Vector<float>(values[first..]), slopeOnly).CopyTo(values[first..]);
        }

        // The last values do not fill a vector, so they go through a padded copy.
        Span<float> rest = stackalloc float[width];
        values[whole..].CopyTo(rest);
        Evaluate(shape, new Vector<float>(rest), slopeOnly).CopyTo(rest);
        rest[..(values.Length - whole)].CopyTo(values[whole..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Evaluate(KernelShape shape, Vector<float> squared, bool slopeOnly)
    {
        // Rounding can take the square of a distance just below zero.
        squared = Vector.MaxNative(squared, Vector<float>.Zero);
        var largest = new Vector<float>(LargestExponent);
        if (shape == KernelShape.Gaussian)
        {
            return Decay(Vector.MinNative(squared * 0.5f, largest));
        }

        var distance = Vector.MinNative(Vector.SquareRoot(squared), largest);
        var decay = Decay(distance);
        return slopeOnly ? decay : Vector.MultiplyAddEstimate(distance, decay, decay);
    }

    /// <summary>e^(−r), as a power of two times the series for e^x on the small remainder x.</summary>
    /// <remarks>
    /// The framework's own goes through double precision, which would take most of a prediction's time.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Decay(Vector<float> distance)
    {
        const float Ln2 = 0.69314718f;
        const int ExponentBias = 127;
        const int MantissaBits = 23;

        var halvings = Vector.Round(distance * (1 / Ln2));
        var remainder = Vector.MultiplyAddEstimate(halvings, new Vector<float>(Ln2), -distance);

        // The Taylor series up to x⁶/6!, by Horner's rule.
        var series = new Vector<float>(1 / 720f);
        series = Vector.MultiplyAddEstimate(series, remainder, new Vector<float>(1 / 120f));
        series = Vector.MultiplyAddEstimate(series, remainder, new Vector<float>(1 / 24f));
        series = Vector.MultiplyAddEstimate(series, remainder, new Vector<float>(1 / 6f));
        series = Vector.MultiplyAddEstimate(series, remainder, new Vector<float>(1 / 2f));
        series = Vector.MultiplyAddEstimate(series, remainder, Vector<float>.One);
        series = Vector.MultiplyAddEstimate(series, remainder, Vector<float>.One);

        // 2^(−halvings) is the float whose bits are this exponent alone.
        var exponent = new Vector<int>(ExponentBias) - Vector.ConvertToInt32Native(halvings);
        return series * Vector.AsVectorSingle(exponent << MantissaBits);
    }
}
