namespace Emptor.Records;

/// <summary>What a model predicts: the label column, the task and its classes. Immutable.</summary>
public sealed class Target
{
    internal Target(string column, TaskKind task, IReadOnlyList<TargetClass> classes)
    {
        (Column, Task, Definitions) = (column, task, classes);
        Classes = [.. classes.Select(definition => definition.Name)];
    }

    /// <summary>The name of the label column.</summary>
    public string Column { get; }

    /// <summary>The kind of prediction.</summary>
    public TaskKind Task { get; }

    /// <summary>The classes' names by index: negative then positive for a binary task, none for a regression.</summary>
    public IReadOnlyList<string> Classes { get; }

    internal IReadOnlyList<TargetClass> Definitions { get; }

    /// <summary>The number of scores that a model gives a record.</summary>
    internal int Outputs => Task == TaskKind.Multiclass ? Classes.Count : 1;

    internal Dictionary<string, int> ClassesByValue() =>
        Definitions
            .Index()
            .SelectMany(entry => entry.Item.Values.Select(value => (value, entry.Index)))
            .ToDictionary(CategoryColumn.Comparer);

    /// <summary>Each row's label, or NaN where it is missing or in no class.</summary>
    internal double[] Encode(Column column)
    {
        if (Task == TaskKind.Regression)
        {
            var numbers =
                column as NumericColumn
                ?? throw new InputException(
                    $"A regression needs numbers, but column {Wording.Quote(column.Name)} holds text.",
                    nameof(DatasetOptions.Task)
                );
            return [.. Enumerable.Range(0, column.Length).Select(row => numbers[row])];
        }

        var classOf = ClassesByValue();
        var categories = column.AsCategories();
        double[] labels =
        [
            double.NaN,
            .. categories.Names.Select(name => classOf.TryGetValue(name, out int index) ? index : double.NaN),
        ];
        var encoded = new double[column.Length];
        for (int row = 0; row < encoded.Length; row++)
        {
            encoded[row] = labels[categories[row] - CategoryColumn.Missing];
        }

        return encoded;
    }
}

/// <summary>A class, and the values of the label column that belong to it.</summary>
internal sealed record TargetClass(string Name, IReadOnlyList<string> Values);
