namespace Emptor.Labels;

/// <summary>The items that a buyer has and wants labels for, and the classes to choose from. Immutable.</summary>
public sealed class LabelPool
{
    private readonly Dictionary<string, int> _indexOfItem = new(StringComparer.Ordinal);
    private readonly Spellings _classes;

    /// <summary>Creates a pool.</summary>
    /// <param name="items">A name for each item. They must all differ.</param>
    /// <param name="classes">From 2 to 200 classes.</param>
    /// <param name="features">A row for each item, in their order. It must not hold the labels.</param>
    /// <exception cref="InputException">A name is blank or repeated, or the table has other rows.</exception>
    public LabelPool(IEnumerable<string> items, IEnumerable<string> classes, Table? features = null)
        : this([.. items], [.. classes], features, row => $"item {Phrase.Count(row + 1)}") { }

    internal LabelPool(
        string[] items,
        string[] classes,
        Table? features,
        Func<int, string> locate,
        IEnumerable<string?>? known = null
    )
    {
        Items = items;
        Classes = classes;
        CheckClasses(classes);
        IndexItems(items, locate);
        _classes = new Spellings(classes);
        Features = features is null ? null : PoolFeatures.Of(features, items.Length, classes);
        Known = known is null ? null : ReadLabels(known, "known", locate);
    }

    /// <summary>The items' names.</summary>
    public IReadOnlyList<string> Items { get; }

    /// <summary>The classes' names.</summary>
    public IReadOnlyList<string> Classes { get; }

    internal PoolFeatures? Features { get; init; }

    /// <summary>
    /// The class of each item that the buyer knows it of. Unlike a simulation's true labels, these are used.
    /// </summary>
    internal int?[]? Known { get; init; }

    internal bool IsKnown(int item) => Known?[item] is not null;

    internal int? FindItem(string name) => _indexOfItem.TryGetValue(name, out int index) ? index : null;

    /// <summary>The class whose share is wanted.</summary>
    /// <exception cref="InputException">It is none of the classes.</exception>
    internal int ClassToShare(string label) =>
        FindClass(label)
        ?? throw new InputException(
            $"{Phrase.Quote(label)} is not one of the classes {Phrase.List(Classes)}.",
            "Share"
        );

    /// <summary>The class that a label spells. Letter case does not count, and 1.0 is 1.</summary>
    internal int? FindClass(string label) => _classes.Find(label.Trim());

    /// <summary>The class of each item's label, or null where it is blank.</summary>
    /// <param name="labels">A label for each item.</param>
    /// <param name="kind">What a message calls them.</param>
    /// <param name="locate">Says where an item came from.</param>
    /// <exception cref="InputException">A label is no class.</exception>
    internal int?[] ReadLabels(IEnumerable<string?> labels, string kind, Func<int, string> locate)
    {
        return [.. labels.Select(ClassOf)];

        int? ClassOf(string? label, int item) =>
            string.IsNullOrWhiteSpace(label)
                ? null
                : FindClass(label)
                    ?? throw new InputException(
                        $"In {locate(item)}, the {kind} label {Phrase.Quote(label)} "
                            + $"is not one of the classes {Phrase.List(Classes)}.",
                        nameof(Classes)
                    );
    }

    internal static void CheckClasses(IReadOnlyList<string> classes, string setting = nameof(Classes))
    {
        if (classes.Count is < 2 or > Limits.PoolClasses)
        {
            throw new InputException(
                $"A pool needs 2 to {Limits.PoolClasses} classes, and has {Phrase.Count(classes.Count)}.",
                setting
            );
        }

        if (classes.Any(string.IsNullOrWhiteSpace))
        {
            throw new InputException("A class needs a name.", setting);
        }

        if (
            classes.GroupBy(name => name, CategoryColumn.Comparer).FirstOrDefault(same => same.Count() > 1) is { } twice
        )
        {
            throw new InputException($"The class {Phrase.Quote(twice.Key)} is listed twice.", setting);
        }
    }

    private void IndexItems(string[] items, Func<int, string> locate)
    {
        if (items.Length == 0 || items.Length > Limits.Rows || (long)items.Length * Classes.Count > Limits.PoolCells)
        {
            throw new InputException(
                $"A pool needs 1 to {Phrase.Count(Limits.Rows)} items, "
                    + $"and at most {Phrase.Count(Limits.PoolCells)} items times classes."
            );
        }

        _indexOfItem.EnsureCapacity(items.Length);
        foreach (var (index, name) in items.Index())
        {
            if (string.IsNullOrWhiteSpace(name))
            {
                throw new InputException($"An item needs a name, and {locate(index)} has none.");
            }

            if (!_indexOfItem.TryAdd(name, index))
            {
                throw new InputException(
                    $"The item {Phrase.Quote(name)} is in {locate(_indexOfItem[name])} and again in {locate(index)}. "
                        + "List each item once."
                );
            }
        }
    }
}
