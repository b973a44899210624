using System.Numerics;
using System.Runtime.CompilerServices;

namespace Emptor.Records;

/// <summary>
/// Hashes a text's terms into buckets. A bucket's value is the square root of its share of the terms, so the norm is 1.
/// It reuses its memory, so each thread needs its own.
/// </summary>
internal sealed class BucketCounter
{
    private const int BitsPerWord = 64;

    private readonly TermScanner _scanner = new();

    // Both are all zeros between calls. The bits give the buckets in order without a sort.
    private int[] _counts = [];
    private ulong[] _isUsed = [];

    /// <summary>Short grams are left out: they are in every text, and would drown the rest.</summary>
    public static bool Counts(TermKind kind) => kind != TermKind.ShortGram;

    /// <summary>Appends the buckets that are not empty, in order, counted from a first index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(string? text, int buckets, int firstIndex, List<int> indices, List<float> values)
    {
        double total = Count(text, buckets);
        for (int word = 0; word < _isUsed.Length; word++)
        {
            for (ulong bits = _isUsed[word]; bits != 0; bits &= bits - 1)
            {
                int bucket = (word * BitsPerWord) + BitOperations.TrailingZeroCount(bits);
                indices.Add(firstIndex + bucket);
                values.Add((float)Math.Sqrt(_counts[bucket] / total));
                _counts[bucket] = 0;
            }

            _isUsed[word] = 0;
        }
    }

    /// <returns>The number of terms.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Count(string? text, int buckets)
    {
        if (_counts.Length < buckets)
        {
            _counts = new int[buckets];
            _isUsed = new ulong[(buckets / BitsPerWord) + 1];
        }

        int total = 0;
        foreach (uint term in _scanner.Scan(text))
        {
            if (Counts(TermScanner.KindOf(term)))
            {
                uint bucket = TermScanner.HashOf(term) % (uint)buckets;
                _counts[bucket]++;
                _isUsed[bucket / BitsPerWord] |= 1UL << (int)(bucket % BitsPerWord);
                total++;
            }
        }

        return total;
    }
}
