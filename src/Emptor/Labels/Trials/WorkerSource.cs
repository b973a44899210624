using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>One kind of worker in a synthetic crowd, such as an expert, a crowd or a model.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Accuracy">The share of its answers that are right, on average. Above 0 and at most 1.</param>
/// <param name="Price">What an answer costs, which may be nothing.</param>
/// <param name="Workers">How many there are, up to 10,000. An item can be put to seven of them at most.</param>
public sealed record WorkerSource(string Name, double Accuracy, Money Price, int Workers = 1)
{
    /// <summary>Whether its answers are taken as true, whatever its accuracy. The default is false.</summary>
    public bool IsTrusted { get; init; }
}
