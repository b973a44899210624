using Emptor.Pricing;

namespace Emptor.Theory;

/// <summary>What is known about the arrivals in advance, from which <see cref="Tuning"/> sets K and η.</summary>
/// <remarks>
/// Costs are in major units, rounded up to the price step. A figure that is too high is safe for the budget, except
/// where stated.
/// </remarks>
public sealed class Knowledge
{
    private readonly Func<Terms, double, (double? Normalization, double Variance)> _plan;

    private Knowledge(Func<Terms, double, (double?, double)> plan) => _plan = plan;

    /// <summary>Nothing: K follows the burn rate, and η is set for the worst case. No theorem covers this.</summary>
    public static Knowledge None { get; } = new(WithoutKnowledge);

    /// <summary>γ, the mean of Δ·√c.</summary>
    public static Knowledge OfDifficulty(double difficulty)
    {
        Require.NotNegative(difficulty, nameof(difficulty));
        return new((terms, lipschitz) => FromBound(terms, lipschitz, difficulty));
    }

    /// <summary>
    /// γ, and γmax, the mean of Δ·√(max price). At the posted price K = (T/B)·(2γmax − γ), so here a γ that is too
    /// high can overspend.
    /// </summary>
    public static Knowledge OfDifficulty(double difficulty, double maxDifficulty)
    {
        Require.NotNegative(difficulty, nameof(difficulty));
        Require.NotNegative(maxDifficulty, nameof(maxDifficulty));
        ArgumentOutOfRangeException.ThrowIfLessThan(maxDifficulty, difficulty);
        double postedRate = (2 * maxDifficulty) - difficulty;
        return new((terms, lipschitz) => FromBound(terms, lipschitz, difficulty, postedRate));
    }

    /// <summary>c̄, the mean of √c, which bounds γ by L·c̄.</summary>
    public static Knowledge OfMeanRootCost(double meanRootCost)
    {
        Require.NotNegative(meanRootCost, nameof(meanRootCost));
        return new((terms, lipschitz) => FromBound(terms, lipschitz, lipschitz * meanRootCost));
    }

    /// <summary>μ, the mean cost, which bounds γ by L·√μ.</summary>
    public static Knowledge OfMeanCost(double meanCost) =>
        OfMeanRootCost(Math.Sqrt(Require.NotNegative(meanCost, nameof(meanCost))));

    /// <summary>
    /// Every arrival's Δ and cost, which give K*, the exact solution of the convex program of Lemma 6.1. It applies
    /// only when paying at cost.
    /// </summary>
    public static Knowledge OfSequence(IEnumerable<(double GradientNorm, double Cost)> arrivals)
    {
        (double Delta, double Cost)[] known = [.. arrivals];
        foreach (var (delta, cost) in known)
        {
            Require.NotNegative(delta, nameof(arrivals));
            Require.NotNegative(cost, nameof(arrivals));
        }

        return new((terms, _) => FromSequence(terms, known));
    }

    /// <summary>K, and a bound on E[Σ Δ²/q] under it.</summary>
    internal (double? Normalization, double Variance) Plan(Terms terms, double lipschitz) => _plan(terms, lipschitz);

    private static double WorstDifficulty(Terms terms, double lipschitz) =>
        lipschitz * Math.Sqrt(terms.MaxPrice.ToDouble());

    /// <summary>
    /// An arrival's mean payment is at most Δ·√c / K at cost, and Δ·(2√cmax − √c) / K at the posted price, which
    /// fixes K. Then Δ²/q = max(Δ², K·Δ·√c), and the sum of that is at most T·(L² + K·γ).
    /// </summary>
    private static (double? Normalization, double Variance) FromBound(
        Terms terms,
        double lipschitz,
        double difficulty,
        double? postedRate = null
    )
    {
        postedRate ??= 2 * WorstDifficulty(terms, lipschitz);
        double rate = terms.Payment == Payment.AtCost ? difficulty : postedRate.Value;

        // K = 0 would offer the max price even for arrivals that have no gradient, whose costs γ does not count.
        double normalization = Math.Max(1e-100, rate * terms.Arrivals / terms.Budget.ToDouble());
        double variance = terms.Arrivals * ((lipschitz * lipschitz) + (normalization * difficulty));
        return (normalization, variance);
    }

    private static (double? Normalization, double Variance) FromSequence(
        Terms terms,
        (double Delta, double Cost)[] known
    )
    {
        if (terms.Payment != Payment.AtCost)
        {
            throw new InputException(
                "K* solves the problem of paying at cost, not the posted price.",
                nameof(terms.Payment)
            );
        }

        double normalization = AtCostProgram.Solve(known, terms.Budget.ToDouble());
        double variance = known.Sum(one => one.Delta * Math.Max(one.Delta, normalization * Math.Sqrt(one.Cost)));
        return (normalization, variance);
    }

    private static (double? Normalization, double Variance) WithoutKnowledge(Terms terms, double lipschitz)
    {
        var worstCase = FromBound(terms, lipschitz, WorstDifficulty(terms, lipschitz));
        return (Normalization: null, worstCase.Variance);
    }
}
