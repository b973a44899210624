using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Theory;

/// <summary>
/// The paper's quantities in one run, measured by an observer who sees every arrival. The paper's are their means
/// over runs. Costs are in major units.
/// </summary>
public sealed class RunDiagnostics
{
    internal RunDiagnostics(LinearModel average) => Average = average;

    /// <summary>The number of rounds, T.</summary>
    public int Rounds { get; internal init; }

    /// <summary>γ: the mean of Δ·√c at each round's hypothesis (Definition 4.1).</summary>
    public double Difficulty { get; internal init; }

    /// <summary>γmax: γ with every cost at the max price.</summary>
    public double MaxDifficulty { get; internal init; }

    /// <summary>γ*: γ with Δ taken at the best hypothesis in hindsight.</summary>
    public double DifficultyAtBest { get; internal init; }

    /// <summary>c̄: the mean of √c.</summary>
    public double MeanRootCost { get; internal init; }

    /// <summary>μ: the mean cost.</summary>
    public double MeanCost { get; internal init; }

    /// <summary>The sum of each round's mean payment over its draws.</summary>
    public double ExpectedSpend { get; internal init; }

    /// <summary>The money paid.</summary>
    public Money Spent { get; internal init; }

    /// <summary>The number of arrivals bought.</summary>
    public int Bought { get; internal init; }

    /// <summary>
    /// The loss of the posted hypotheses on all rounds, bought or not, less that of the best in hindsight.
    /// </summary>
    public double Regret { get; internal init; }

    /// <summary>
    /// β/η + 2η·Σ Δ²/q (Lemma 3.1), whose mean bounds the mean regret, or null if the learner has no fixed η.
    /// Where H is unbounded, β is G at the best hypothesis. <see cref="UnreachableRounds"/> add their linearised
    /// regret.
    /// </summary>
    public double? RegretBound { get; internal init; }

    /// <summary>
    /// For i.i.d. arrivals, the bound on the risk of <see cref="Average"/> above the best (Lemma 3.2).
    /// </summary>
    public double? RiskBound => RegretBound / Rounds;

    /// <summary>
    /// The rounds with a gradient but no chance of a sale, because the money had run out or the cost was above the cap.
    /// The lemma says nothing about them.
    /// </summary>
    public int UnreachableRounds { get; internal init; }

    /// <summary>The strategy's prediction: for the paper's, the mean of the hypotheses.</summary>
    public LinearModel Average { get; }
}
