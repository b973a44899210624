using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Emptor;

/// <summary>
/// Aligns and prefetches memory for the processor's cache. Without this, a simulation would spend most of its time
/// waiting for memory.
/// </summary>
internal static class CpuCache
{
    public const int FloatsPerLine = LineBytes / sizeof(float);

    private const int LineBytes = 64;

    /// <summary>The processor fetches the rest of a longer row by itself, once it sees the row being read.</summary>
    private const int MostPrefetchedBytes = 16 * LineBytes;

    /// <summary>
    /// Allocates zeros that start on a cache line, so that no vector load spans two lines. They stay aligned until the
    /// garbage collector moves them.
    /// </summary>
    public static ArraySegment<float> Aligned(int length) => Aligned(new float[length + FloatsPerLine], length);

    /// <summary>
    /// The part of a buffer that starts on a cache line. The buffer must be longer than that part by
    /// <see cref="FloatsPerLine"/>.
    /// </summary>
    public static unsafe ArraySegment<float> Aligned(float[] buffer, int length)
    {
        nint address = (nint)Unsafe.AsPointer(ref buffer[0]);
        int bytesToNextLine = (int)(-address & (LineBytes - 1));
        return new ArraySegment<float>(buffer, bytesToNextLine / sizeof(float), length);
    }

    /// <summary>Asks the processor to load some values before they are needed.</summary>
    /// <remarks>
    /// This is a hint and reads nothing, so it is harmless if the garbage collector moves the values.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref readonly T first, int count = 1)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        long byteCount = Math.Min(MostPrefetchedBytes, (long)count * Unsafe.SizeOf<T>());
        byte* start = (byte*)Unsafe.AsPointer(ref Unsafe.AsRef(in first));
        byte* last = start + byteCount - 1;
        for (byte* line = start; line < last; line += LineBytes)
        {
            Sse.Prefetch0(line);
        }

        Sse.Prefetch0(last);
    }
}
