namespace Emptor.Pricing.Adaptive;

/// <summary>Says when a refit is due. The gaps grow geometrically, so all refits cost a fixed multiple of the last.</summary>
internal sealed class RefitSchedule
{
    /// <summary>Early on each purchase moves the model, and a refit is cheap. With many, it changes slowly.</summary>
    private const double EarlyGrowth = 1.05,
        LateGrowth = 1.2,
        DearGrowth = 1.15;
    private const int Many = 300;

    private int _all,
        _dear,
        _allAtLastFit,
        _dearAtLastFit;

    /// <summary>Counts a purchase. Dear ones are few and each says much, so they have a count of their own.</summary>
    public bool IsDueAfter(CostTier tier)
    {
        _all++;
        _dear += tier == CostTier.Dear ? 1 : 0;
        if (_all < (_all < Many ? EarlyGrowth : LateGrowth) * _allAtLastFit && _dear <= DearGrowth * _dearAtLastFit)
        {
            return false;
        }

        (_allAtLastFit, _dearAtLastFit) = (_all, _dear);
        return true;
    }

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("purchases", ref _all);
        pacing.SaveOrRestore("dear", ref _dear);
        pacing.SaveOrRestore("purchasesAtLastFit", ref _allAtLastFit);
        pacing.SaveOrRestore("dearAtLastFit", ref _dearAtLastFit);
    }
}
