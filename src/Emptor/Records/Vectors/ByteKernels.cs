using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Emptor.Records;

/// <summary>
/// Arithmetic between a vector of bytes and one of floats of the same length, sixteen values at a time.
/// <c>TensorPrimitives</c> has nothing that widens as it multiplies.
/// </summary>
internal static class ByteKernels
{
    private const int Lanes = 16;

    /// <summary>The values in one step of <see cref="Dot"/>, which keeps two sums of a vector each.</summary>
    private const int DotStep = 2 * Lanes;

    /// <summary>
    /// The part between the leading and trailing zeros, such as an image's blank margins. It is cut at whole steps of
    /// <see cref="Dot"/>, so the sum is taken in the same order and gives exactly the same result.
    /// </summary>
    public static (ushort Start, int Length) Trim(ReadOnlySpan<byte> bytes)
    {
        int first = Math.Clamp(bytes.IndexOfAnyExcept((byte)0), 0, ushort.MaxValue);
        int last = bytes.LastIndexOfAnyExcept((byte)0);
        int start = first / DotStep * DotStep;
        int end = Math.Min(bytes.Length, (last + DotStep) / DotStep * DotStep);
        return ((ushort)start, end - start);
    }

    public static float Dot(ReadOnlySpan<byte> bytes, ReadOnlySpan<float> weights)
    {
        ref byte firstByte = ref MemoryMarshal.GetReference(bytes);
        ref float firstWeight = ref MemoryMarshal.GetReference(weights[..bytes.Length]);
        var even = Vector512<float>.Zero;
        var odd = Vector512<float>.Zero;
        int i = 0;
        for (; i + DotStep <= bytes.Length; i += DotStep)
        {
            even = AddProducts(even, ref firstByte, ref firstWeight, i);
            odd = AddProducts(odd, ref firstByte, ref firstWeight, i + Lanes);
        }

        if (i + Lanes <= bytes.Length)
        {
            even = AddProducts(even, ref firstByte, ref firstWeight, i);
            i += Lanes;
        }

        float sum = Vector512.Sum(even + odd);
        for (; i < bytes.Length; i++)
        {
            sum += bytes[i] * weights[i];
        }

        return sum;
    }

    public static void AddTo(ReadOnlySpan<byte> bytes, float scale, Span<float> sum)
    {
        ref byte firstByte = ref MemoryMarshal.GetReference(bytes);
        ref float firstSum = ref MemoryMarshal.GetReference(sum[..bytes.Length]);
        int i = 0;
        for (; i + Lanes <= bytes.Length; i += Lanes)
        {
            var values = Widen(ref firstByte, i);
            var before = Vector512.LoadUnsafe(ref firstSum, (nuint)i);
            var after = Vector512.MultiplyAddEstimate(values, Vector512.Create(scale), before);
            after.StoreUnsafe(ref firstSum, (nuint)i);
        }

        for (; i < bytes.Length; i++)
        {
            sum[i] += scale * bytes[i];
        }
    }

    public static long SumOfSquares(ReadOnlySpan<byte> bytes)
    {
        long sum = 0;
        foreach (byte value in bytes)
        {
            sum += value * value;
        }

        return sum;
    }

    /// <summary>Adds the products of the sixteen bytes and weights at an offset to sixteen sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> AddProducts(Vector512<float> sums, ref byte bytes, ref float weights, int offset) =>
        Vector512.MultiplyAddEstimate(Widen(ref bytes, offset), Vector512.LoadUnsafe(ref weights, (nuint)offset), sums);

    /// <summary>The sixteen bytes at an offset, as floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Widen(ref byte source, int offset)
    {
        var bytes = Vector128.LoadUnsafe(ref source, (nuint)offset);
        if (Avx512F.IsSupported)
        {
            return Vector512.ConvertToSingle(Avx512F.ConvertToVector512Int32(bytes));
        }

        var shorts = Vector256.WidenLower(bytes.ToVector256Unsafe());
        return Vector512.ConvertToSingle(Vector512.WidenLower(shorts.ToVector512Unsafe()).AsInt32());
    }
}
