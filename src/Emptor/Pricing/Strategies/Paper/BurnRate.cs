namespace Emptor.Pricing;

/// <summary>Sets the paper's K online, so that at the rate seen so far the money lasts to the final arrival.</summary>
/// <remarks>
/// For prices (Δ / (K·u))^tail, as shares of the max price, an arrival's mean payment is a term of its own divided by
/// K. Summing that term over purchases, each divided by its buy probability, estimates the sum over all arrivals.
/// Then K = mean term · arrivals left / money left.
/// </remarks>
/// <param name="terms">The max price, the arrivals and the payment rule.</param>
/// <param name="tail">The lottery's tail, above 1. The paper's is 2.</param>
/// <param name="typicalDelta">A guess at Δ, used for open offers until something has been bought.</param>
/// <param name="startsAtZero">Whether K starts at 0, as in the paper, or at the guess.</param>
internal sealed class BurnRate(Terms terms, double tail, double typicalDelta, bool startsAtZero)
{
    /// <summary>Arrivals counted before the first, so that one early purchase does not set K alone.</summary>
    private const int PriorArrivals = 10;

    private readonly double _maxPrice = terms.MaxPrice.ToDouble();
    private double _sum;

    /// <summary>The lottery's level, which spends a share of the money left. It is infinite while K = 0.</summary>
    public double Level(in Outlook outlook, double share = 1)
    {
        // Open offers count at the rate seen so far. Otherwise a burst of them at the start would all get K = 0.
        double answered = terms.Arrivals - outlook.ArrivalsLeft;
        double open =
            outlook.OpenOffers == 0 ? 0 : outlook.OpenOffers * (_sum > 0 ? _sum / Math.Max(1, answered) : typicalDelta);
        double rate =
            (_sum + open + (startsAtZero ? 0 : PriorArrivals * typicalDelta))
            / (answered + outlook.OpenOffers + PriorArrivals);
        double inverseK = share * outlook.MoneyLeft.ToDouble() / (_maxPrice * rate * outlook.ArrivalsLeft);
        return _maxPrice * (tail == 2 ? inverseK * inverseK : Math.Pow(inverseK, tail));
    }

    /// <summary>Counts a purchase that the main lottery's price covered, whose worth there is Δ^tail.</summary>
    public void Add(Purchase purchase)
    {
        var lottery = purchase.Menu.Tariff.Main;
        double worth = purchase.Worths.Main,
            cost = purchase.Cost.ToDouble() / _maxPrice,
            power = 1 - (1 / tail);
        double lowestPrice = Math.Min(1, Math.Max(cost, lottery.Base(worth) / _maxPrice));

        // With the paper's tail these are √c and 2√cmax − √max(c, c*).
        double factor =
            terms.Payment == Payment.AtCost
                ? Math.Pow(cost, power)
                : (tail - Math.Pow(lowestPrice, power)) / (tail - 1);
        _sum += Math.Pow(worth, 1 / tail) * factor / lottery.BuyProbability(worth, purchase.Cost);
    }

    public void SaveOrRestore(PacingState pacing) => pacing.SaveOrRestore("burnSum", ref _sum);
}
