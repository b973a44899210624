using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// A strategy whose <see cref="IStrategy.Receive"/> comes apart into two halves. A live campaign gives each half to an
/// instance of its own: one sets prices and never waits for a fit, and one learns and can start again without a record.
/// </summary>
internal interface ILiveStrategy : IStrategy
{
    /// <summary>The pricing half: counts a purchase's money. It says whether a new lesson is due.</summary>
    (PurchasedRecord PurchasedRecord, bool RefitIsDue) CountPurchase(Purchase purchase);

    /// <summary>The pricing half: prices by a lesson from now on.</summary>
    void UseParameters(PricingParameters parameters);

    /// <summary>The pricing half: saves or restores all that it knows, apart from its lesson.</summary>
    void SaveOrRestore(PacingState pacing);

    /// <summary>The learning half: takes in a purchase.</summary>
    void Learn(PurchasedRecord purchased);

    /// <summary>The learning half: what prices should follow now.</summary>
    PricingParameters FitParameters();

    /// <summary>The learning half: the model to keep. It is fitted once, however often it is asked for.</summary>
    Predictor FitPredictor(Workers workers);

    /// <summary>
    /// The learning half: that model's error, from the same fit. The default is null, for no estimate.
    /// </summary>
    ErrorEstimate? EstimatePredictorError(Workers workers) => null;
}

/// <summary>All that prices depend on in the records bought.</summary>
/// <param name="Model">The model that scores a record.</param>
/// <param name="Evidence">The evidence, from 0 to 1, that dear records differ from cheap ones.</param>
/// <param name="Spread">The size of a typical residual in a regression.</param>
/// <param name="Suspicion">From 0 to 1: how clearly the cheap records lack something that the pilot has.</param>
internal sealed record PricingParameters(
    LinearModel Model,
    double Evidence = 0,
    double Spread = 0,
    double Suspicion = 0
);

/// <summary>Named numbers, which are either being saved or being restored, so that one list serves both.</summary>
internal sealed class PacingState(Dictionary<string, double> values, bool restoring)
{
    public void SaveOrRestore(string name, ref double value) =>
        value = restoring ? values.GetValueOrDefault(name, value) : values[name] = value;

    public void SaveOrRestore(string name, ref int count)
    {
        double value = count;
        SaveOrRestore(name, ref value);
        count = (int)value;
    }
}
