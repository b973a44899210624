namespace Emptor.Pricing;

/// <summary>
/// In what sense a simulation keeps its budget. A <see cref="Buyer"/> of your own always keeps it hard.
/// </summary>
public enum BudgetRule
{
    /// <summary>No run spends more than the budget.</summary>
    Hard,

    /// <summary>
    /// The paper's rule: prices are capped by the max price alone. A strategy with a fixed K buys to the last arrival,
    /// and any other stops with the sale that uses up the budget.
    /// </summary>
    InExpectation,
}
