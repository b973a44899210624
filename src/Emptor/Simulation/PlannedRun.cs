using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>One strategy at one budget, which every trial of a simulation runs.</summary>
internal readonly record struct PlannedRun(StrategyFactory Strategy, Money Budget);
