using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// The sum of a label campaign's stored events: who holds what, and who has seen what. It is only a cache, which
/// catches up at the start of each transaction. Only the campaign's writer may use it.
/// </summary>
internal sealed class PoolState
{
    private readonly OrderedDictionary<int, PoolWorker> _workerByInvite = [];
    private readonly HashSet<PoolWorker> _holders = [];
    private int _answersPaid;

    public int Events { get; private set; }

    public IEnumerable<PoolWorker> Workers => _workerByInvite.Values;

    public IEnumerable<PoolWorker> Holders => _holders;

    /// <summary>Who has had which item. A worker's number there is one less than here.</summary>
    public Assignments Assignments { get; } = new();

    /// <summary>Who has asked this process for an item lately. It is not stored, and is soon learnt again.</summary>
    public RecentVisitors<KnownWorker> Visitors { get; } = [];

    public PoolWorker? Find(int invite) => _workerByInvite.GetValueOrDefault(invite);

    /// <summary>A worker's number, or the one that they will get with their first item.</summary>
    public int NumberOf(int invite) => Find(invite)?.Number ?? _workerByInvite.Count + 1;

    public void CatchUp(Session db, string campaign, LabelTotals totals)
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
        var worker = Find(happened.Invite) ?? Add(happened.Invite, happened.Price);
        switch (happened.Kind)
        {
            case PoolEventKind.Assigned:
                worker.Turn++;
                worker.Held = new Hold(happened.Item, happened.Time, Events);
                _holders.Add(worker);
                Assignments.Assign(worker.Number - 1, happened.Item);
                break;
            case PoolEventKind.Answered:
                EndHold(worker);
                worker.Answers++;
                worker.UnpaidAnswers += happened.Answer > _answersPaid ? 1 : 0;
                Assignments.TakeAnswer(worker.Number - 1, happened.Item);
                break;
            case PoolEventKind.Released:
                EndHold(worker);
                worker.ReleasedTurns.Add(happened.Turn);
                Assignments.Release(happened.Item);
                break;
            case PoolEventKind.Dismissed:
                worker.IsDismissed = true;
                break;
        }

        return worker;
    }

    private PoolWorker Add(int invite, Money? price) =>
        _workerByInvite[invite] = new PoolWorker(invite, _workerByInvite.Count + 1, price);

    private void EndHold(PoolWorker worker)
    {
        worker.Held = null;
        _holders.Remove(worker);
    }
}
