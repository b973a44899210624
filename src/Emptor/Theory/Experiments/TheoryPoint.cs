using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Theory.Experiments;

/// <summary>One setting of a theory experiment: the coins, the money, and how the mechanism is tuned.</summary>
/// <param name="Experiment">The experiment that it belongs to.</param>
/// <param name="Sequence">The name of the cost sequence.</param>
/// <param name="Rule">What the mechanism knows in advance.</param>
/// <param name="Terms">The budget, the arrivals and the payment rule.</param>
/// <param name="Bias">The size of the coin's bias, whose sign alternates between trials.</param>
/// <param name="Arrivals">Makes a trial's arrivals from the signed bias.</param>
internal sealed record TheorySetting(
    string Experiment,
    string Sequence,
    KnowledgeRule Rule,
    Terms Terms,
    double Bias,
    Func<double, Random, IReadOnlyList<Arrival>> Arrivals
);

/// <summary>What was measured in one setting, as means over the trials.</summary>
internal sealed record TheoryPoint(TheorySetting Setting)
{
    public required double Difficulty { get; init; }

    public required Estimate Regret { get; init; }

    /// <summary>The theorem's bound, known before the run, or null where no theorem applies.</summary>
    public required double? RegretBound { get; init; }

    /// <summary>The chance that the averaged hypothesis misses a fresh flip, above that of the better side.</summary>
    public required Estimate ExcessRisk { get; init; }

    public required Estimate Spend { get; init; }

    public required double ExpectedSpend { get; init; }

    public required double ShareBought { get; init; }

    public int Arrivals => Setting.Terms.Arrivals;

    public double Budget => Setting.Terms.Budget.ToDouble();

    public double? RiskBound => RegretBound / Arrivals;
}
