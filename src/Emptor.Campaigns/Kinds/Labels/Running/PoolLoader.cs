using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Keeps a label campaign's items and answers in memory, and reads only what is new.</summary>
/// <remarks>Any thread may look up an item, and one at a time may load.</remarks>
internal sealed class PoolLoader(Store store, LabelPlan plan)
{
    private readonly PoolHistory _history = new(plan.Settings);

    /// <summary>Each item's features, if the campaign has any. An erased item has none.</summary>
    private readonly List<FeatureVector?> _features = [];

    private volatile ItemRow[] _items = [];
    private LabelPool? _pool;

    /// <summary>An item that a load has found.</summary>
    public ItemRow Item(int number) =>
        number < _items.Length ? _items[number] : store.EachItem(plan.Id, number, number + 1).Single();

    public LabelTotals ReadTotals() => (LabelTotals)store.Read(db => db.Snapshot(plan.Id)).Totals;

    /// <summary>The items, or null if there are none, and all else as it stood at the same commit.</summary>
    public (LabelPool? Pool, PoolContents Contents) Load()
    {
        var totals = ReadTotals();
        if (totals.Items > _items.Length)
        {
            AddItems([.. store.EachItem(plan.Id, _items.Length, totals.Items)]);
        }

        foreach (var happened in store.EachPoolEvent(plan.Id, _history.Events, totals.PoolEvents()))
        {
            _history.Apply(happened);
        }

        var contents = _history.ToContents(totals.Imports > 0 ? store.Read(db => db.ImportedWorkers(plan.Id)) : []);
        Apply(contents.Edits);
        return (_items.Length > 0 ? _pool ??= NewPool() : null, contents);
    }

    private void AddItems(ItemRow[] added)
    {
        var settings = plan.Settings;
        FeatureVector?[] features = Array.ConvertAll(added, item =>
            settings.HasModel && !item.IsErased ? settings.FeaturesOf(item.Values()) : (FeatureVector?)null
        );
        _features.AddRange(features);
        (_items, _pool) = ([.. _items, .. added], null);
    }

    private void Apply(PoolEdits edits)
    {
        foreach (int item in edits.Erased.Where(item => !_items[item].IsErased))
        {
            (_items[item], _features[item], _pool) = (ItemRow.Erased(item), null, null);
        }

        // A known label that was wrong must no longer test the workers.
        foreach (var (item, label) in edits.Corrections)
        {
            if (_items[item].Known is { } known && known != label)
            {
                (_items[item], _pool) = (_items[item] with { Known = label }, null);
            }
        }
    }

    private LabelPool NewPool()
    {
        // Nothing is learnt from an erased item, so any other's features can fill its place.
        var settings = plan.Settings;
        var features = _features.Find(vector => vector is not null) is { } any
            ? new PoolFeatures(settings.Schema, settings.Problem, [.. _features.Select(vector => vector ?? any)])
            : null;
        return new LabelPool(_items.Select(item => item.Name), settings.Schema.Target.Classes)
        {
            Features = features,
            Known = [.. _items.Select(item => item.Known)],
        };
    }
}
