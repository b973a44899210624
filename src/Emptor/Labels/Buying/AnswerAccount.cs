using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The books of whoever buys answers.</summary>
internal static class AnswerAccount
{
    /// <summary>An account that nothing limits but its budget.</summary>
    public static Account For(Money budget) =>
        new(
            new Terms
            {
                Budget = budget,
                Arrivals = int.MaxValue,
                MaxPrice = budget,
            }
        );
}
