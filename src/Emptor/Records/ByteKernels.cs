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

    /// <summary>
    /// The part between the blank margins, such as those of an image. It is cut between the steps of <see cref="Dot"/>, so
    /// the sum keeps its order and its every bit.
    /// </summary>
    public static (ushort Start, int Length) Trim(ReadOnlySpan<byte> bytes)
    {
        const int Step = 2 * Lanes;
        int start = Math.Clamp(bytes.IndexOfAnyExcept((byte)0), 0, ushort.MaxValue) / Step * Step;
        int end = Math.Min(bytes.Length, (bytes.LastIndexOfAnyExcept((byte)0) + Step) / Step * Step);
        return ((ushort)start, end - start);
    }

    public static float Dot(ReadOnlySpan<byte> bytes, ReadOnlySpan<float> weights)
    {
        ref byte x = ref MemoryMarshal.GetReference(bytes);
        ref float w = ref MemoryMarshal.GetReference(weights[..bytes.Length]);
        Vector512<float> even = default,
            odd = default;
        int i = 0;
        for (; i + (2 * Lanes) <= bytes.Length; i += 2 * Lanes)
        {
            even = Vector512.MultiplyAddEstimate(Widen(ref x, i), Vector512.LoadUnsafe(ref w, (nuint)i), even);
            odd = Vector512.MultiplyAddEstimate(
                Widen(ref x, i + Lanes),
                Vector512.LoadUnsafe(ref w, (nuint)(i + Lanes)),
                odd
            );
        }

        if (i + Lanes <= bytes.Length)
        {
            even = Vector512.MultiplyAddEstimate(Widen(ref x, i), Vector512.LoadUnsafe(ref w, (nuint)i), even);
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
        ref byte x = ref MemoryMarshal.GetReference(bytes);
        ref float s = ref MemoryMarshal.GetReference(sum[..bytes.Length]);
        int i = 0;
        for (; i + Lanes <= bytes.Length; i += Lanes)
        {
            Vector512
                .MultiplyAddEstimate(Widen(ref x, i), Vector512.Create(scale), Vector512.LoadUnsafe(ref s, (nuint)i))
                .StoreUnsafe(ref s, (nuint)i);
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
