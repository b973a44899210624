namespace Emptor.Records;

/// <summary>What a model predicts: the label column, the task and its classes. Immutable.</summary>
public sealed class Target
{
    internal Target(string column, TaskKind task, IReadOnlyList<TargetClass> classes)
    {
        Column = column;
        Task = task;
        Definitions = classes;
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

    /// <summary>For each value of the label column, the index of its class.</summary>
    internal Dictionary<string, int> ClassesByValue()
    {
        var classOf = new Dictionary<string, int>(CategoryColumn.Comparer);
        foreach (var (index, definition) in Definitions.Index())
        {
            foreach (string value in definition.Values)
            {
                classOf.Add(value, index);
            }
        }

        return classOf;
    }

    /// <summary>Each row's label, or NaN where it is missing or in no class.</summary>
    internal double[] Encode(Column column) =>
        Task == TaskKind.Regression ? EncodeNumbers(column) : EncodeClasses(column);

    private static double[] EncodeNumbers(Column column)
    {
        if (column is not NumericColumn numbers)
        {
            throw new InputException(
                $"A regression needs numbers, but column {Phrase.Quote(column.Name)} holds text.",
                nameof(DatasetOptions.Task)
            );
        }

        return numbers.ToArray();
    }

    private double[] EncodeClasses(Column column)
    {
        var classOf = ClassesByValue();
        var categories = column.AsCategories();
        var labelOfName = categories.Names.Select(name =>
            classOf.TryGetValue(name, out int index) ? index : double.NaN
        );
        double[] labelOfSlot = [double.NaN, .. labelOfName];
        var labels = new double[column.Length];
        for (int row = 0; row < labels.Length; row++)
        {
            labels[row] = labelOfSlot[CategoryColumn.SlotOf(categories[row])];
        }

        return labels;
    }
}

/// <summary>A class, and the values of the label column that belong to it.</summary>
internal sealed record TargetClass(string Name, IReadOnlyList<string> Values);
