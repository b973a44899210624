using System.Text.RegularExpressions;

namespace Emptor.Files.Labels;

/// <summary>Finds the item, the worker and the label among a table's columns, by their names and their cells.</summary>
internal sealed partial class LongColumns(AnswerRows rows, AnswerOptions options)
{
    /// <summary>A column whose value each worker gives so many times on average names no item.</summary>
    private const int RowsOfAKind = 3;

    /// <summary>Where a column names the items beyond doubt, this share of the rows are no repeats.</summary>
    private const double NearlyAll = 0.95;

    private readonly List<AnswerField> _free = [.. rows.Columns];

    /// <exception cref="InputException">One of them cannot be found.</exception>
    public (AnswerField Item, AnswerField Worker, AnswerField Label) Find()
    {
        var item = Given(options.ItemColumn, nameof(options.ItemColumn));
        var worker = Given(options.WorkerColumn, nameof(options.WorkerColumn));
        var label = Given(options.LabelColumn, nameof(options.LabelColumn));
        worker ??= Take(FindWorker() ?? OnlyWorker(item));
        item ??= Take(FindItem(worker));
        label ??= FindLabel(item, worker);
        return (item, worker, label);
    }

    private AnswerField? Given(string? name, string setting) =>
        (name is null ? null : rows.Find(name, setting)) switch
        {
            null => null,
            var column when _free.Contains(column) => Take(column),
            var column => throw new InputException(
                $"The item, the worker and the label each need a column, and {column.InWords} is named twice."
            ),
        };

    private AnswerField Take(AnswerField column)
    {
        _free.Remove(column);
        return column;
    }

    private AnswerField[] Named(string[] names) => UsualColumns.Named(_free, names);

    private AnswerField? FindWorker() =>
        Named(UsualColumns.Worker).FirstOrDefault()
        ?? (_free.FindAll(column => WorkersId().IsMatch(column.Name)) is [var only] ? only : null);

    /// <summary>A file in which items come again has several workers, in a column that was not recognised.</summary>
    private AnswerField OnlyWorker(AnswerField? item)
    {
        item ??= Named(UsualColumns.Item).FirstOrDefault();
        bool itemsRecur = item is not null && rows.CountOf(item) * 3 < rows.Count * 2;
        return options.IsOneOfSeveral && !itemsRecur
            ? AnswerField.NameOfFile(rows.Input)
            : throw Lacks("worker", nameof(options.WorkerColumn));
    }

    /// <summary>
    /// The likeliest by its name, unless another fits the rows better. A "task" may be a kind of work, and an "id" may
    /// number the rows.
    /// </summary>
    private AnswerField FindItem(AnswerField worker)
    {
        AnswerField[] candidates =
        [
            .. Named(UsualColumns.Item)
                .Union(_free.Where(column => ColumnTyping.NamesAnIdentifier(column.Name)))
                .Union(Named(UsualColumns.Content)),
        ];
        var first = candidates.FirstOrDefault() ?? throw Lacks("item", nameof(options.ItemColumn));
        if (first.IsCalled("item") || candidates.Length == 1)
        {
            return first;
        }

        var pairs = candidates.ToDictionary(
            item => item,
            item => rows.Rows.DistinctBy(row => (item.Text(row), worker.Text(row))).Count()
        );
        bool IsShared(AnswerField item) =>
            rows.CountOf(item) * 2 <= rows.Count && pairs[item] >= NearlyAll * rows.Count;
        bool IsNoKind(AnswerField item) => pairs[item] * RowsOfAKind > rows.Count;

        // A name that is neither shared nor a row's own may still be right, with few answers to each item.
        bool isDoubtful = rows.CountOf(first) == rows.Count || pairs[first] < NearlyAll * rows.Count;
        return (isDoubtful ? Array.Find(candidates, IsShared) : null)
            ?? Array.Find(candidates, IsNoKind)
            ?? throw new InputException(
                $"If {first.InWords} names the items of {rows.Input.Name}, most answers are repeats. "
                    + $"Say which of {Phrase.List(rows.Table.ColumnNames)} does.",
                nameof(options.ItemColumn)
            );
    }

    /// <summary>
    /// The likeliest by its name, unless the workers never differ in it and do in another. It is then the item's own.
    /// </summary>
    private AnswerField FindLabel(AnswerField item, AnswerField worker)
    {
        var named = Named(UsualColumns.Label);
        if (
            named is [var first, _, ..]
            && !(item.IsCalled("item") && worker.IsCalled("worker") && first.IsCalled("label"))
        )
        {
            var ofClasses = Array.FindAll(named, column => HoldsClasses(column) && !IsProse(column));
            return Array.Find(ofClasses, column => rows.DiffersWithin(item, column)) ?? ofClasses.FirstOrDefault(first);
        }

        return named.FirstOrDefault()
            ?? (_free.FindAll(column => !WorkColumns.IsAboutWork(column.Name)) is [var last] ? last : null)
            ?? throw Lacks("label", nameof(options.LabelColumn));

        bool HoldsClasses(AnswerField column) => new LabelColumn(column, rows, options).HoldsClasses;

        bool IsProse(AnswerField column) => rows.Table.Named(column.Name)?.Type == ColumnType.Text;
    }

    private InputException Lacks(string role, string setting) =>
        new(
            $"{rows.Input.Name} needs the columns 'item', 'worker' and 'label', and has no '{role}'. "
                + $"Its columns are {Phrase.List(rows.Table.ColumnNames)}. Say which is the {role}'s, "
                + "by name or number. "
                + "If each worker has a column or a row of their own, say that the layout is wide.",
            setting
        );

    [GeneratedRegex(@"(?i)(?:worker|annotator|rater|coder)[\W_]?(?:ids?|name)\z")]
    private static partial Regex WorkersId();
}
