using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>
/// The sum of a label campaign's stored events: who holds what, and who has seen what. It is only a cache, which
/// catches up at the start of each transaction. Only the campaign's writer may use it.
/// </summary>
internal sealed class PoolState
{
    private readonly OrderedDictionary<int, PoolWorker> _workerByInvite = [];
    private readonly HashSet<PoolWorker> _holders = [];

    /// <summary>For each item that is held, by how many. One that checks workers may be held by several.</summary>
    private readonly Dictionary<int, int> _holdersOfItem = [];

    private readonly Dictionary<int, int> _latestAnswerTo = [];
    private int _answersPaid;

    public int Events { get; private set; }

    public IEnumerable<PoolWorker> Workers => _workerByInvite.Values;

    public IEnumerable<PoolWorker> Holders => _holders;

    /// <summary>
    /// In one advice's order of items, all before this place are busy. It saves looking at them again.
    /// </summary>
    public (PoolAdvice? Advice, int Place) FirstFree { get; set; }

    public PoolWorker? Find(int invite) => _workerByInvite.GetValueOrDefault(invite);

    /// <summary>A worker's number, or the one that they will get with their first item.</summary>
    public int NumberOf(int invite) => Find(invite)?.Number ?? _workerByInvite.Count + 1;

    /// <summary>Whether an item is held, or has an answer that came after so many events.</summary>
    public bool IsBusy(int item, int sinceEvent) =>
        _holdersOfItem.ContainsKey(item) || _latestAnswerTo.GetValueOrDefault(item) > sinceEvent;

    public void CatchUp(Session db, string campaign, Totals totals)
    {
        // A payout that it has not heard of came after all the answers that it has.
        if (totals.AnswersPaid != _answersPaid)
        {
            NotePayout(totals.AnswersPaid);
        }

        while (Events < totals.PoolEvents())
        {
            var page = db.PoolEvents(campaign, Events, totals.PoolEvents());
            Ledger.Ensure(page.Count > 0, "An event of the pool is missing.");
            page.ForEach(happened => Apply(happened));
        }
    }

    /// <param name="answersPaid">The number of answers that there were at the payout.</param>
    public void NotePayout(int answersPaid)
    {
        _answersPaid = answersPaid;
        foreach (var worker in Workers)
        {
            worker.UnpaidAnswers = 0;
        }
    }

    /// <returns>The worker that it is about.</returns>
    public PoolWorker Apply(PoolEvent happened)
    {
        Events++;
        var worker = Find(happened.Invite) ?? Add(happened.Invite);
        switch (happened.Kind)
        {
            case PoolEventKind.Assigned:
                worker.Seen.Add(happened.Item);
                worker.Held = new Hold(happened.Item, happened.Time, Events);
                _holders.Add(worker);
                _holdersOfItem[happened.Item] = _holdersOfItem.GetValueOrDefault(happened.Item) + 1;
                break;
            case PoolEventKind.Answered:
                EndHold(worker, happened.Item);
                worker.Answers++;
                worker.UnpaidAnswers += happened.Answer > _answersPaid ? 1 : 0;
                _latestAnswerTo[happened.Item] = Events;
                break;
            case PoolEventKind.Released:
                EndHold(worker, happened.Item);
                worker.ReleasedTurns.Add(happened.Turn);
                FirstFree = default;
                break;
            case PoolEventKind.Dismissed:
                worker.IsDismissed = true;
                break;
        }

        return worker;
    }

    private PoolWorker Add(int invite) => _workerByInvite[invite] = new PoolWorker(invite, _workerByInvite.Count + 1);

    private void EndHold(PoolWorker worker, int item)
    {
        worker.Held = null;
        _holders.Remove(worker);
        if (--_holdersOfItem[item] == 0)
        {
            _holdersOfItem.Remove(item);
        }
    }
}
