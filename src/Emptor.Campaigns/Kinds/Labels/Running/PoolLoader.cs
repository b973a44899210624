using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A pool and its answers, as they stood at one commit.</summary>
/// <param name="Pool">The items, or null if there are none.</param>
/// <param name="Answers">The answers, which the next load adds to.</param>
/// <param name="Workers">The workers, in the order of their numbers.</param>
/// <param name="Events">The number of the pool's events.</param>
internal sealed record LoadedPool(LabelPool? Pool, AnswerLog Answers, LoadedWorker[] Workers, int Events)
{
    /// <summary>The items that any worker has got, which the next load adds to.</summary>
    public required IReadOnlySet<int> Given { get; init; }
}

/// <summary>Keeps a label campaign's items and answers in memory, and reads only what is new.</summary>
/// <remarks>Any thread may look up an item, and one at a time may load.</remarks>
internal sealed class PoolLoader(Store store, LabelPlan plan)
{
    private readonly List<FeatureVector> _features = [];
    private readonly OrderedDictionary<int, LoadedWorker> _workerByInvite = [];
    private readonly AnswerLog _answers = new();
    private readonly HashSet<int> _given = [];
    private volatile ItemRow[] _items = [];
    private LabelPool? _pool;
    private int _events;

    /// <summary>An item that a load has found.</summary>
    public ItemRow Item(int number) =>
        number < _items.Length ? _items[number] : store.EachItem(plan.Id, number, number + 1).Single();

    public LabelTotals ReadTotals() => (LabelTotals)store.Read(db => db.Snapshot(plan.Id)).Totals;

    public LoadedPool Load()
    {
        var totals = ReadTotals();
        if (totals.Items > _items.Length)
        {
            AddItems([.. store.EachItem(plan.Id, _items.Length, totals.Items)]);
        }

        foreach (var happened in store.EachPoolEvent(plan.Id, _events, totals.PoolEvents()))
        {
            Apply(happened);
        }

        return new LoadedPool(_pool, _answers, [.. _workerByInvite.Values], _events) { Given = _given };
    }

    private void AddItems(ItemRow[] added)
    {
        var settings = plan.Settings;
        bool hasFeatures = settings.HasModel;
        _features.AddRange(hasFeatures ? added.Select(item => settings.FeaturesOf(item.Values())) : []);
        _items = [.. _items, .. added];
        _pool = new LabelPool(_items.Select(item => item.Name), settings.Schema.Target.Classes)
        {
            Features = hasFeatures ? new PoolFeatures(settings.Schema, settings.Problem, [.. _features]) : null,
            Known = [.. _items.Select(item => item.Known)],
        };
    }

    private void Apply(PoolEvent happened)
    {
        _events++;
        var newcomer = new LoadedWorker(happened.Invite, happened.Price ?? plan.Settings.Price);
        _workerByInvite.TryAdd(happened.Invite, newcomer, out int index);
        var worker = _workerByInvite.GetAt(index).Value;
        if (happened.Label is { } label)
        {
            _answers.Add(happened.Item, index, label);
            _workerByInvite.SetAt(index, worker with { Answers = worker.Answers + 1 });
        }
        else if (happened.Kind == PoolEventKind.Assigned)
        {
            _given.Add(happened.Item);
        }
        else if (happened.Kind == PoolEventKind.Dismissed)
        {
            _workerByInvite.SetAt(index, worker with { IsDismissed = true });
        }
    }
}
