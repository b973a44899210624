namespace Emptor.Labels;

/// <summary>An item that was drawn at random, for someone whom you trust to label.</summary>
/// <param name="Item">The item's name.</param>
/// <param name="Probability">The chance that it had of being drawn, above 0 and at most 1.</param>
public readonly record struct SpotCheckItem(string Item, double Probability)
{
    /// <summary>Its true label, or null until it has been checked.</summary>
    public string? Label { get; init; }
}

/// <summary>A <see cref="SpotCheckItem" /> with numbers in place of names.</summary>
internal readonly record struct DrawnItem(int Item, double Probability, int? Label = null);
