namespace Emptor.Pricing;

/// <summary>One of the few prices of a lottery that ignores the record.</summary>
/// <param name="Price">The price.</param>
/// <param name="Chance">The chance of being offered this price or a higher one.</param>
internal readonly record struct PricePoint(Money Price, double Chance);
