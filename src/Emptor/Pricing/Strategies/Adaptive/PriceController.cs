namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Paces a price by feedback: its logarithm rises with money that should have been spent and was not, and falls with
/// money spent beyond that. It assumes nothing about costs, so it follows them when they jump or drift.
/// </summary>
/// <param name="terms">The budget, the arrivals and the max price.</param>
/// <param name="maxLevel">The level, as a multiple of the max price, beyond which raising it changes nothing.</param>
internal sealed class PriceController(Terms terms, double maxLevel)
{
    /// <summary>At the start, one purchase at the going price lowers it by this much.</summary>
    private const double StepPerPurchase = 0.07;

    /// <summary>
    /// Later it takes this share of the money spent to move the price by a factor of e, so it steadies.
    /// </summary>
    private const double Inertia = 0.05;

    /// <summary>
    /// Near the end it takes no more than this share of the money left, so that the last of it is used.
    /// </summary>
    private const double FinalInertia = 0.2;

    /// <summary>The most that one answer may change the price's logarithm by.</summary>
    private const double MaxStep = 0.5;

    private readonly double _maxPrice = terms.MaxPrice.ToDouble();
    private readonly double _leastLevel = terms.LeastCeiling.ToDouble();
    private double _level = terms.MaxPrice.ToDouble() * Math.Min(maxLevel, FlatShareOfMaxPrice(terms));

    /// <summary>What each arrival should cost on average.</summary>
    private double _targetSpend;
    private double _moneyLeft;
    private double _spent;

    /// <summary>The share p that would spend the budget under uniform costs, where an arrival costs p² · M.</summary>
    public static double FlatShareOfMaxPrice(Terms terms) =>
        Math.Sqrt(Pacer.FirstMoneyForPrices(terms).ToDouble() / terms.MaxPrice.ToDouble() / terms.Arrivals);

    /// <summary>The price level that spends a share of the money left.</summary>
    public double Level(in Outlook outlook, double share = 1)
    {
        _moneyLeft = outlook.MoneyLeft.ToDouble();
        _targetSpend = share * _moneyLeft / outlook.ArrivalsLeft;
        return _level;
    }

    /// <summary>Counts an answer, and what this price paid for it.</summary>
    public void CountAnswer(Money paid)
    {
        _spent += paid.ToDouble();

        // The scale is the amount of money that moves the price by a factor of e.
        double earlyScale = Math.Min(_level, _maxPrice) / StepPerPurchase;
        double lateScale = Math.Min(Inertia * _spent, FinalInertia * _moneyLeft);
        double scale = Math.Max(earlyScale, lateScale);

        double underspend = _targetSpend - paid.ToDouble();
        double step = Math.Clamp(underspend / scale, -MaxStep, MaxStep);

        // To first order the factor is e^step, and opposite steps cancel exactly.
        _level = Math.Clamp(_level * (2 + step) / (2 - step), _leastLevel, maxLevel * _maxPrice);
    }

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("level", ref _level);
        pacing.SaveOrRestore("wanted", ref _targetSpend);
        pacing.SaveOrRestore("moneyLeft", ref _moneyLeft);
        pacing.SaveOrRestore("spent", ref _spent);
    }
}
