using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The draw's share of the money left. It follows the evidence that dear records differ. There can be none until the
/// draw has bought some, so a suspicion stands in for it, and fades as the draw buys.
/// </summary>
internal sealed class DrawShare
{
    private const double Most = 0.85;

    /// <summary>Under a balanced goal the draw is what seeks out a rare class.</summary>
    private const double LeastWhenBalanced = 0.3;

    /// <summary>
    /// Beside a pilot the cheap records themselves show when to look, so less goes on looking in vain.
    /// </summary>
    private static readonly Caution WithPilot = new(LeastShare: 0.03, FirstSuspicion: 1, PurchasesToAllay: 10);

    private static readonly Caution WithoutPilot = new(LeastShare: 0.12, FirstSuspicion: 0.6, PurchasesToAllay: 8);

    private readonly bool _knowsPilot;
    private readonly Caution _caution;
    private double _suspicion;

    public DrawShare(LearningProblem problem)
    {
        _knowsPilot = problem.Pilot is not null;
        var usual = _knowsPilot ? WithPilot : WithoutPilot;
        _caution = problem.Goal == Goal.Balanced ? usual with { LeastShare = LeastWhenBalanced } : usual;
        _suspicion = _caution.FirstSuspicion;
    }

    public double Under(PricingParameters parameters)
    {
        double suspicion = _knowsPilot ? _suspicion * parameters.PilotMismatch : _suspicion;
        return _caution.LeastShare + ((Most - _caution.LeastShare) * Math.Max(parameters.CostDependence, suspicion));
    }

    /// <summary>Counts a purchase that the floor would not have made.</summary>
    public void CountPurchase() => _suspicion *= Math.Exp(-1 / _caution.PurchasesToAllay);

    public void SaveOrRestore(PacingState pacing) => pacing.SaveOrRestore("suspicion", ref _suspicion);

    /// <param name="LeastShare">The share with neither evidence nor suspicion.</param>
    /// <param name="FirstSuspicion">The suspicion before the draw has bought anything.</param>
    /// <param name="PurchasesToAllay">So many of the draw's purchases cut it by a factor of e.</param>
    private sealed record Caution(double LeastShare, double FirstSuspicion, double PurchasesToAllay);
}
