using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>
/// A shortcut for <see cref="NaiveStrategy"/>. Its price is always the cap, so an offer needs no draw, menu or
/// <see cref="Purchase"/>. It changes no result.
/// </summary>
/// <param name="buyer">The buyer, whose price step is one millionth, so that no cost needs rounding.</param>
internal sealed class NaiveShortcut(Buyer buyer, NaiveStrategy strategy)
{
    /// <summary>Does what <see cref="Buyer.Post"/> and then <see cref="Buyer.Settle"/> would.</summary>
    public void PostAndSettle(in Example record, Money cost)
    {
        var account = buyer.Account;
        var cap = account.Cap;
        account.Reserve(cap);
        if (cost > cap)
        {
            account.Settle(cap, Money.Zero);
            strategy.Learner.Skip();
            return;
        }

        var paid = account.Terms.Payment == Payment.AtCost ? cost : cap;
        account.Settle(cap, paid);
        buyer.CountBought(record);
        strategy.Learner.Learn(record, weight: 1);
    }
}
