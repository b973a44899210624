using static Emptor.Campaigns.Ledger;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// Ties each answer to an item that its worker held, and each payment to that worker's answers. So every answer is paid
/// exactly once, at its tier's price, and nobody is asked about an item twice.
/// </summary>
internal sealed class LabelAudit(Created start)
    : Audit(start, new LabelLedger(start.ToTerms(), new LabelTotals(start.Budget, start.Arrivals), TiersOf(start)))
{
    /// <summary>Marks the journal of a label campaign.</summary>
    public const string Mark = "labels";

    /// <summary>The field of the first event that lists the tiers beside the usual one.</summary>
    public const string TiersField = "tiers";

    /// <summary>For each tier, how many of those who were invited into it have had no item yet.</summary>
    private readonly Dictionary<TierEntry, int> _unusedInvites = [];
    private readonly Dictionary<int, TierEntry> _tierOfWorker = [];
    private readonly HashSet<(int Worker, int Item)> _asked = [];
    private readonly HashSet<(int Worker, int Item)> _released = [];
    private readonly Dictionary<int, int> _itemHeldBy = [];
    private readonly Dictionary<int, Money> _unpaid = [];
    private readonly HashSet<int> _dismissed = [];
    private readonly HashSet<int> _erased = [];

    protected override void Check(long entry, JournalEvent happened)
    {
        switch (happened)
        {
            case Invited invited:
                AddInvites(invited.Tier, invited.Count);
                break;
            case TierChanged changed:
                AddInvites(changed.From, -1);
                AddInvites(changed.To, 1);
                break;
            case Assigned assigned:
                Assign(assigned);
                break;
            case Answered answered:
                Pay(answered);
                break;
            case AnswerChanged(int worker, int item):
                bool hasEnded = _asked.Contains((worker, item)) && _itemHeldBy.GetValueOrDefault(worker) != item;
                Ensure(hasEnded && !_released.Contains((worker, item)), "The worker has not answered that item.");
                break;
            case Released released:
                EndHold(released.Worker, released.Item, released.Tier);
                _released.Add((released.Worker, released.Item));
                break;
            case Dismissed dismissed:
                _dismissed.Add(dismissed.Worker);
                break;
            case Reinstated { Worker: { } worker }:
                _dismissed.Remove(worker);
                break;
            case ItemErased erased:
                Ensure(_erased.Add(erased.Item), "The item had been erased.");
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

    private static TierEntry[] TiersOf(Created start)
    {
        var usual = new TierEntry(TierEntry.UsualName, start.MaxPrice);
        if (start.Marks is null || !start.Marks.TryGetValue(TiersField, out var listed))
        {
            return [usual];
        }

        var named = CampaignJson.Read<TierEntry[]>(listed.GetRawText());
        Ensure(named.All(tier => tier is not null), "One of its tiers is missing.");
        return [usual, .. named];
    }

    private TierEntry TierOf(string? name) => ((LabelLedger)Ledger).TierOf(name);

    private void AddInvites(string? name, int count)
    {
        var tier = TierOf(name);
        _unusedInvites[tier] = _unusedInvites.GetValueOrDefault(tier) + count;
        Ensure(_unusedInvites[tier] >= 0, "No further worker was invited into that tier.");
    }

    private void Assign(Assigned assigned)
    {
        Ensure(!_dismissed.Contains(assigned.Worker), "The worker had been dismissed.");
        Ensure(!_erased.Contains(assigned.Item), "The item had been erased.");
        Ensure(_asked.Add((assigned.Worker, assigned.Item)), "The worker got that item before.");
        Ensure(_itemHeldBy.TryAdd(assigned.Worker, assigned.Item), "The worker holds another item.");
        if (_tierOfWorker.TryAdd(assigned.Worker, TierOf(assigned.Tier)))
        {
            AddInvites(assigned.Tier, -1);
        }

        CheckTier(assigned.Worker, assigned.Tier);
    }

    private void Pay(Answered answered)
    {
        EndHold(answered.Worker, answered.Item, answered.Tier);
        Ensure(answered.Earlier == _unpaid.GetValueOrDefault(answered.Worker), "The worker had earned another sum.");
        if (!TierOf(answered.Tier).Machine)
        {
            _unpaid[answered.Worker] = answered.Earlier + answered.Price;
        }
    }

    private void EndHold(int worker, int item, string? tier)
    {
        Ensure(_itemHeldBy.Remove(worker, out int held) && held == item, "The worker does not hold that item.");
        CheckTier(worker, tier);
    }

    private void CheckTier(int worker, string? tier) =>
        Ensure(TierOf(tier) == _tierOfWorker[worker], "That is not the worker's tier.");
}
