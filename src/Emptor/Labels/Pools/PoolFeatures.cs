using Emptor.Learning;

namespace Emptor.Labels;

/// <summary>A pool's features, as learners take them.</summary>
/// <param name="Schema">How they were encoded.</param>
/// <param name="Problem">Their shape.</param>
/// <param name="Rows">Each item's features.</param>
internal sealed record PoolFeatures(Schema Schema, LearningProblem Problem, FeatureVector[] Rows)
{
    /// <returns>Null if the table has no column to learn from.</returns>
    public static PoolFeatures? Of(Table table, int items, string[] classes)
    {
        if (table.RowCount != items)
        {
            throw new InputException(
                $"The pool has {Phrase.Count(items, "item")}, "
                    + $"but its features have {Phrase.Count(table.RowCount, "row")}."
            );
        }

        Column[] columns = [.. table.Columns.Except(table.NonFeatures.Select(name => table.Find(name)))];
        if (columns.Length == 0)
        {
            return null;
        }

        var target = TargetFor(classes, columns);
        int[] everyRow = [.. Enumerable.Range(0, items)];
        var schema = new Schema(Feature.Fit(columns, everyRow, target.Outputs), target);
        var rows = TableEncoder.Encode(schema, table, everyRow);
        return new PoolFeatures(schema, LearningProblem.From(schema, rows.Average(row => row.Norm)), rows);
    }

    /// <summary>The label's column gets a name that no feature has.</summary>
    public static Target TargetFor(IReadOnlyList<string> classes, params Column[] features)
    {
        string column = "label";
        while (features.Any(feature => CategoryColumn.Comparer.Equals(feature.Name, column)))
        {
            column = $"new_{column}";
        }

        var task = classes.Count == 2 ? TaskKind.Binary : TaskKind.Multiclass;
        return new Target(column, task, [.. classes.Select(name => new TargetClass(name, [name]))]);
    }
}
