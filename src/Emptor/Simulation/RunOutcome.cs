using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>How one strategy did at one budget in one trial.</summary>
internal sealed record RunOutcome(Evaluation Test, RunTotals Totals)
{
    /// <summary>Whether the strategy gave an estimate whose interval held the error on the test rows.</summary>
    public bool EstimateCoversError => Totals.OwnEstimate is { } own && own.Low <= Test.Error && Test.Error <= own.High;

    public bool EstimateIsTooLow => Totals.OwnEstimate?.Value < Test.Error;
}

/// <summary>What a run's buyer knows at its end.</summary>
/// <param name="Spent">The whole bill.</param>
/// <param name="Bill">Its parts.</param>
/// <param name="Recruited">The number who got an offer.</param>
/// <param name="Bought">The number of records bought.</param>
/// <param name="OwnEstimate">Its estimate of its error, if it was asked and gave one.</param>
internal sealed record RunTotals(Money Spent, Bill Bill, int Recruited, int Bought, ErrorEstimate? OwnEstimate)
{
    /// <summary>What became of the liars, if the simulation has any.</summary>
    public LiarTally? Liars { get; init; }

    public static RunTotals Of(Buyer buyer, ErrorEstimate? estimate) =>
        new(buyer.Spent, buyer.Account.Bill, buyer.Account.Balance.Offers, buyer.Bought, estimate);
}
