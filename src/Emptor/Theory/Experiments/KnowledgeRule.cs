using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Theory.Experiments;

/// <summary>A way to tune the mechanism, given the true Δ and cost of every arrival to derive its knowledge from.</summary>
/// <param name="Name">The name in results.</param>
/// <param name="Label">The name for readers.</param>
/// <param name="IsProved">Whether a theorem promises its budget and its regret.</param>
/// <param name="Know">Derives the knowledge from the arrivals and the max price.</param>
internal sealed record KnowledgeRule(
    string Name,
    string Label,
    bool IsProved,
    Func<IReadOnlyList<(double Delta, double Cost)>, double, Knowledge> Know
)
{
    public static KnowledgeRule BothDifficulties { get; } =
        new("gamma-and-gamma-max", "γ and γmax", true, (all, max) =>
            Knowledge.OfDifficulty(Gamma(all), GammaMax(all, max))
        );

    public static KnowledgeRule Difficulty { get; } =
        new("gamma", "γ alone", true, (all, _) => Knowledge.OfDifficulty(Gamma(all)));

    public static KnowledgeRule MeanRootCost { get; } =
        new("mean-root-cost", "c̄", true, (all, _) => Knowledge.OfMeanRootCost(all.Average(a => Math.Sqrt(a.Cost))));

    public static KnowledgeRule MeanCost { get; } =
        new("mean-cost", "μ", true, (all, _) => Knowledge.OfMeanCost(all.Average(a => a.Cost)));

    public static KnowledgeRule Exact { get; } = new("exact", "K*", true, (all, _) => Knowledge.OfSequence(all));

    public static KnowledgeRule BurnRate { get; } = new("burn-rate", "burn rate", false, (_, _) => Knowledge.None);

    /// <summary>K = (T/B)·γmax, as Theorem 4.2 prints it. That is right only if every cost is the max price.</summary>
    public static KnowledgeRule AsPrinted { get; } =
        new("as-printed", "as printed", false, (all, max) =>
            Knowledge.OfDifficulty(GammaMax(all, max), GammaMax(all, max))
        );

    public static KnowledgeRule[] For(Payment payment) =>
        [BothDifficulties, Difficulty, MeanRootCost, MeanCost, payment == Payment.AtCost ? Exact : AsPrinted, BurnRate];

    /// <summary>The tuning for coins, whose gradients are the same at every hypothesis, so that γ is known exactly.</summary>
    public Tuning Tune(IReadOnlyList<Arrival> arrivals, Terms terms)
    {
        var entropy = Regularizer.NegativeEntropy;
        var deltas = arrivals
            .Select(arrival => arrival.Loss)
            .Distinct()
            .ToDictionary(
                loss => loss,
                loss =>
                {
                    var gradient = new float[Coins.Dimension];
                    loss.AddGradient([0.5f, 0.5f], gradient, 1);
                    return entropy.DualNorm(gradient);
                }
            );
        var knowledge = Know([.. arrivals.Select(a => (deltas[a.Loss], a.Cost.ToDouble()))], terms.MaxPrice.ToDouble());
        return new Tuning(knowledge, terms, entropy.Range(Coins.Dimension));
    }

    private static double Gamma(IReadOnlyList<(double Delta, double Cost)> all) =>
        all.Average(a => a.Delta * Math.Sqrt(a.Cost));

    private static double GammaMax(IReadOnlyList<(double Delta, double Cost)> all, double max) =>
        all.Average(a => a.Delta * Math.Sqrt(max));
}
