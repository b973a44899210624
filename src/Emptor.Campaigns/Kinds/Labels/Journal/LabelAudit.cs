using Emptor.Pricing;
using static Emptor.Campaigns.Journal.Ledger;

namespace Emptor.Campaigns.Journal;

/// <summary>
/// Ties each answer to an item that its worker held, and each payment to that worker's answers. So every answer is paid
/// exactly once, and nobody is asked about an item twice.
/// </summary>
/// <param name="start">The journal's first event.</param>
/// <param name="ledger">The ledger, which takes each event first.</param>
internal sealed class LabelAudit(Created start, Ledger ledger)
{
    private readonly HashSet<(int Worker, int Item)> _asked = [];
    private readonly Dictionary<int, int> _itemHeldBy = [];
    private readonly Dictionary<int, Money> _unpaid = [];
    private readonly HashSet<int> _dismissed = [];

    /// <exception cref="InvalidOperationException">The event does not fit those before it.</exception>
    public void Follow(JournalEvent happened)
    {
        bool isOfOtherKind = start.Labels is true ? happened is Offered or Published : happened is ItemsAdded;
        Ensure(!isOfOtherKind, "A campaign buys either records or labels.");
        switch (happened)
        {
            case Assigned assigned:
                Ensure(!_dismissed.Contains(assigned.Worker), "The worker had been dismissed.");
                Ensure(_asked.Add((assigned.Worker, assigned.Item)), "The worker got that item before.");
                Ensure(_itemHeldBy.TryAdd(assigned.Worker, assigned.Item), "The worker holds another item.");
                break;
            case Answered answered:
                EndHold(answered.Worker, answered.Item);
                Ensure(
                    answered.Earlier == _unpaid.GetValueOrDefault(answered.Worker),
                    "The worker had earned another sum."
                );
                _unpaid[answered.Worker] = answered.Earlier + answered.Price;
                break;
            case Released released:
                EndHold(released.Worker, released.Item);
                break;
            case Dismissed dismissed:
                _dismissed.Add(dismissed.Worker);
                break;
            case Earned earned:
                bool isOwed = _unpaid.Remove(earned.Worker, out var owed) && owed == earned.Amount;
                Ensure(isOwed, "The payment is not the sum of the worker's unpaid answers.");
                Ensure(earned.Fee == ledger.Account.Terms.Fee.On(owed), "The fee is not the one for that amount.");
                break;
            case PaidOut:
                Ensure(_unpaid.Count == 0, "The payout leaves out a worker's answers.");
                break;
        }
    }

    private void EndHold(int worker, int item) =>
        Ensure(_itemHeldBy.Remove(worker, out int held) && held == item, "The worker does not hold that item.");
}
