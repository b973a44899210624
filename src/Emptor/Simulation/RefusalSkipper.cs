using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>
/// Finds the sellers who are sure to refuse, so that a simulation need not make their menus. Under the paper's prices that
/// is nearly all of them, and most are found by the norm of their record, with no scoring.
/// </summary>
/// <remarks>It needs a strategy that <see cref="OnlineStrategy.HasPredictablePrices"/>, and it changes no result.</remarks>
internal sealed class RefusalSkipper(Buyer buyer, Sellers sellers)
{
    /// <summary>The number of sellers that one forecast covers.</summary>
    private const int Window = 64;

    /// <summary>Far more than rounding could move a price by.</summary>
    private const double Margin = 1.0001;

    private readonly int[] _candidates = new int[Window];
    private Tariff _forecast;
    private (double PerSquaredNorm, double Constant) _limit;
    private int _next,
        _count,
        _end,
        _bought;

    /// <summary>Counts the sure refusals from a seller on, and gives the first who might sell, or the number of sellers.</summary>
    public int PassRefusals(int first)
    {
        if (buyer.Bought != _bought && first < _end)
        {
            // A purchase changes the prices. Unless it has raised their limit, the list of candidates still holds.
            _forecast = buyer.Forecast(_end - first);
            var limit = Limit();
            (_end, _count) =
                limit.PerSquaredNorm <= _limit.PerSquaredNorm && limit.Constant <= _limit.Constant
                    ? (_end, _count)
                    : (first, _next);
        }

        _bought = buyer.Bought;
        int found = sellers.Length;
        while (_next < _count || _end < sellers.Length)
        {
            if (_next == _count)
            {
                Sift(first);
            }
            else if (MightSell(_candidates[_next++]))
            {
                found = _candidates[_next - 1];
                break;
            }
        }

        buyer.Pass(found - first);
        return found;
    }

    /// <summary>Lists the sellers of the next window whose cost some score could reach.</summary>
    private void Sift(int first)
    {
        int start = _end,
            count = 0;
        _end = Math.Min(sellers.Length, start + Window);
        _forecast = buyer.Forecast(_end - first);
        var (perSquaredNorm, constant) = _limit = Limit();
        var (costs, draws, norms) = (sellers.Costs, sellers.Draws, sellers.Norms);
        for (int seller = start; seller < _end; seller++)
        {
            double u = draws[seller].Main,
                norm = norms[seller];
            _candidates[count] = seller;
            count += costs[seller].Micros * u * u > (perSquaredNorm * norm * norm) + constant ? 0 : 1;
        }

        (_next, _count) = (0, count);
        foreach (int seller in _candidates.AsSpan(0, count))
        {
            CpuCache.Prefetch(in sellers.Record(seller));
        }

        foreach (int seller in _candidates.AsSpan(0, count))
        {
            sellers.Record(seller).Features.Prefetch();
        }
    }

    /// <summary>The forecast's price at the draw u, in millionths, is at most (the first × ‖x‖² + the second) / u².</summary>
    private (double PerSquaredNorm, double Constant) Limit()
    {
        var (perSquaredNorm, constant) = _forecast.Main.Worth?.Bound ?? (0, 1);
        double level = Margin * _forecast.Main.Level * Money.MicrosPerMajor;
        return (level * perSquaredNorm, level * constant);
    }

    private bool MightSell(int seller) =>
        !(
            sellers.Costs[seller].Micros
            > Margin
                * _forecast.Main.PriceInMicros(
                    _forecast.Appraise(sellers.Record(seller)).Main,
                    sellers.Draws[seller].Main
                )
        );
}
