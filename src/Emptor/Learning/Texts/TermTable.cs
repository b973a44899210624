using System.Numerics;
using System.Runtime.CompilerServices;

namespace Emptor.Learning.Texts;

/// <summary>A positive number for each of some terms, and zero for any other. Reading is thread-safe.</summary>
/// <remarks>
/// Looking terms up is most of the work of reading a text. A dictionary of these types is compiled without optimisation
/// at first, which doubles the time of a short simulation.
/// </remarks>
internal sealed class TermTable
{
    private const int FewestSlots = 1 << 10;

    /// <summary>2³² over the golden ratio, which spreads any run of keys evenly.</summary>
    private const uint Spread = 0x9E3779B9;

    /// <summary>At most half are in use. A term lies in the first free one from where its hash points.</summary>
    private Slot[] _slots;
    private int _count;

    public TermTable(int capacity = 0) =>
        _slots = new Slot[BitOperations.RoundUpToPowerOf2((uint)Math.Max(FewestSlots, (2 * capacity) + 2))];

    public IEnumerable<Slot> Entries => _slots.Where(slot => slot.Number > 0);

    public int this[uint term]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Find(term).Number;
    }

    /// <summary>Adds a positive amount to a term's number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(uint term, int amount)
    {
        ref var slot = ref Find(term);
        _count += slot.Number == 0 ? 1 : 0;
        slot = new Slot(term, slot.Number + amount);
        if (2 * _count > _slots.Length)
        {
            var full = _slots;
            _slots = new Slot[2 * full.Length];
            foreach (var entry in full)
            {
                if (entry.Number > 0)
                {
                    Find(entry.Term) = entry;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Find(uint term)
    {
        var slots = _slots;
        int place = (int)((ulong)unchecked(term * Spread) * (uint)slots.Length >> 32);
        while (slots[place].Term != term && slots[place].Number > 0)
        {
            place = (place + 1) & (slots.Length - 1);
        }

        return ref slots[place];
    }

    public readonly record struct Slot(uint Term, int Number);
}
