using Emptor.Estimates;

namespace Emptor.Pricing;

/// <summary>Counts the offers, to give each purchase its true buy probability.</summary>
/// <remarks>
/// A purchase knows its chance under its own offer. But another seller's offer may have had a cap too low for that
/// cost: in a burst, or near the end of the budget. Which offer a seller gets does not depend on
/// their record. So the true chance is the purchase's own, times the share of all offers that could reach its cost.
/// </remarks>
/// <param name="maxPrice">The max price.</param>
internal sealed class OfferTally(Money maxPrice)
{
    private readonly Dictionary<Money, int> _offersByReach = [];

    public SellerCounts Counts { get; private set; }

    /// <summary>
    /// An offer counts as refused until it is sold. A seller who walks away from theirs must count at once, as one who
    /// sells does, or those out of reach would seem fewer than they are.
    /// </summary>
    /// <param name="reach">The offer's <see cref="Menu.Reach"/>.</param>
    /// <param name="lowestPrice">What it would pay for the record that is worth least.</param>
    public void CountOffer(Money reach, Money lowestPrice)
    {
        _offersByReach[reach] = _offersByReach.GetValueOrDefault(reach) + 1;
        int ofMaxPrice = lowestPrice >= maxPrice ? 1 : 0;
        Counts = new SellerCounts(
            Counts.Sellers + 1,
            Counts.OfferedMaxPrice + ofMaxPrice,
            Counts.RefusedMaxPrice + ofMaxPrice
        );
    }

    /// <param name="lowestPrice">That of the offer which was sold.</param>
    public void CountSale(Money lowestPrice)
    {
        if (lowestPrice >= maxPrice)
        {
            Counts = Counts with { RefusedMaxPrice = Counts.RefusedMaxPrice - 1 };
        }
    }

    public SampleWeights Weigh(IEnumerable<Purchase> purchases)
    {
        var trueProbability = TrueProbabilities();
        return SampleWeights.Of(
            [.. purchases.Select(one => 1 / trueProbability(one.BuyProbability, one.Cost))],
            Counts
        );
    }

    /// <summary>
    /// By the offers so far: from a purchase's chance under its own offer, and its cost, to its true chance.
    /// </summary>
    public Func<double, Money, double> TrueProbabilities()
    {
        Money[] reaches = [.. _offersByReach.Keys.Order()];
        var offersFrom = new int[reaches.Length + 1];
        for (int place = reaches.Length - 1; place >= 0; place--)
        {
            offersFrom[place] = offersFrom[place + 1] + _offersByReach[reaches[place]];
        }

        return (ownChance, cost) =>
        {
            int place = Array.BinarySearch(reaches, cost);

            // The purchase's own offer reached it, though another machine may round that offer's price lower.
            return ownChance * (Math.Max(1.0, offersFrom[place >= 0 ? place : ~place]) / offersFrom[0]);
        };
    }
}
