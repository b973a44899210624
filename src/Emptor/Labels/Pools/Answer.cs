using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>What one worker says of one item.</summary>
/// <param name="Item">The item's name in its <see cref="LabelPool"/>.</param>
/// <param name="Worker">Who answers: a person, or a model.</param>
/// <param name="Label">One of the pool's classes.</param>
public readonly record struct Answer(string Item, string Worker, string Label)
{
    private static readonly Money UsualPrice = Money.FromMajor(1);

    /// <summary>What it costs, which may be nothing. The default is 1.</summary>
    public Money Price { get; init; } = UsualPrice;

    /// <summary>
    /// Whether it is taken as true, so that it is never overruled and teaches how far other answers can be believed.
    /// Either all of a worker's answers are trusted, or none is. The default is false.
    /// </summary>
    public bool IsTrusted { get; init; }

    /// <summary>
    /// How sure the worker says that they are, on any scale where more is surer. It is evidence, and is not taken at
    /// its word. The default is null.
    /// </summary>
    public double? Confidence { get; init; }
}
