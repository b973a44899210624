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
    private readonly HashSet<int> _erased = [];
    private readonly Dictionary<int, int> _operatorsLabels = [];
    private int _invited;
    private int _answersPaid;

    public int Events { get; private set; }

    public IEnumerable<PoolWorker> Workers => _workerByInvite.Values;

    public IEnumerable<PoolWorker> Holders => _holders;

    /// <summary>Who has had which item. It knows a worker by their place.</summary>
    public Assignments Assignments { get; } = new();

    /// <summary>Who has asked this process for an item lately. It is not stored, and is soon learnt again.</summary>
    public RecentVisitors<KnownWorker> Visitors { get; } = [];

    public PoolWorker? Find(int invite) => _workerByInvite.GetValueOrDefault(invite);

    /// <summary>A worker's place, or the one that they will get with their first item.</summary>
    public int PlaceOf(int invite) => Find(invite)?.Place ?? _workerByInvite.Count;

    /// <summary>The same for their number.</summary>
    public int NumberOf(int invite) => Find(invite)?.Number ?? _invited + 1;

    public bool IsErased(int item) => _erased.Contains(item);

    /// <summary>Whether a worker has an answer that has not been erased, by itself or with its item.</summary>
    public bool HasLabels(PoolWorker worker) =>
        worker
            .Turns.Where(turn => turn.Label is not null)
            .Select(turn => turn.Item)
            .Concat(worker.Imported.Keys)
            .Any(item => !IsErased(item));

    /// <summary>The label that the operator last gave an item, if they have given one.</summary>
    public int? OperatorsLabelOf(int item) => _operatorsLabels.TryGetValue(item, out int label) ? label : null;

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
            page.ForEach(Apply);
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

    public void Apply(PoolEvent happened)
    {
        Events++;

        // An answer is counted together with the end of its hold.
        if (happened.IsNews && happened.Kind != PoolEventKind.Answered)
        {
            bool changesItem = happened.Item != PoolEvent.NoItem && happened.Kind != PoolEventKind.Drawn;
            Assignments.NoteNews(changesItem ? happened.Item : null);
        }

        if (happened.Invite != 0)
        {
            ApplyTo(Find(happened.Invite) ?? Add(happened), happened);
        }
        else if (happened.Kind == PoolEventKind.ItemErased)
        {
            _erased.Add(happened.Item);
        }
        else if (happened.Label is { } label)
        {
            _operatorsLabels[happened.Item] = label;
        }
    }

    private static void EraseAnswers(PoolWorker worker)
    {
        worker.Imported.Clear();
        for (int place = 0; place < worker.Turns.Count; place++)
        {
            worker.Turns[place] = worker.Turns[place] with { FirstLabel = null, Label = null };
        }
    }

    private void ApplyTo(PoolWorker worker, PoolEvent happened)
    {
        byte? label = (byte?)happened.Label;
        switch (happened.Kind)
        {
            case PoolEventKind.Assigned or PoolEventKind.AssignedToCheck:
                worker.Turns.Add(new WorkerTurn(happened.Item, Events));
                worker.Held = new Hold(happened.Item, happened.Time, Events);
                _holders.Add(worker);
                Assignments.Assign(worker.Place, happened.Item);
                break;
            case PoolEventKind.Answered:
                EndHold(worker);
                worker.Turns[^1] = worker.Turns[^1] with { FirstLabel = label, Label = label };
                worker.LastAnsweredTurn = happened.Turn;
                worker.Answers++;
                worker.UnpaidAnswers += happened.Answer > _answersPaid ? 1 : 0;
                Assignments.TakeAnswer(worker.Place, happened.Item);
                break;
            case PoolEventKind.Released:
                EndHold(worker);
                worker.Turns[^1] = worker.Turns[^1] with { IsReleased = true };
                Assignments.Release(happened.Item);
                break;
            case PoolEventKind.Changed:
                worker.Turns[happened.Turn - 1] = worker.Turns[happened.Turn - 1] with { Label = label };
                break;
            case PoolEventKind.Imported when label is { } imported:
                worker.Imported[happened.Item] = (imported, happened.Confidence);
                break;
            case PoolEventKind.AnswersErased:
                EraseAnswers(worker);
                break;
            case PoolEventKind.Dismissed:
                worker.IsDismissed = true;
                break;
            case PoolEventKind.Reinstated:
                (worker.IsDismissed, worker.IsReinstated) = (false, true);
                break;
        }
    }

    private PoolWorker Add(PoolEvent first)
    {
        int number = first.Invite > 0 ? ++_invited : 0;
        return _workerByInvite[first.Invite] = new PoolWorker(first.Invite, _workerByInvite.Count, number, first.Tier);
    }

    private void EndHold(PoolWorker worker)
    {
        worker.Held = null;
        _holders.Remove(worker);
    }
}
