namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Paces a price by feedback: its logarithm rises with money that should have been spent and was not, and falls with
/// money spent beyond that. It assumes nothing about costs, so it follows them when they jump or drift.
/// </summary>
/// <param name="terms">The budget, the arrivals and the max price.</param>
/// <param name="highest">The level, as a multiple of the max price, beyond which raising it changes nothing.</param>
internal sealed class PriceController(Terms terms, double highest)
{
    /// <summary>At the start, one purchase at the going price lowers it by this much.</summary>
    private const double StepPerPurchase = 0.07;

    /// <summary>Later it takes this share of the money spent to move the price by a factor of e, so it steadies.</summary>
    private const double Inertia = 0.05;

    /// <summary>Near the end it takes no more than this share of the money left, so that the last of it is used.</summary>
    private const double FinalInertia = 0.2;

    private readonly double _maxPrice = terms.MaxPrice.ToDouble();
    private double _wanted,
        _moneyLeft,
        _spent;

    // Under uniform costs a flat price p spends p²/M an arrival.
    private double _level =
        terms.MaxPrice.ToDouble()
        * Math.Min(highest, Math.Sqrt(terms.Budget.ToDouble() / terms.MaxPrice.ToDouble() / terms.Arrivals));

    /// <summary>The price level that spends a share of the money left.</summary>
    public double Level(in Outlook outlook, double share = 1)
    {
        _moneyLeft = outlook.MoneyLeft.ToDouble();
        _wanted = share * _moneyLeft / outlook.ArrivalsLeft;
        return _level;
    }

    /// <summary>Counts an answer, and what this price paid for it.</summary>
    public void Add(Money paid)
    {
        _spent += paid.ToDouble();
        double scale = Math.Max(
            Math.Min(_level, _maxPrice) / StepPerPurchase,
            Math.Min(Inertia * _spent, FinalInertia * _moneyLeft)
        );
        double step = Math.Clamp((_wanted - paid.ToDouble()) / scale, -0.5, 0.5);

        // To first order this is e^step, and opposite steps cancel exactly.
        _level = Math.Min(highest * _maxPrice, _level * (2 + step) / (2 - step));
    }

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("level", ref _level);
        pacing.SaveOrRestore("wanted", ref _wanted);
        pacing.SaveOrRestore("moneyLeft", ref _moneyLeft);
        pacing.SaveOrRestore("spent", ref _spent);
    }
}
