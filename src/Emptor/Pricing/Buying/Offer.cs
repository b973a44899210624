using System.Diagnostics.CodeAnalysis;

namespace Emptor.Pricing;

/// <summary>A menu made to one seller, with money reserved until its <see cref="Buyer"/> gets the answer.</summary>
public readonly struct Offer
{
    private readonly Menu _menu;

    internal Offer(Buyer buyer, int slot, int number, in Menu menu)
    {
        Buyer = buyer;
        Slot = slot;
        Number = number;
        _menu = menu;
    }

    /// <summary>The offer's place in the order of posting, from 1.</summary>
    public int Number { get; }

    /// <summary>The prices.</summary>
    [UnscopedRef]
    public ref readonly Menu Menu => ref _menu;

    internal Buyer? Buyer { get; }

    internal int Slot { get; }
}
