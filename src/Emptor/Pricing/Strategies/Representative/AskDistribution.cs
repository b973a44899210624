namespace Emptor.Pricing;

/// <summary>
/// What share of the sellers would sell at each of a few prices, learnt from sales and refusals alone.
/// </summary>
/// <remarks>
/// A sale shows the seller's cost, and a refusal only that the cost is above the price. That is censored data, and this
/// is Kaplan and Meier's estimate for it. It needs no refused cost, so it learns alike under every protocol.
/// </remarks>
internal sealed class AskDistribution
{
    /// <summary>
    /// The prices above the lowest are the squares of 1 to this number, scaled to end at the max price.
    /// </summary>
    private const int HigherPrices = 6;

    /// <summary>
    /// As in Laplace's rule, so many imagined sellers keep a share that has not been seen above zero.
    /// </summary>
    private const double ImaginedSellers = 2;

    /// <summary>
    /// For each price: the sellers who were offered at least that, and ask more than the price below.
    /// </summary>
    private readonly int[] _tested;

    /// <summary>For each price: those of them who ask no more than it.</summary>
    private readonly int[] _willing;

    public AskDistribution(Terms terms)
    {
        double range = (terms.MaxPrice - terms.LowestPrice).ToDouble();
        var belowMax = Enumerable
            .Range(0, HigherPrices)
            .Select(place => terms.LowestPrice + Money.Covering(range * Math.Pow((double)place / HigherPrices, 2)))
            .Select(price => price.RoundedDownTo(terms.PriceStep));
        Prices = [.. belowMax.Append(terms.MaxPrice).Distinct()];
        _tested = new int[Prices.Length];
        _willing = new int[Prices.Length];
    }

    /// <summary>The prices, from the lowest that can be offered to the max price.</summary>
    public Money[] Prices { get; }

    /// <param name="price">What the seller was offered.</param>
    /// <param name="cost">Their cost, if they sold.</param>
    public void Count(Money price, Money? cost)
    {
        for (int place = 0; place < Prices.Length && Prices[place] <= price; place++)
        {
            _tested[place]++;
            if (cost <= Prices[place])
            {
                _willing[place]++;
                return;
            }
        }
    }

    /// <summary>For each price, the share of all sellers who would sell at it.</summary>
    public double[] SharesWilling()
    {
        var shares = new double[Prices.Length];
        double unwilling = 1;
        for (int place = 0; place < shares.Length; place++)
        {
            // The imagined sellers are spread evenly over the prices that are left, and beyond the max price.
            double imaginedWilling = ImaginedSellers / (shares.Length - place + 1);
            unwilling *= 1 - ((_willing[place] + imaginedWilling) / (_tested[place] + ImaginedSellers));
            shares[place] = 1 - unwilling;
        }

        return shares;
    }

    public void SaveOrRestore(PacingState pacing)
    {
        for (int place = 0; place < Prices.Length; place++)
        {
            pacing.SaveOrRestore($"tested{Phrase.Number(place)}", ref _tested[place]);
            pacing.SaveOrRestore($"willing{Phrase.Number(place)}", ref _willing[place]);
        }
    }
}
