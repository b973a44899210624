using Emptor.Pricing;

namespace Emptor.Theory;

/// <summary>
/// One round of the regret problem, (cₜ, fₜ): a loss that is suffered in any case, and the cost of seeing it.
/// </summary>
/// <param name="Loss">fₜ.</param>
/// <param name="Cost">cₜ.</param>
public readonly record struct Arrival(ConvexLoss Loss, Money Cost);
