namespace Emptor.Pricing;

/// <summary>The numbers of the offers that await an answer, in slots that are used again once they are settled.</summary>
internal sealed class OpenOffers
{
    // A vacant slot holds the complement of the next vacant one, which is negative. A slot that was never used holds zero.
    private int[] _slots = new int[1];
    private int _vacant;

    /// <summary>Opens an offer whose number is positive, and returns its slot.</summary>
    public int Add(int number)
    {
        int slot = _vacant;
        if (slot == _slots.Length)
        {
            Array.Resize(ref _slots, 2 * slot);
        }

        _vacant = _slots[slot] == 0 ? slot + 1 : ~_slots[slot];
        _slots[slot] = number;
        return slot;
    }

    public bool Contains(int slot, int number) => _slots[slot] == number;

    public void Remove(int slot) => (_slots[slot], _vacant) = (~_vacant, slot);
}
