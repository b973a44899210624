using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Everything that prices take from the records bought so far.</summary>
/// <param name="Model">The model that scores a record.</param>
/// <param name="CostDependence">From 0 to 1: how clearly expensive records teach what cheap ones cannot.</param>
/// <param name="ResidualScale">The size of a typical residual in a regression.</param>
internal sealed record PricingParameters(LinearModel Model, double CostDependence = 0, double ResidualScale = 0)
{
    /// <summary>From 0 to 1: how clearly the cheap records lack something that the pilot has.</summary>
    public double PilotMismatch { get; init; }

    /// <summary>Above zero where lies are found or suspected. Prices then ignore the label.</summary>
    public double LieRisk { get; init; }

    /// <summary>Whether cheap labels say so little that fewer records at higher prices should teach more.</summary>
    public bool PaysMore { get; init; }

    /// <summary>How many records the model was fitted to, if it may have passed over some as lies.</summary>
    public int? Believed { get; init; }
}
