using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Emptor;

/// <summary>Works with the processor's cache. A simulation would otherwise spend most of its time waiting for memory.</summary>
internal static class CpuCache
{
    public const int FloatsPerLine = LineBytes / sizeof(float);

    private const int LineBytes = 64;

    /// <summary>A longer row is fetched by the processor itself, once it sees it being read.</summary>
    private const int MostBytes = 16 * LineBytes;

    /// <summary>Zeros that start on a cache line, so that no vector lies across two, until the collector moves them.</summary>
    public static ArraySegment<float> Aligned(int length) => Aligned(new float[length + FloatsPerLine], length);

    /// <summary>
    /// The part of an array that starts on a cache line. The array must be longer by <see cref="FloatsPerLine"/>.
    /// </summary>
    public static unsafe ArraySegment<float> Aligned(float[] room, int length) =>
        new(room, (int)(-(nint)Unsafe.AsPointer(ref room[0]) & (LineBytes - 1)) / sizeof(float), length);

    /// <summary>Asks for memory before it is needed.</summary>
    /// <remarks>A hint reads nothing, so it is harmless if the collector has since moved the memory.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref readonly T first, int count = 1)
    {
        if (Sse.IsSupported)
        {
            byte* start = (byte*)Unsafe.AsPointer(ref Unsafe.AsRef(in first));
            byte* last = start + Math.Min(MostBytes, (long)count * Unsafe.SizeOf<T>()) - 1;
            for (byte* line = start; line < last; line += LineBytes)
            {
                Sse.Prefetch0(line);
            }

            Sse.Prefetch0(last);
        }
    }
}
