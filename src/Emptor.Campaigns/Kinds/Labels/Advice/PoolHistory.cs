using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Sums a pool's events into its <see cref="PoolContents" />. Not thread-safe.</summary>
internal sealed class PoolHistory(LabelSettings settings)
{
    private readonly OrderedDictionary<int, Worker> _workerByInvite = [];
    private readonly List<PoolAnswer> _answers = [];
    private readonly OperatorLabels _operator = new();
    private readonly HashSet<int> _erased = [];
    private readonly List<int> _drawn = [];

    /// <summary>The items of the latest spot check, and whether a worker has answered each.</summary>
    private readonly Dictionary<int, bool> _isCheckedByWorker = [];

    private (int Number, int PoolSize, int Population, int Event) _spotCheck;
    private int _invited;
    private int _news;
    private int _revisions;
    private Money _spent;

    public int Events { get; private set; }

    public void Apply(PoolEvent happened)
    {
        Events++;
        _news += happened.IsNews ? 1 : 0;
        _revisions += happened.IsRevision ? 1 : 0;
        if (happened.Invite == 0)
        {
            ApplyToPool(happened);
        }
        else
        {
            ApplyToWorker(happened, WorkerOf(happened));
        }
    }

    /// <param name="imported">The workers of all the imports so far.</param>
    public PoolContents ToContents(IReadOnlyList<ImportedWorker> imported)
    {
        Worker[] states = [.. _workerByInvite.Values];
        var workers = Array.ConvertAll(states, state => Describe(state, imported));
        PoolAnswer[] answers =
        [
            .. _answers.Where(answer =>
                answer.Event > states[answer.Worker].ErasedAt && !_erased.Contains(answer.Item)
            ),
        ];
        var draw = DrawOf(workers, answers);

        // The operator's answer to a check must also stand against a trusted worker's that came later.
        var overruling = _operator.Checks.IntersectBy(draw.TrustedSince, one => one.Key);
        var corrections = _operator.Corrections.Concat(overruling).ToDictionary(one => one.Key, one => one.Value.Label);
        return new PoolContents(workers, answers, new PoolEdits(corrections, _erased.ToHashSet()), draw)
        {
            Events = Events,
            News = _news,
            Revisions = _revisions,
            Spent = _spent,
        };
    }

    private static LoadedWorker Describe(Worker state, IReadOnlyList<ImportedWorker> imported)
    {
        var source = state.Tier is null ? imported[-state.Invite - 1] : null;
        return new LoadedWorker(
            state.Invite,
            source?.Name ?? LoadedWorker.NameOf(state.Number),
            state.Tier,
            state.Tier?.Price ?? source?.Price ?? default,
            IsTrusted: (state.Tier?.Trusted ?? source?.IsTrusted) == true
        )
        {
            PaidAnswers = state.PaidAnswers,
            IsDismissed = state.IsDismissed,
            IsReinstated = state.IsReinstated,
        };
    }

    private PoolDraw DrawOf(LoadedWorker[] workers, PoolAnswer[] answers)
    {
        var draw = new PoolDraw(_spotCheck.Number, _spotCheck.PoolSize, [.. _drawn], Labels: [], TrustedSince: [])
        {
            Population = _spotCheck.Population,
        };
        if (draw.Number == 0)
        {
            return draw;
        }

        // The operator's word comes last, and so stands.
        var checks = answers.Where(draw.Has).Select(answer => (answer.Item, answer.Label));
        foreach (var (item, label) in checks.Concat(_operator.Checks.Select(one => (one.Key, one.Value.Label))))
        {
            draw.Labels[item] = label;
        }

        var trusted = answers
            .Where(answer => workers[answer.Worker].IsTrusted && !draw.Has(answer))
            .Select(answer => (answer.Item, answer.Event))
            .Concat(_operator.Corrections.Select(one => (Item: one.Key, one.Value.Event)))
            .ToLookup(one => one.Event > _spotCheck.Event, one => one.Item);
        return draw with { TrustedSince = [.. trusted[true].Except(trusted[false])] };
    }

    private Worker WorkerOf(PoolEvent happened)
    {
        if (!_workerByInvite.TryGetValue(happened.Invite, out var worker))
        {
            bool isInvited = happened.Invite > 0;
            _workerByInvite[happened.Invite] = worker = new Worker(happened.Invite, _workerByInvite.Count)
            {
                Number = isInvited ? ++_invited : 0,
                Tier = isInvited ? settings.TierOf(happened.Tier) : null,
            };
        }

        return worker;
    }

    private void ApplyToPool(PoolEvent happened)
    {
        int item = happened.Item;
        switch (happened.Kind)
        {
            case PoolEventKind.Drawn:
                Draw(happened);
                break;
            case PoolEventKind.ItemErased:
                _erased.Add(item);
                _spotCheck.Population--;
                _operator.Erase(item);
                break;
            case PoolEventKind.Corrected or PoolEventKind.Checked when happened.Label is { } label:
                // To correct an item that has been checked is to correct the check, which must keep its mistakes.
                bool isDrawn = _isCheckedByWorker.TryGetValue(item, out bool isChecked);
                bool isCheck = isDrawn && (isChecked || happened.Kind == PoolEventKind.Checked);
                _operator.Add(item, new(label, Events), isCheck);
                break;
        }
    }

    private void Draw(PoolEvent happened)
    {
        if (happened.Turn > _spotCheck.Number)
        {
            _spotCheck = (happened.Turn, happened.PoolSize ?? 0, happened.Population ?? 0, Events);
            _drawn.Clear();
            _isCheckedByWorker.Clear();
            _operator.EndSpotCheck();
        }

        _drawn.Add(happened.Item);
        _isCheckedByWorker[happened.Item] = false;
    }

    private void ApplyToWorker(PoolEvent happened, Worker worker)
    {
        switch (happened.Kind)
        {
            case PoolEventKind.Assigned or PoolEventKind.AssignedToCheck:
                worker.Hold = (happened.Time, happened.Kind == PoolEventKind.Assigned ? 0 : _spotCheck.Number);
                break;
            case PoolEventKind.Answered:
                worker.PaidAnswers++;
                _spent += worker.Tier?.Price ?? default;
                Keep(happened, worker);
                if (worker.Hold.SpotCheck > 0 && worker.Hold.SpotCheck == _spotCheck.Number)
                {
                    _isCheckedByWorker[happened.Item] = true;
                }

                break;
            case PoolEventKind.Imported or PoolEventKind.Changed:
                Keep(happened, worker);
                break;
            case PoolEventKind.AnswersErased:
                worker.ErasedAt = Events;
                worker.PlaceOfAnswerTo.Clear();
                break;
            case PoolEventKind.Dismissed:
                worker.IsDismissed = true;
                break;
            case PoolEventKind.Reinstated:
                (worker.IsDismissed, worker.IsReinstated) = (false, true);
                break;
        }
    }

    /// <summary>Adds an answer, or else changes the one that its worker gave before.</summary>
    private void Keep(PoolEvent happened, Worker worker)
    {
        if (happened.Label is not { } label)
        {
            return;
        }

        if (worker.PlaceOfAnswerTo.TryGetValue(happened.Item, out int place))
        {
            _answers[place] = _answers[place] with { Label = label, Confidence = happened.Confidence };
            return;
        }

        worker.PlaceOfAnswerTo[happened.Item] = _answers.Count;
        _answers.Add(
            new PoolAnswer(happened.Item, worker.Place, label, Events, _spent)
            {
                Confidence = happened.Confidence,
                Seconds = worker.Tier is null ? null : (float)(happened.Time - worker.Hold.Since).TotalSeconds,
                SpotCheck = worker.Hold.SpotCheck,
            }
        );
    }

    private sealed record Worker(int Invite, int Place)
    {
        public int Number { get; init; }

        public TierEntry? Tier { get; init; }

        public Dictionary<int, int> PlaceOfAnswerTo { get; } = [];

        /// <summary>When they got their latest item, and the number of the spot check that it is for, or 0.</summary>
        public (DateTime Since, int SpotCheck) Hold { get; set; }

        public int PaidAnswers { get; set; }

        /// <summary>The number of the event that last erased their answers.</summary>
        public int ErasedAt { get; set; }

        public bool IsDismissed { get; set; }

        public bool IsReinstated { get; set; }
    }
}
