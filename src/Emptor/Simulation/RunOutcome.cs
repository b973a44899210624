using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>How one strategy did at one budget in one trial.</summary>
internal sealed record RunOutcome(Evaluation Test, Money Spent, int Bought, ErrorEstimate? OwnEstimate)
{
    /// <summary>Whether the strategy gave an estimate whose interval held the error on the test rows.</summary>
    public bool EstimateCoversError => OwnEstimate is { } own && own.Low <= Test.Error && Test.Error <= own.High;
}
