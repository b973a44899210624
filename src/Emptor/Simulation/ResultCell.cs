using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>One entry of a simulation's results.</summary>
/// <param name="Strategy">The strategy's name.</param>
/// <param name="Run">The index, in <see cref="RunPlan.Runs"/>, of the run that fills it.</param>
internal readonly record struct ResultCell(string Strategy, Money Budget, int Run);
