using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>What one worker says of one item.</summary>
/// <param name="Item">The item's name in its <see cref="LabelPool"/>.</param>
/// <param name="Worker">Who answers: a person, or a model.</param>
/// <param name="Label">One of the pool's classes.</param>
public readonly record struct Answer(string Item, string Worker, string Label)
{
    /// <summary>What it costs, which may be nothing. The default is 1.</summary>
    public Money Price { get; init; } = Money.FromMajor(1);
}
