using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>A strategy that a live campaign can run, because its pricing and its learning can be done apart.</summary>
/// <remarks>
/// A simulation calls <see cref="IStrategy.Receive"/>, which does both. A campaign makes separate instances instead.
/// <list type="bullet">
/// <item>
/// The pricing instance answers sellers, so it never waits for a fit. It gets <see cref="CountPurchase"/>,
/// <see cref="UseParameters"/> and <see cref="SaveOrRestore"/>.
/// </item>
/// <item>
/// A learning instance gets the other methods, in the background. When a record is erased, a new instance learns again
/// from the records that remain.
/// </item>
/// </list>
/// </remarks>
internal interface ILiveStrategy : IStrategy
{
    /// <summary>Pricing: counts what a purchase cost, so that later prices keep to the budget.</summary>
    CountedPurchase CountPurchase(Purchase purchase);

    /// <summary>Pricing: sets all later prices by the result of <see cref="FitParameters"/>.</summary>
    void UseParameters(PricingParameters parameters);

    /// <summary>Pricing: saves or restores all of its state except the <see cref="PricingParameters"/>.</summary>
    void SaveOrRestore(PacingState pacing);

    /// <summary>Learning: adds a purchase to the training data.</summary>
    void Learn(PurchasedRecord purchased);

    /// <summary>Learning: fits the parameters that prices should now follow.</summary>
    PricingParameters FitParameters();

    /// <summary>Learning: fits the model that the buyer keeps. Asking again makes no new fit.</summary>
    Predictor FitPredictor(Threads threads);

    /// <summary>
    /// Learning: estimates the error of <see cref="FitPredictor"/>'s model, from the same fit. The default is null, for
    /// no estimate.
    /// </summary>
    ErrorEstimate? EstimatePredictorError(Threads threads) => null;

    /// <summary>Learning: estimates how well a guess would do without that model. The default is null.</summary>
    BlindGuess? EstimateGuess(Threads threads) => null;

    /// <summary>Learning: measures what more data would do for that model. The default is null, for no curve.</summary>
    LearningCurve? MeasureCurve(Threads threads) => null;
}
