namespace Emptor.Labels;

/// <summary>
/// Groups the workers who are not trusted by price, such as models, a crowd and experts. Those of one tier are presumed
/// alike until their answers say otherwise. The tiers are numbered from the cheapest, and there is always one.
/// </summary>
internal sealed class PriceTiers
{
    /// <summary>A tier ends at this multiple of its lowest price.</summary>
    private const double Width = 3;

    /// <summary>
    /// The share of the way from guessing to being always right that the cheapest are presumed to go.
    /// </summary>
    private const double UsualSkill = 0.55;

    /// <summary>However much they cost, no worker is presumed to go further.</summary>
    private const double HighestSkill = 0.98;

    private readonly List<double> _lowestPrices = [];

    public PriceTiers(IEnumerable<WorkerProfile> workers)
    {
        var prices = workers.Where(worker => !worker.IsTrusted).Select(worker => worker.Price);
        foreach (double price in prices.DefaultIfEmpty().Order())
        {
            if (_lowestPrices.Count == 0 || price > Width * _lowestPrices[^1])
            {
                _lowestPrices.Add(price);
            }
        }
    }

    public int Count => _lowestPrices.Count;

    /// <summary>The most expensive tier that starts at or below a price, or else the cheapest.</summary>
    public int Of(double price)
    {
        int tier = Count - 1;
        while (tier > 0 && _lowestPrices[tier] > price)
        {
            tier--;
        }

        return tier;
    }

    /// <summary>Whether a worker of some price would leave the tiers much as they are.</summary>
    public bool Covers(double price) => Width * price >= _lowestPrices[0] && price <= Width * _lowestPrices[Of(price)];

    /// <summary>
    /// What a tier's accuracy is taken to be before any answer. Ten times the price is presumed to buy a tenth of the
    /// errors.
    /// </summary>
    public double PresumedAccuracy(int tier, int classes)
    {
        double shareOfErrors = tier == 0 ? 1 : _lowestPrices[0] / _lowestPrices[tier];
        double skill = Math.Min(HighestSkill, 1 - (shareOfErrors * (1 - UsualSkill)));
        return double.Lerp(1.0 / classes, 1, skill);
    }
}
