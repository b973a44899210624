namespace Emptor.Pricing;

/// <summary>Forecasts how many more sellers will come by a deadline, from the rate at which they have come.</summary>
/// <remarks>Times may be in any one unit. The clock starts when the first seller comes.</remarks>
internal sealed class ArrivalForecast
{
    /// <summary>At the start, the planned number counts for as much as this many sellers.</summary>
    private const double WeightOfThePlan = 3;

    /// <summary>Over this share of the whole time, an arrival's weight in the rate falls by a factor of e.</summary>
    private const double MemorySpan = 0.25;

    /// <summary>
    /// A panel sends most of its people in the first minutes, and that rate would foretell far too many. So at first
    /// the forecast stays within the plan, and it may pass that by this many times over the whole time.
    /// </summary>
    private const double GrowthOverTheSpan = 5;

    /// <summary>Once the plan has been passed, this share of the sellers so far may still come.</summary>
    private const double LeastRoom = 0.25;

    /// <summary>
    /// Money that is left at the deadline buys nothing, while lower prices at the end cost little. So the forecast is
    /// this share of the expected number, less its standard deviation.
    /// </summary>
    private const double Caution = 0.8;

    private double _start;
    private double _lastTime;
    private double _planned;
    private double _arrivals;

    /// <summary>The recent arrivals, and the time that they took. Both are weighted by how recent they are.</summary>
    private double _recentArrivals;
    private double _recentTime;

    private bool HasStarted => _planned > 0;

    /// <summary>Forgets the rate, since there is a new guess.</summary>
    public void Restart() => _planned = 0;

    /// <summary>Leaves out the time since the last seller, in which none could come.</summary>
    public void SkipTo(double now) => _lastTime = Math.Max(_lastTime, now);

    /// <summary>The number of sellers to expect, counting one who comes now.</summary>
    /// <param name="deadline">When they stop coming.</param>
    /// <param name="plannedToCome">How many the plan has left.</param>
    public int ToCome(double now, double deadline, int plannedToCome)
    {
        // After the deadline there is no time left to apply a rate to, so the plan holds again.
        if (!HasStarted || now >= deadline)
        {
            return Math.Max(1, plannedToCome);
        }

        double span = deadline - _start;
        var (arrivals, time) = RecentBy(now, span);
        double expected = arrivals / time * (deadline - now);
        double atThisRate = 1 + (Caution * expected) - Math.Sqrt(expected);

        double growth = 1 + (GrowthOverTheSpan * Math.Max(0, now - _start) / span);
        double most = (Math.Max(_planned, (1 + LeastRoom) * _arrivals) * growth) - _arrivals;
        return (int)Math.Clamp(Math.Round(Math.Min(atThisRate, most)), 1, Limits.Rows);
    }

    /// <summary>Counts a seller who came. The arguments are those of <see cref="ToCome"/>.</summary>
    public void CountArrival(double now, double deadline, int plannedToCome)
    {
        if (now >= deadline)
        {
            return;
        }

        if (!HasStarted)
        {
            Start(now, deadline, plannedToCome);
        }

        (_recentArrivals, _recentTime) = RecentBy(now, deadline - _start);
        _recentArrivals++;
        _arrivals++;
        SkipTo(now);
    }

    /// <summary>Takes back an arrival whose offer expired.</summary>
    public void CountLapse()
    {
        _arrivals = Math.Max(0, _arrivals - 1);
        _recentArrivals = Math.Max(0, _recentArrivals - 1);
    }

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("forecastStart", ref _start);
        pacing.SaveOrRestore("forecastLastTime", ref _lastTime);
        pacing.SaveOrRestore("forecastPlanned", ref _planned);
        pacing.SaveOrRestore("forecastArrivals", ref _arrivals);
        pacing.SaveOrRestore("recentArrivals", ref _recentArrivals);
        pacing.SaveOrRestore("recentTime", ref _recentTime);
    }

    private void Start(double now, double deadline, int plannedToCome)
    {
        _start = now;
        _lastTime = now;
        _planned = Math.Max(1, plannedToCome);
        _arrivals = 0;
        _recentArrivals = Math.Min(WeightOfThePlan, _planned);
        _recentTime = _recentArrivals * (deadline - now) / _planned;
    }

    private (double Arrivals, double Time) RecentBy(double now, double span)
    {
        double memory = MemorySpan * span;
        double kept = Math.Exp(-Math.Max(0, now - _lastTime) / memory);
        return (kept * _recentArrivals, (kept * _recentTime) + ((1 - kept) * memory));
    }
}
