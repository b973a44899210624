using static Emptor.Campaigns.Ledger;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// Ties each answer to an item that its worker held, and each payment to that worker's answers. So every answer is paid
/// exactly once, at its worker's price, and nobody is asked about an item twice.
/// </summary>
internal sealed class LabelAudit(Created start)
    : Audit(start, new LabelLedger(start.ToTerms(), new LabelTotals(start.Budget, start.Arrivals)))
{
    /// <summary>Marks the journal of a label campaign.</summary>
    public const string Mark = "labels";

    /// <summary>For each price, how many of those who were invited at it have had no item yet.</summary>
    private readonly Dictionary<Money, int> _unusedInvites = [];
    private readonly Dictionary<int, Money> _priceByWorker = [];
    private readonly HashSet<(int Worker, int Item)> _asked = [];
    private readonly Dictionary<int, int> _itemHeldBy = [];
    private readonly Dictionary<int, Money> _unpaid = [];
    private readonly HashSet<int> _dismissed = [];

    protected override void Check(long entry, JournalEvent happened)
    {
        switch (happened)
        {
            case Invited invited:
                var price = invited.Price ?? Start.MaxPrice;
                _unusedInvites[price] = _unusedInvites.GetValueOrDefault(price) + invited.Count;
                break;
            case Assigned assigned:
                Ensure(!_dismissed.Contains(assigned.Worker), "The worker had been dismissed.");
                Ensure(_asked.Add((assigned.Worker, assigned.Item)), "The worker got that item before.");
                Ensure(_itemHeldBy.TryAdd(assigned.Worker, assigned.Item), "The worker holds another item.");
                CheckPrice(assigned.Worker, assigned.Price);
                break;
            case Answered answered:
                EndHold(answered.Worker, answered.Item);
                CheckPrice(answered.Worker, answered.Price);
                Ensure(
                    answered.Earlier == _unpaid.GetValueOrDefault(answered.Worker),
                    "The worker had earned another sum."
                );
                _unpaid[answered.Worker] = answered.Earlier + answered.Price;
                break;
            case Released released:
                EndHold(released.Worker, released.Item);
                CheckPrice(released.Worker, released.Price);
                break;
            case Dismissed dismissed:
                _dismissed.Add(dismissed.Worker);
                break;
            case Earned earned:
                bool isOwed = _unpaid.Remove(earned.Worker, out var owed) && owed == earned.Amount;
                Ensure(isOwed, "The payment is not the sum of the worker's unpaid answers.");
                Ensure(earned.Fee == Ledger.Account.Terms.Fee.On(owed), "The fee is not the one for that amount.");
                Payments.Owe(PaymentReference.OfExtra(earned.Extra), earned.Amount, earned.Fee);
                break;
            case PaidOut:
                Ensure(_unpaid.Count == 0, "The payout leaves out a worker's answers.");
                break;
        }
    }

    private void CheckPrice(int worker, Money? own)
    {
        var price = own ?? Start.MaxPrice;
        if (_priceByWorker.TryAdd(worker, price))
        {
            Ensure(_unusedInvites.GetValueOrDefault(price) > 0, "No further worker was invited at that price.");
            _unusedInvites[price]--;
        }

        Ensure(price == _priceByWorker[worker], "The pay is not the worker's price.");
    }

    private void EndHold(int worker, int item) =>
        Ensure(_itemHeldBy.Remove(worker, out int held) && held == item, "The worker does not hold that item.");
}
