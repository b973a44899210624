namespace Emptor.Pricing;

/// <summary>A record that was bought. Only a <see cref="Buyer"/> makes one, and only after it has paid.</summary>
public sealed class Purchase
{
    private readonly Example _record;
    private readonly Menu _menu;

    internal Purchase(in Menu menu, in Example record, Worths worths, Money cost, Money paid)
    {
        _menu = menu;
        _record = record;
        Worths = worths;
        Cost = cost;
        Paid = paid;
        BuyProbability = menu.BuyProbability(worths, cost);
    }

    /// <summary>The record.</summary>
    public ref readonly Example Record => ref _record;

    /// <summary>The menu that it was sold under.</summary>
    public ref readonly Menu Menu => ref _menu;

    /// <summary>The seller's cost, rounded up to the price step.</summary>
    public Money Cost { get; }

    /// <summary>What the seller was paid.</summary>
    public Money Paid { get; }

    /// <summary>
    /// The chance over the draws that this sale would have happened, q. The importance weight is 1/q.
    /// </summary>
    public double BuyProbability { get; }

    internal Worths Worths { get; }

    /// <summary>The lowest price at which it would have sold: its cost, or the min price if that is more.</summary>
    internal Money LeastPrice => Money.Max(Cost, _menu.MinPrice);

    /// <summary>The price in the main lottery alone.</summary>
    internal Money MainPrice => _menu.Round(_menu.Tariff.Main.PriceInMicros(Worths.Main, _menu.Draw.Main));

    /// <summary>The price in the floor's lottery alone.</summary>
    internal Money FloorPrice => _menu.Round(_menu.Tariff.Floor.PriceInMicros(Worths.Floor, _menu.Draw.Floor));
}
