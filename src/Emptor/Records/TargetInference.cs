namespace Emptor.Records;

/// <summary>Works out the task and its classes from the label column and what the user said.</summary>
internal static class TargetInference
{
    /// <summary>A column of whole numbers with more distinct values than this is taken for a quantity.</summary>
    private const int MostNumberedClasses = 30;

    public static Target Infer(Column label, DatasetOptions options)
    {
        var values = label.AsCategories();
        string name = Wording.Quote(label.Name);
        if (values.Names.Count < 2)
        {
            throw new InputException(
                values.Names.Count == 0
                    ? $"The label column {name} is empty. Choose a column that has values."
                    : $"The label column {name} has only one class, {Wording.Quote(values.Names[0])}, so there is "
                        + "nothing to learn. Add rows of another class, or choose another column.",
                nameof(options.Label)
            );
        }

        bool classesNamed = options.Positive.Count + options.Negative.Count > 0;
        var task = options.Task ?? (classesNamed ? TaskKind.Binary : Guess(label, values));
        if (classesNamed && task != TaskKind.Binary)
        {
            throw new InputException("Only a binary task has positive and negative classes.", nameof(options.Task));
        }

        if (task == TaskKind.Multiclass && values.Names.Count > Limits.Classes)
        {
            throw new InputException(
                $"The label column {name} has {Wording.Count(values.Names.Count)} classes, and the limit is "
                    + $"{Wording.Count(Limits.Classes)}. Choose another column.",
                nameof(options.Label)
            );
        }

        return new Target(
            label.Name,
            task,
            task switch
            {
                TaskKind.Regression => [],
                TaskKind.Binary when classesNamed => NamedClasses(label, values, options),
                TaskKind.Binary when values.Names.Count > 2 => throw new InputException(
                    $"A binary task needs two classes, but {name} has {Wording.List(values.Names)}. Say which are positive.",
                    nameof(options.Positive)
                ),
                _ => [.. values.Names.Select(value => new TargetClass(value, [value]))],
            }
        );
    }

    private static TaskKind Guess(Column label, CategoryColumn values)
    {
        if (values.Names.Count == 2)
        {
            return TaskKind.Binary;
        }

        bool isQuantity =
            label is NumericColumn numbers
            && (
                values.Names.Count > MostNumberedClasses
                || Enumerable.Range(0, label.Length).Any(row => Math.Abs(numbers[row] % 1) > 0)
            );
        return isQuantity ? TaskKind.Regression : TaskKind.Multiclass;
    }

    private static TargetClass[] NamedClasses(Column label, CategoryColumn values, DatasetOptions options)
    {
        var positive = Named(options.Positive, nameof(options.Positive));
        var negative = Named(options.Negative, nameof(options.Negative));
        if (positive.Intersect(negative).FirstOrDefault() is { } both)
        {
            throw new InputException(
                $"{Wording.Quote(both)} is listed as both positive and negative.",
                nameof(options.Negative)
            );
        }

        return [Class(negative, positive), Class(positive, negative)];

        List<string> Named(IEnumerable<string> listed, string setting)
        {
            bool[] selected = values.Select(listed.Select(label.CanonicalText), setting);
            return [.. values.Names.Where((_, code) => selected[code])];
        }

        TargetClass Class(List<string> own, List<string> other)
        {
            if (own.Count > 0)
            {
                return new TargetClass(string.Join('|', own), own);
            }

            List<string> rest = [.. values.Names.Except(other)];
            return rest.Count > 0
                ? new TargetClass(rest.Count == 1 ? rest[0] : $"not {string.Join('|', other)}", rest)
                : throw new InputException(
                    $"Every value of {Wording.Quote(label.Name)} is listed in one class. Leave some for the other.",
                    positive.Count > 0 ? nameof(options.Positive) : nameof(options.Negative)
                );
        }
    }
}
