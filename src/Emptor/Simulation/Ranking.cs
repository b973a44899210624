using System.Buffers;

namespace Emptor.Simulation;

/// <summary>The scores that one class gives to its own rows and to the others.</summary>
/// <param name="capacity">The number of rows.</param>
internal sealed class Ranking(int capacity)
{
    private const int DigitBits = 11,
        Digits = 1 << DigitBits;

    // The class's own rows fill it from the start, and the others from the end.
    private readonly uint[] _keys = new uint[capacity];
    private int _own,
        _others;

    public void Add(float score, bool isOwn)
    {
        // Whole numbers in the order of the scores, with one zero.
        uint bits = BitConverter.SingleToUInt32Bits(score + 0f);
        _keys[isOwn ? _own++ : capacity - ++_others] = bits ^ ((uint)((int)bits >> 31) | 0x8000_0000);
    }

    /// <summary>The chance that a row of the class outranks one of another, ties counting half; null without both.</summary>
    public double? AreaUnderCurve()
    {
        Span<uint> own = _keys.AsSpan(0, _own),
            others = _keys.AsSpan(capacity - _others);
        Sort(own);
        Sort(others);
        long twiceWins = 0;
        int below = 0,
            notAbove = 0;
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

            twiceWins += below + notAbove;
        }

        return own.IsEmpty || others.IsEmpty ? null : twiceWins / 2.0 / own.Length / others.Length;
    }

    /// <summary>A radix sort. The framework's comparison sort would take longer than scoring the rows does.</summary>
    private static void Sort(Span<uint> keys)
    {
        uint[] rented = ArrayPool<uint>.Shared.Rent(keys.Length);
        Span<uint> from = keys,
            to = rented.AsSpan(0, keys.Length);
        Span<int> places = stackalloc int[Digits];
        for (int shift = 0; shift < 32; shift += DigitBits)
        {
            places.Clear();
            foreach (uint key in from)
            {
                places[(int)(key >> shift) & (Digits - 1)]++;
            }

            for (int digit = 0, place = 0; digit < Digits; digit++)
            {
                (places[digit], place) = (place, place + places[digit]);
            }

            foreach (uint key in from)
            {
                to[places[(int)(key >> shift) & (Digits - 1)]++] = key;
            }

            var sorted = to;
            to = from;
            from = sorted;
        }

        from.CopyTo(keys);
        ArrayPool<uint>.Shared.Return(rented);
    }
}
