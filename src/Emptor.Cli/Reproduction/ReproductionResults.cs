using Emptor.Theory.Experiments;

namespace Emptor.Cli.Reproduction;

/// <summary>All that <c>emptor reproduce</c> measured. A part that was not run is empty.</summary>
internal sealed record ReproductionResults(
    int Trials,
    long Seed,
    IReadOnlyList<MnistResult> Mnist,
    IReadOnlyList<TheoryPoint> Theory,
    IReadOnlyList<PriceChance> Prices
)
{
    public IReadOnlyList<Finding> Findings { get; } =
    [.. Mnist.Count > 0 ? MnistExperiments.Check(Mnist) : [], .. Theory.Count > 0 ? TheoryClaims.Check(Theory) : []];
}
