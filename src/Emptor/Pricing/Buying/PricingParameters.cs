using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Everything that prices take from the records bought so far.</summary>
/// <param name="Model">The model that scores a record.</param>
/// <param name="CostDependence">From 0 to 1: how clearly expensive records differ from cheap ones.</param>
/// <param name="ResidualScale">The size of a typical residual in a regression.</param>
/// <param name="PilotMismatch">From 0 to 1: how clearly the cheap records lack something that the pilot has.</param>
/// <param name="LieRisk">From 0 to 1: how much reason there is to think that a low price buys mostly lies.</param>
/// <param name="HonestPrice">Under that risk, the share of the max price that most honest sellers accept.</param>
/// <param name="Believed">How many records the model was fitted to, if it may have passed over some as lies.</param>
internal sealed record PricingParameters(
    LinearModel Model,
    double CostDependence = 0,
    double ResidualScale = 0,
    double PilotMismatch = 0,
    double LieRisk = 0,
    double HonestPrice = 1,
    int? Believed = null
);
