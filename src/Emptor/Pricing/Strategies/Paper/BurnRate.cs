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

    /// <summary>The estimated sum of the terms of all arrivals that have answered.</summary>
    private double _sumOfTerms;

    /// <summary>The lottery's level, which spends a share of the money left. It is infinite while K = 0.</summary>
    public double Level(in Outlook outlook, double share = 1)
    {
        double meanTerm = MeanTerm(outlook);
        double inverseK = share * outlook.MoneyLeft.ToDouble() / (_maxPrice * meanTerm * outlook.ArrivalsLeft);
        double relativeLevel = tail == Lottery.PaperTail ? inverseK * inverseK : Math.Pow(inverseK, tail);
        return _maxPrice * relativeLevel;
    }

    /// <summary>Counts a purchase, if the main lottery's price covered it. Its worth there is Δ^tail.</summary>
    public void Add(Purchase purchase)
    {
        bool hasFloor = purchase.Menu.Tariff.Floor.Level > 0;
        if (hasFloor && purchase.MainPrice < purchase.LeastPrice)
        {
            return;
        }

        var lottery = purchase.Menu.Tariff.Main;
        double worth = purchase.Worths.Main;
        double delta = Math.Pow(worth, 1 / tail);
        double term = delta * PaymentFactor(purchase.LeastPrice, lottery.Base(worth));
        _sumOfTerms += term / lottery.BuyProbability(worth, purchase.LeastPrice);
    }

    public void SaveOrRestore(PacingState pacing) => pacing.SaveOrRestore("burnSum", ref _sumOfTerms);

    private double MeanTerm(in Outlook outlook)
    {
        double answered = terms.Arrivals + outlook.ExtraArrivals - outlook.ArrivalsLeft;

        // Open offers count at the rate seen so far. Otherwise a burst of them at the start would all get K = 0.
        double openTerms = 0;
        if (outlook.OpenOffers != 0)
        {
            double termSoFar = _sumOfTerms > 0 ? _sumOfTerms / Math.Max(1, answered) : typicalDelta;
            openTerms = outlook.OpenOffers * termSoFar;
        }

        double priorTerms = startsAtZero ? 0 : PriorArrivals * typicalDelta;
        return (_sumOfTerms + openTerms + priorTerms) / (answered + outlook.OpenOffers + PriorArrivals);
    }

    /// <summary>
    /// An arrival's term divided by its Δ. With the paper's tail it is √c at cost, and 2√cmax − √max(c, c*) at the
    /// posted price.
    /// </summary>
    private double PaymentFactor(Money cost, double basePrice)
    {
        double relativeCost = cost.ToDouble() / _maxPrice;
        double power = 1 - (1 / tail);
        if (terms.Payment == Payment.AtCost)
        {
            return Math.Pow(relativeCost, power);
        }

        double lowestAccepted = Math.Min(1, Math.Max(relativeCost, basePrice / _maxPrice));
        return (tail - Math.Pow(lowestAccepted, power)) / (tail - 1);
    }
}
