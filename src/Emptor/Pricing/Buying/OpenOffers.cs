namespace Emptor.Pricing;

/// <summary>
/// The numbers of the offers that await an answer, in slots that are used again once they are settled.
/// </summary>
internal sealed class OpenOffers
{
    private const int NeverUsed = 0;

    // A slot in use holds its offer's number, which is positive. The vacant slots form a linked list: each holds the
    // bitwise complement of the next one's index, which is negative. The list ends at the first slot never used.
    private int[] _slots = new int[1];
    private int _firstVacant;

    /// <summary>Opens an offer whose number is positive, and returns its slot.</summary>
    public int Add(int number)
    {
        int slot = _firstVacant;
        if (slot == _slots.Length)
        {
            Array.Resize(ref _slots, 2 * slot);
        }

        _firstVacant = _slots[slot] == NeverUsed ? slot + 1 : ~_slots[slot];
        _slots[slot] = number;
        return slot;
    }

    public bool Contains(int slot, int number) => _slots[slot] == number;

    public void Remove(int slot)
    {
        _slots[slot] = ~_firstVacant;
        _firstVacant = slot;
    }
}
