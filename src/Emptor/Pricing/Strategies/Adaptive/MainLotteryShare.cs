using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>The main lottery's share of the money left. It rises with the cost dependence.</summary>
/// <remarks>
/// That cannot be measured until the main lottery has bought some expensive records. So where the cheap records are
/// unlike the pilot, an exploration rate stands in for it at first, and decays as that lottery buys.
/// </remarks>
internal sealed class MainLotteryShare(LearningProblem problem)
{
    private const double MinShare = 0.03;
    private const double MaxShare = 0.85;

    /// <summary>Under a balanced goal the main lottery is what seeks out a rare class.</summary>
    private const double MinShareWhenBalanced = 0.3;

    /// <summary>So many of the main lottery's purchases cut the exploration rate by a factor of e.</summary>
    private const double DecayPurchases = 12;

    /// <summary>
    /// The rate at first where there is less reason to explore: without a pilot, nothing has shown a difference, and a
    /// regression mostly carries over to other kinds of record.
    /// </summary>
    private const double CautiousRate = 0.2;

    private double _explorationRate = problem.Pilot is null || problem.Task == TaskKind.Regression ? CautiousRate : 1;

    public double Under(PricingParameters parameters)
    {
        double exploration = _explorationRate * (problem.Pilot is null ? 1 : parameters.PilotMismatch);
        double minShare = problem.SeeksRareClass ? MinShareWhenBalanced : MinShare;
        return double.Lerp(minShare, MaxShare, Math.Max(parameters.CostDependence, exploration));
    }

    /// <summary>Counts a purchase that the floor would not have made.</summary>
    public void CountPurchase() => _explorationRate *= Math.Exp(-1 / DecayPurchases);

    public void SaveOrRestore(PacingState pacing) => pacing.SaveOrRestore("suspicion", ref _explorationRate);
}
