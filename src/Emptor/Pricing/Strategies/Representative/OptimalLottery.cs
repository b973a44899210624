namespace Emptor.Pricing;

/// <summary>The chances of some prices that give a weighted mean the least variance for the money.</summary>
/// <remarks>
/// Raising the price brings in more sellers, and also pays more to all who would have sold anyway. Both together, for
/// each seller who is brought in, are the virtual cost. The best chance falls as one over the root of that (Roth and
/// Schoenebeck, 2012; Chen, Immorlica, Lucier, Syrgkanis and Ziani, 2018).
/// </remarks>
internal static class OptimalLottery
{
    /// <summary>
    /// The best chances assume that those who ask more vary no more than the rest, and that the asks are known. In case
    /// not, this share of the money buys a plain random sample at the max price: a defensive mixture.
    /// </summary>
    private const double ShareForMaxPrice = 0.5;

    /// <param name="prices">The prices, from the lowest. Everyone is offered at least that.</param>
    /// <param name="sharesWilling">For each price, the share of the sellers who would sell at it.</param>
    /// <param name="terms">What a sale costs besides its price.</param>
    /// <param name="moneyPerSeller">What the prices may cost on average, without their fees.</param>
    public static PricePoint[] Of(Money[] prices, double[] sharesWilling, Terms terms, double moneyPerSeller)
    {
        var raises = Raises(prices, sharesWilling, terms);
        var lowest = raises[0];
        var higher = Iron(raises.Skip(1));

        // If the lowest price takes most of the money, it is better to end early than never to offer a higher one.
        double atBestMix = higher.Sum(raise => raise.Prices * Math.Min(1, lowest.RootCost / raise.RootCost));
        double forHigher = Math.Max(moneyPerSeller - lowest.Prices, Math.Min(lowest.Prices, atBestMix));

        double ofMaxPrice = Math.Min(1, ShareForMaxPrice * forHigher / higher.Sum(raise => raise.Prices));
        double scale = ScaleToSpend(higher, (1 - ShareForMaxPrice) * forHigher / (1 - ofMaxPrice));
        return [new(lowest.To, Chance: 1), .. higher.Select(raise => new PricePoint(raise.To, ChanceOf(raise)))];

        double ChanceOf(Raise raise) => double.Lerp(ofMaxPrice, 1, Math.Min(1, scale / raise.RootCost));
    }

    private static Raise[] Raises(Money[] prices, double[] sharesWilling, Terms terms)
    {
        var raises = new Raise[prices.Length];
        for (int place = 0; place < prices.Length; place++)
        {
            var (price, share) = (prices[place], sharesWilling[place]);
            var (lastPrice, lastShare) = place == 0 ? (Money.Zero, 0) : (prices[place - 1], sharesWilling[place - 1]);

            // A seller who is paid their cost gets no more when the price rises.
            if (terms.Payment == Payment.AtCost)
            {
                lastPrice = price;
            }

            raises[place] = new Raise(
                price,
                Sellers: share - lastShare,
                Prices: (share * price.ToDouble()) - (lastShare * lastPrice.ToDouble()),
                WithFees: (share * terms.Fee.With(price).ToDouble())
                    - (lastShare * terms.Fee.With(lastPrice).ToDouble())
            );
        }

        return raises;
    }

    /// <summary>
    /// Joins neighbours until the virtual costs rise, since a higher price cannot be likelier than a lower.
    /// </summary>
    private static List<Raise> Iron(IEnumerable<Raise> raises)
    {
        List<Raise> ironed = [];
        foreach (var next in raises)
        {
            var raise = next;
            while (ironed is [.., var last] && last.RootCost >= raise.RootCost)
            {
                raise = last.FollowedBy(raise);
                ironed.RemoveAt(ironed.Count - 1);
            }

            ironed.Add(raise);
        }

        return ironed;
    }

    /// <summary>The factor on every chance that spends an amount. The cheapest raises may become certain.</summary>
    private static double ScaleToSpend(List<Raise> raises, double money)
    {
        for (int certain = 0; certain < raises.Count; certain++)
        {
            double scale = money / raises.Skip(certain).Sum(raise => raise.Prices / raise.RootCost);
            if (scale <= raises[certain].RootCost)
            {
                return scale;
            }

            money -= raises[certain].Prices;
        }

        return double.PositiveInfinity;
    }

    /// <summary>What it would add, for each seller who comes, to raise everyone's price to a higher one.</summary>
    /// <param name="To">The higher price.</param>
    /// <param name="Sellers">The added share of sellers who sell.</param>
    /// <param name="Prices">The added spend on prices.</param>
    /// <param name="WithFees">The same with the fees.</param>
    private readonly record struct Raise(Money To, double Sellers, double Prices, double WithFees)
    {
        /// <summary>The square root of the virtual cost.</summary>
        public double RootCost => Math.Sqrt(WithFees / Sellers);

        public Raise FollowedBy(Raise next) =>
            new(next.To, Sellers + next.Sellers, Prices + next.Prices, WithFees + next.WithFees);
    }
}
