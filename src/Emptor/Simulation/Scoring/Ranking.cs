using System.Buffers;

namespace Emptor.Simulation;

/// <summary>
/// The scores that one class gives to its own rows and to the others, for the area under its ROC curve.
/// </summary>
/// <param name="capacity">The number of rows.</param>
internal sealed class Ranking(int capacity)
{
    private const int KeyBits = 32;
    private const uint SignBit = 1u << (KeyBits - 1);
    private const int DigitBits = 11;
    private const int Radix = 1 << DigitBits;

    // The class's own rows fill it from the start, and the others from the end.
    private readonly uint[] _keys = new uint[capacity];
    private int _ownCount;
    private int _otherCount;

    public void Add(float score, bool isOwn)
    {
        if (isOwn)
        {
            _keys[_ownCount] = SortKey(score);
            _ownCount++;
        }
        else
        {
            _otherCount++;
            _keys[capacity - _otherCount] = SortKey(score);
        }
    }

    /// <summary>
    /// The chance that a row of the class outranks one of another, with a tie counting half. It is null unless there
    /// are rows of both kinds.
    /// </summary>
    public double? AreaUnderCurve()
    {
        var own = _keys.AsSpan(0, _ownCount);
        var others = _keys.AsSpan(capacity - _otherCount);
        if (own.IsEmpty || others.IsEmpty)
        {
            return null;
        }

        RadixSort(own);
        RadixSort(others);
        long twiceWins = 0;
        int below = 0;
        int notAbove = 0;
        foreach (uint key in own)
        {
            while (notAbove < others.Length && others[notAbove] <= key)
            {
                notAbove++;
            }

            while (below < notAbove && others[below] < key)
            {
                below++;
            }

            // A win is in both counts, and a tie only in the second.
            twiceWins += below + notAbove;
        }

        return twiceWins / 2.0 / own.Length / others.Length;
    }

    /// <summary>A whole number that sorts as the score does.</summary>
    private static uint SortKey(float score)
    {
        // Adding zero turns −0 into +0, so that the two tie.
        uint bits = BitConverter.SingleToUInt32Bits(score + 0f);

        // Flip every bit of a negative score, and only the sign of a positive one.
        uint onesIfNegative = (uint)((int)bits >> (KeyBits - 1));
        return bits ^ (onesIfNegative | SignBit);
    }

    /// <summary>The framework's comparison sort would take longer than scoring the rows does.</summary>
    private static void RadixSort(Span<uint> keys)
    {
        uint[] rented = ArrayPool<uint>.Shared.Rent(keys.Length);
        var source = keys;
        var target = rented.AsSpan(0, keys.Length);
        Span<int> places = stackalloc int[Radix];
        for (int shift = 0; shift < KeyBits; shift += DigitBits)
        {
            FindFirstPlaces(source, shift, places);
            foreach (uint key in source)
            {
                ref int place = ref places[Digit(key, shift)];
                target[place] = key;
                place++;
            }

            var sorted = target;
            target = source;
            source = sorted;
        }

        source.CopyTo(keys);
        ArrayPool<uint>.Shared.Return(rented);
    }

    /// <summary>For each value of a digit, finds where its keys start once they are sorted by that digit.</summary>
    private static void FindFirstPlaces(ReadOnlySpan<uint> keys, int shift, Span<int> places)
    {
        places.Clear();
        foreach (uint key in keys)
        {
            places[Digit(key, shift)]++;
        }

        int place = 0;
        for (int digit = 0; digit < Radix; digit++)
        {
            int count = places[digit];
            places[digit] = place;
            place += count;
        }
    }

    private static int Digit(uint key, int shift) => (int)(key >> shift) & (Radix - 1);
}
