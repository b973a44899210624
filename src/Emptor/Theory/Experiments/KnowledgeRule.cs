using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Theory.Experiments;

/// <summary>
/// A way to tune the mechanism, given the true Δ and cost of every arrival to derive its knowledge from.
/// </summary>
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
        new("gamma-and-gamma-max", "γ and γmax", IsProved: true, KnowBoth);

    public static KnowledgeRule Difficulty { get; } =
        new("gamma", "γ alone", IsProved: true, (all, _) => Knowledge.OfDifficulty(Gamma(all)));

    public static KnowledgeRule MeanRootCost { get; } =
        new("mean-root-cost", "c̄", IsProved: true, (all, _) => Knowledge.OfMeanRootCost(MeanRoot(all)));

    public static KnowledgeRule MeanCost { get; } =
        new("mean-cost", "μ", IsProved: true, (all, _) => Knowledge.OfMeanCost(all.Average(arrival => arrival.Cost)));

    public static KnowledgeRule Exact { get; } =
        new("exact", "K*", IsProved: true, (all, _) => Knowledge.OfSequence(all));

    public static KnowledgeRule BurnRate { get; } =
        new("burn-rate", "burn rate", IsProved: false, (_, _) => Knowledge.None);

    /// <summary>K = (T/B)·γmax, as Theorem 4.2 prints it. That is right only if every cost is the max price.</summary>
    public static KnowledgeRule AsPrinted { get; } = new("as-printed", "as printed", IsProved: false, KnowMaxAlone);

    public static KnowledgeRule[] For(Payment payment) =>
        [BothDifficulties, Difficulty, MeanRootCost, MeanCost, payment == Payment.AtCost ? Exact : AsPrinted, BurnRate];

    /// <summary>
    /// The tuning for coins, whose gradients are the same at every hypothesis, so that γ is known exactly.
    /// </summary>
    public Tuning Tune(IReadOnlyList<Arrival> arrivals, Terms terms)
    {
        var deltaOf = arrivals.Select(arrival => arrival.Loss).Distinct().ToDictionary(loss => loss, GradientNorm);
        var known = arrivals.Select(arrival => (deltaOf[arrival.Loss], arrival.Cost.ToDouble()));
        var knowledge = Know([.. known], terms.MaxPrice.ToDouble());
        return new Tuning(knowledge, terms, Regularizer.NegativeEntropy.Range(Coins.Dimension));
    }

    private static double GradientNorm(ConvexLoss loss)
    {
        var gradient = new float[Coins.Dimension];
        loss.AddGradient(hypothesis: [0.5f, 0.5f], gradient, scale: 1);
        return Regularizer.NegativeEntropy.DualNorm(gradient);
    }

    private static Knowledge KnowBoth(IReadOnlyList<(double Delta, double Cost)> all, double maxPrice) =>
        Knowledge.OfDifficulty(Gamma(all), GammaMax(all, maxPrice));

    private static Knowledge KnowMaxAlone(IReadOnlyList<(double Delta, double Cost)> all, double maxPrice) =>
        Knowledge.OfDifficulty(GammaMax(all, maxPrice), GammaMax(all, maxPrice));

    private static double MeanRoot(IReadOnlyList<(double Delta, double Cost)> all) =>
        all.Average(arrival => Math.Sqrt(arrival.Cost));

    private static double Gamma(IReadOnlyList<(double Delta, double Cost)> all) =>
        all.Average(arrival => arrival.Delta * Math.Sqrt(arrival.Cost));

    private static double GammaMax(IReadOnlyList<(double Delta, double Cost)> all, double maxPrice) =>
        all.Average(arrival => arrival.Delta * Math.Sqrt(maxPrice));
}
