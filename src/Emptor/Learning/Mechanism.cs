namespace Emptor.Learning;

/// <summary>
/// A part of the default strategy, which a benchmark can switch off to measure what it gains.
/// <c>docs/concepts/pricing.md</c> has a row for each.
/// </summary>
internal enum Mechanism
{
    None,
    UncertaintyPrices,
    SofterPrices,
    SharperPricesAtEqualCosts,
    SurprisePrices,
    SurpriseWeights,
    PilotFeatures,
    PilotScores,
    HeldOutGain,
    ClassShift,
    MissingClass,
    CostWeights,
    Calibration,
    RareClassPremium,
    LiesAmongTheCheap,
    LiesAtAnyCost,
    LieShareByCost,
    SecondOpinion,
    Copies,
    HigherPricesAmongLies,
}
