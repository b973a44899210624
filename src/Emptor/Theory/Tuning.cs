using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Theory;

/// <summary>
/// The K and η that the paper's theorems prescribe for some prior knowledge, and what they guarantee.
/// </summary>
/// <remarks>
/// With V a bound on E[Σ Δ²/q], Lemma 3.1 bounds the regret by β/η + 2η·V, which is least at η = √(β / 2V).
/// The guarantees need the knowledge to be right, and <see cref="BudgetRule.InExpectation"/>.
/// </remarks>
public sealed class Tuning
{
    /// <summary>Works out the tuning.</summary>
    /// <param name="knowledge">What is known in advance.</param>
    /// <param name="terms">The budget, the arrivals, the max price and the payment rule.</param>
    /// <param name="regularizerRange">β, from <see cref="Regularizer.Range"/>. It must be finite.</param>
    /// <param name="lipschitz">L, a finite bound on Δ, such as <see cref="Regularizer.Lipschitz"/> gives.</param>
    public Tuning(Knowledge knowledge, Terms terms, double regularizerRange, double lipschitz = 1)
    {
        ArgumentNullException.ThrowIfNull(knowledge);
        ArgumentNullException.ThrowIfNull(terms);
        terms.Validate();
        double range = Require.Positive(regularizerRange, nameof(regularizerRange));
        (Normalization, double variance) = knowledge.Plan(terms, Require.Positive(lipschitz, nameof(lipschitz)));

        // With no gradient at all, any rate will do.
        LearningRate = variance > 0 ? Math.Sqrt(range / (2 * variance)) : 1;
        RegretBound = Normalization is null ? null : 2 * Math.Sqrt(2 * range * variance);
        RiskBound = RegretBound / terms.Arrivals;
    }

    /// <summary>K, or null if it follows the burn rate.</summary>
    public double? Normalization { get; }

    /// <summary>η.</summary>
    public double LearningRate { get; }

    /// <summary>The bound on the expected regret (Theorems 4.1 and 4.2), or null if K follows the burn rate.</summary>
    public double? RegretBound { get; }

    /// <summary>For i.i.d. records, the bound on the average's expected risk above the best (Theorem 5.1).</summary>
    public double? RiskBound { get; }

    /// <summary>The paper's mechanism with this K, over FTRL with this η.</summary>
    /// <param name="regularizer">The regularizer whose range was given.</param>
    /// <param name="loss">The loss on records; <see cref="Loss.Linear"/> in the <see cref="RegretGame"/>.</param>
    /// <param name="intercept">Whether to learn an intercept.</param>
    public StrategyFactory Mechanism(Regularizer regularizer, Loss loss, bool intercept = false)
    {
        return Strategies.Paper(new PaperOptions { Normalization = Normalization, Learner = NewLearner });

        ILearner NewLearner(LearningProblem problem) =>
            new FollowTheRegularizedLeader(problem, loss, regularizer, LearningRate, intercept);
    }
}
