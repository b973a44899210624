using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>
/// A shortcut that skips the sellers who are sure to refuse, so that a simulation need not make their menus. Under the
/// paper's prices that is nearly all of them. It changes no result.
/// </summary>
/// <remarks>
/// It works through the sellers in windows, in three steps.
/// <list type="number">
/// <item>Forecast the tariff of the window's last seller. Until something is bought, no earlier one pays more.</item>
/// <item>List the candidates: the sellers whose cost is within a price bound that needs only the record's norm.</item>
/// <item>Score each candidate's record, and stop at the first whose cost the forecast price covers.</item>
/// </list>
/// </remarks>
/// <param name="buyer">The buyer, with no offer open.</param>
/// <param name="strategy">Its strategy, for which <see cref="OnlineStrategy.HasPredictablePrices"/> must hold.</param>
internal sealed class RefusalSkipper(Buyer buyer, OnlineStrategy strategy, Sellers sellers)
{
    private const int WindowLength = 64;

    /// <summary>Forecast prices are raised by this factor, which is far more than rounding could move them.</summary>
    private const double RoundingMargin = 1.0001;

    private readonly int[] _candidates = new int[WindowLength];
    private int _candidateCount;
    private int _nextCandidate;

    /// <summary>The first seller after the current window.</summary>
    private int _windowEnd;
    private Tariff _forecast;

    /// <summary>The price bound that the candidates were chosen by.</summary>
    private NormBound _candidateBound;
    private int _purchasesSeen;

    /// <summary>Counts the sure refusals from one seller on, as if each had been made an offer.</summary>
    /// <param name="first">The first seller who has had no offer.</param>
    /// <returns>The first seller who might sell or, if none might, the number of sellers.</returns>
    public int SkipRefusals(int first)
    {
        if (buyer.Bought != _purchasesSeen)
        {
            _purchasesSeen = buyer.Bought;
            UpdateAfterPurchase(first);
        }

        int seller = FindPossibleSale(first);
        CountRefusals(seller - first);
        return seller;
    }

    /// <summary>A purchase changes the prices. The candidates still hold unless it has raised their bound.</summary>
    private void UpdateAfterPurchase(int first)
    {
        if (first >= _windowEnd)
        {
            return;
        }

        _forecast = ForecastEndOfWindow(first);
        if (!PriceBound().IsAtMost(_candidateBound))
        {
            // End the window here, so that the rest of it is listed again.
            _windowEnd = first;
            _candidateCount = _nextCandidate;
        }
    }

    private int FindPossibleSale(int first)
    {
        while (true)
        {
            while (_nextCandidate < _candidateCount)
            {
                int seller = _candidates[_nextCandidate];
                _nextCandidate++;
                if (!IsSureToRefuse(seller))
                {
                    return seller;
                }
            }

            if (_windowEnd >= sellers.Length)
            {
                return sellers.Length;
            }

            StartNextWindow(first);
        }
    }

    private void StartNextWindow(int first)
    {
        int windowStart = _windowEnd;
        _windowEnd = Math.Min(sellers.Length, windowStart + WindowLength);
        _forecast = ForecastEndOfWindow(first);
        _candidateBound = PriceBound();
        ListCandidates(windowStart);
        PrefetchCandidates();
    }

    /// <summary>The tariff that the window's last seller would get, if all before them refused.</summary>
    private Tariff ForecastEndOfWindow(int first)
    {
        buyer.ThrowIfStrategyFailed();
        int refusals = _windowEnd - 1 - first;
        var outlook = buyer.Account.Outlook;
        return strategy.Post(outlook with { ArrivalsLeft = outlook.ArrivalsLeft - refusals });
    }

    /// <summary>A record's forecast price at the draw u, in millionths, is at most this bound divided by u².</summary>
    /// <remarks>An infinite level can make it NaN. That compares as false, and so rules out no seller.</remarks>
    private NormBound PriceBound()
    {
        var worthBound = _forecast.Main.Worth?.Bound ?? NormBound.Fixed(1);
        return worthBound.Times(RoundingMargin * _forecast.Main.Level * Money.MicrosPerMajor);
    }

    private void ListCandidates(int windowStart)
    {
        var bound = _candidateBound;
        var costs = sellers.Costs;
        var draws = sellers.Draws;
        var norms = sellers.Norms;
        int count = 0;
        for (int seller = windowStart; seller < _windowEnd; seller++)
        {
            double u = draws[seller].Main;
            bool costsTooMuch = costs[seller].Micros * u * u > bound.At(norms[seller]);

            // Every seller is written, and only a candidate is kept. A branch here would often be mispredicted.
            _candidates[count] = seller;
            count += costsTooMuch ? 0 : 1;
        }

        _candidateCount = count;
        _nextCandidate = 0;
    }

    /// <summary>A record holds the address of its features, so all the records are fetched first.</summary>
    private void PrefetchCandidates()
    {
        var candidates = _candidates.AsSpan(0, _candidateCount);
        foreach (int seller in candidates)
        {
            CpuCache.Prefetch(in sellers.Record(seller));
        }

        foreach (int seller in candidates)
        {
            sellers.Record(seller).Features.Prefetch();
        }
    }

    private bool IsSureToRefuse(int seller)
    {
        double worth = _forecast.Appraise(sellers.Record(seller)).Main;
        double price = _forecast.Main.PriceInMicros(worth, sellers.Draws[seller].Main);
        return sellers.Costs[seller].Micros > RoundingMargin * price;
    }

    private void CountRefusals(int count)
    {
        buyer.Account.CountRefusals(count);

        // The skipped sellers got no menu, and an online strategy does not read that of a refusal.
        Menu noMenu = default;
        for (int i = 0; i < count; i++)
        {
            strategy.ReceiveRefusal(noMenu);
        }
    }
}
