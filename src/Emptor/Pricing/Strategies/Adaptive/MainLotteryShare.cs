using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>The main lottery's share of the money left. It rises with the cost dependence, and with lies.</summary>
/// <remarks>
/// No cost dependence can be measured until the main lottery has bought some expensive records. So an exploration rate
/// stands in for it at first, and decays as that lottery buys.
/// </remarks>
internal sealed class MainLotteryShare
{
    private const double MaxShare = 0.85;

    /// <summary>
    /// Liars take any price, so they get most of what a low one pays. Of a high one they get only their own share.
    /// </summary>
    private const double ShareAmongLies = 0.995;

    /// <summary>Under a balanced goal the main lottery is what seeks out a rare class.</summary>
    private const double MinShareWhenBalanced = 0.3;

    /// <summary>With a pilot the cheap records themselves show when to explore, so less is spent in vain.</summary>
    private static readonly ExplorationSchedule WithPilot = new(MinShare: 0.03, InitialRate: 1, DecayPurchases: 10);

    private static readonly ExplorationSchedule WithoutPilot = new(MinShare: 0.12, InitialRate: 0.6, DecayPurchases: 8);

    private readonly bool _hasPilot;
    private readonly ExplorationSchedule _schedule;
    private double _explorationRate;

    public MainLotteryShare(LearningProblem problem)
    {
        _hasPilot = problem.Pilot is not null;
        var usual = _hasPilot ? WithPilot : WithoutPilot;
        _schedule = problem.Goal == Goal.Balanced ? usual with { MinShare = MinShareWhenBalanced } : usual;
        _explorationRate = _schedule.InitialRate;
    }

    public double Under(PricingParameters parameters)
    {
        double exploration = _hasPilot ? _explorationRate * parameters.PilotMismatch : _explorationRate;
        double need = Math.Max(parameters.CostDependence, exploration);
        double usual = _schedule.MinShare + ((MaxShare - _schedule.MinShare) * need);
        return double.Lerp(usual, ShareAmongLies, parameters.LieRisk);
    }

    /// <summary>Counts a purchase that the floor would not have made.</summary>
    public void CountPurchase() => _explorationRate *= Math.Exp(-1 / _schedule.DecayPurchases);

    public void SaveOrRestore(PacingState pacing) => pacing.SaveOrRestore("suspicion", ref _explorationRate);

    /// <param name="MinShare">The share with neither cost dependence nor exploration.</param>
    /// <param name="InitialRate">The exploration rate before the main lottery has bought anything.</param>
    /// <param name="DecayPurchases">So many of that lottery's purchases cut the rate by a factor of e.</param>
    private sealed record ExplorationSchedule(double MinShare, double InitialRate, double DecayPurchases);
}
