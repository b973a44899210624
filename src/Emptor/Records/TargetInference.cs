namespace Emptor.Records;

/// <summary>Works out the task and its classes from the label column and what the user said.</summary>
internal static class TargetInference
{
    /// <summary>A column of whole numbers with more distinct values than this is taken for a quantity.</summary>
    public const int MostNumberedClasses = 30;

    public static Target Infer(Column label, DatasetOptions options)
    {
        var values = label.AsCategories();
        CheckHasTwoValues(values);

        bool classesNamed = options.Positive.Count + options.Negative.Count > 0;
        if (classesNamed)
        {
            if (options.Task is not (null or TaskKind.Binary))
            {
                throw new InputException("Only a binary task has positive and negative classes.", nameof(options.Task));
            }

            return new Target(label.Name, TaskKind.Binary, NamedClasses(label, values, options));
        }

        var task = options.Task ?? GuessTask(label, values);
        if (task == TaskKind.Regression)
        {
            return new Target(label.Name, task, []);
        }

        CheckClassCount(values, task);
        return new Target(label.Name, task, [.. values.Names.Select(value => new TargetClass(value, [value]))]);
    }

    private static void CheckHasTwoValues(CategoryColumn values)
    {
        string name = Phrase.Quote(values.Name);
        if (values.Names.Count == 0)
        {
            throw new InputException(
                $"The label column {name} is empty. Choose a column that has values.",
                nameof(DatasetOptions.Label)
            );
        }

        if (values.Names.Count == 1)
        {
            throw new InputException(
                $"The label column {name} has only one class, {Phrase.Quote(values.Names[0])}, so there is "
                    + "nothing to learn. Add rows of another class, or choose another column.",
                nameof(DatasetOptions.Label)
            );
        }
    }

    /// <summary>Checks that a task can have a class for each of the label's values.</summary>
    private static void CheckClassCount(CategoryColumn values, TaskKind task)
    {
        string name = Phrase.Quote(values.Name);
        if (task == TaskKind.Multiclass && values.Names.Count > Limits.Classes)
        {
            throw new InputException(
                $"The label column {name} has {Phrase.Count(values.Names.Count)} classes, and the limit is "
                    + $"{Phrase.Count(Limits.Classes)}. Choose another column.",
                nameof(DatasetOptions.Label)
            );
        }

        if (task == TaskKind.Binary && values.Names.Count > 2)
        {
            throw new InputException(
                $"A binary task needs two classes, but {name} has {Phrase.List(values.Names)}. "
                    + "Say which are positive.",
                nameof(DatasetOptions.Positive)
            );
        }
    }

    private static TaskKind GuessTask(Column label, CategoryColumn values)
    {
        if (values.Names.Count == 2)
        {
            return TaskKind.Binary;
        }

        if (label is not NumericColumn numbers)
        {
            return TaskKind.Multiclass;
        }

        bool isQuantity = values.Names.Count > MostNumberedClasses || numbers.AreCounts || HasFractions(numbers);
        return isQuantity ? TaskKind.Regression : TaskKind.Multiclass;
    }

    private static bool HasFractions(NumericColumn numbers) =>
        Enumerable.Range(0, numbers.Length).Any(row => Math.Abs(numbers[row] % 1) > 0);

    /// <summary>The negative class and the positive one, when the user listed the values of one or both.</summary>
    private static TargetClass[] NamedClasses(Column label, CategoryColumn values, DatasetOptions options)
    {
        var positive = ValuesListedIn(options.Positive, nameof(options.Positive));
        var negative = ValuesListedIn(options.Negative, nameof(options.Negative));
        if (positive.Intersect(negative).FirstOrDefault() is { } both)
        {
            throw new InputException(
                $"{Phrase.Quote(both)} is listed as both positive and negative.",
                nameof(options.Negative)
            );
        }

        var negativeClass =
            negative.Count > 0 ? ClassOf(negative) : ClassOfRest(values, positive, nameof(options.Positive));
        var positiveClass =
            positive.Count > 0 ? ClassOf(positive) : ClassOfRest(values, negative, nameof(options.Negative));
        return [negativeClass, positiveClass];

        List<string> ValuesListedIn(IEnumerable<string> listed, string setting)
        {
            bool[] isListed = values.NamesListedIn(listed.Select(label.CanonicalText), setting);
            return [.. values.Names.Where((_, code) => isListed[code])];
        }
    }

    private static TargetClass ClassOf(List<string> listed) => new(string.Join('|', listed), listed);

    /// <summary>The class of all the values that a setting does not list.</summary>
    private static TargetClass ClassOfRest(CategoryColumn values, List<string> listed, string setting)
    {
        List<string> rest = [.. values.Names.Except(listed)];
        if (rest.Count == 0)
        {
            throw new InputException(
                $"Every value of {Phrase.Quote(values.Name)} is listed in one class. Leave some for the other.",
                setting
            );
        }

        string name = rest.Count == 1 ? rest[0] : $"not {string.Join('|', listed)}";
        return new TargetClass(name, rest);
    }
}
