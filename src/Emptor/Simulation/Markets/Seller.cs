using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>A seller: a record and the least that they would take for it. No strategy ever holds one.</summary>
internal readonly record struct Seller(Example Record, Money Cost);
