namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Says when a refit is due. The gaps grow geometrically, so all refits together cost a fixed multiple of the last.
/// </summary>
internal sealed class RefitSchedule
{
    private const double Growth = 1.15;

    private int _purchases;
    private int _purchasesAtLastFit;
    private int _expensive;
    private int _expensiveAtLastFit;

    /// <summary>Counts a purchase, and says whether to refit now.</summary>
    public bool IsDueAfter(CostTier tier)
    {
        _purchases++;
        if (tier == CostTier.Expensive)
        {
            _expensive++;
        }

        // Expensive purchases are few and each says much, so they have a count of their own.
        bool isDue = _purchases >= Growth * _purchasesAtLastFit || _expensive > Growth * _expensiveAtLastFit;
        if (isDue)
        {
            _purchasesAtLastFit = _purchases;
            _expensiveAtLastFit = _expensive;
        }

        return isDue;
    }

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("purchases", ref _purchases);

        // These two are stored under the names that they had in release 1.0.0.
        pacing.SaveOrRestore("dear", ref _expensive);
        pacing.SaveOrRestore("purchasesAtLastFit", ref _purchasesAtLastFit);
        pacing.SaveOrRestore("dearAtLastFit", ref _expensiveAtLastFit);
    }
}
