namespace Emptor.Files.Labels;

/// <summary>Reads a table of no known platform that has a row for each answer.</summary>
internal sealed class LongTable(InputFile input, SourceTable table, AnswerOptions options)
{
    /// <summary>A column whose value each worker gives so many times on average names no item.</summary>
    private const int RowsOfAKind = 3;

    private readonly AnswerRows _rows = AnswerRows.Of(input, table);

    /// <summary>Whether it has a column that is named as one of workers is, or as one of labels.</summary>
    public bool HasWorkersOrLabels =>
        UsualColumns.Named(_rows.Columns, [.. UsualColumns.Worker, .. UsualColumns.Label]) is not [];

    /// <exception cref="InputException">A column cannot be found, or there are several questions.</exception>
    public AnswerRows Read(Action<Notice> notify)
    {
        var item = Given(options.ItemColumn, nameof(options.ItemColumn));
        var worker = Given(options.WorkerColumn, nameof(options.WorkerColumn));
        var label = Given(options.LabelColumn, nameof(options.LabelColumn));
        RefuseTwoRoles([item, worker, label]);

        worker ??= Named(UsualColumns.Worker, item, label).FirstOrDefault() ?? OnlyWorker();
        label ??= Named(UsualColumns.Label, item, worker).FirstOrDefault();
        item ??= ChooseItem(Named(UsualColumns.Item, worker, label), worker);
        var content = item is null ? Named(UsualColumns.Content, worker, label).FirstOrDefault() : null;
        var named = item ?? content ?? throw Lacks("item", nameof(options.ItemColumn));
        label ??= Array.FindAll(Others(named, worker), one => !WorkColumns.IsAboutWork(one.Name)) is [var last]
            ? last
            : throw Lacks("label", nameof(options.LabelColumn));

        var rest = Others(named, worker, label).Select(column => table.Find(column.Name, setting: null)).ToList();
        var prices = rest.Find(column => column == table.Named("price"));
        var rows = _rows with
        {
            Item = item,
            Content = content is null ? [] : [content],
            Worker = worker,
            Label = label,
            Status = StatusIn(rest, named, notify),
            Price = prices is null ? null : row => WorkColumns.PriceAt(prices, row, table.Locate),
            Confidence = ConfidenceIn(rest, notify),
        };
        var questions = Named(UsualColumns.Question, named, worker, label)
            .Select(column => ByQuestion(rows, named, column))
            .FirstOrDefault(some => some is not null);
        return questions is null && options.Question is null
            ? rows
            : QuestionChoice.Choose(questions ?? [rows], rows, options);
    }

    private static void RefuseTwoRoles(AnswerField?[] given)
    {
        if (given.OfType<AnswerField>().GroupBy(column => column).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(
                $"The item, the worker and the label each need a column, and {Phrase.Quote(twice.Key.Name)} is named twice."
            );
        }
    }

    private AnswerField? Given(string? name, string setting) => name is null ? null : _rows.Find(name, setting);

    private AnswerField[] Others(params AnswerField?[] taken) => [.. _rows.Columns.Where(one => !taken.Contains(one))];

    private AnswerField[] Named(string[] names, params AnswerField?[] taken) =>
        UsualColumns.Named(Others(taken), names);

    private AnswerField OnlyWorker() =>
        options.IsOneOfSeveral && !HasRepeatedItems()
            ? AnswerField.NameOfFile(input)
            : throw Lacks("worker", nameof(options.WorkerColumn));

    /// <summary>A file in which items come again has several workers, in a column that was not recognised.</summary>
    private bool HasRepeatedItems() =>
        (Given(options.ItemColumn, nameof(options.ItemColumn)) ?? Named(UsualColumns.Item).FirstOrDefault()) is { } item
        && item.Cells(table.RowCount).Texts.Count * 3 < table.RowCount * 2;

    /// <summary>
    /// The likeliest by its name, unless another leaves far fewer repeats. A "task" may be a kind of work, and an "id"
    /// may number the rows.
    /// </summary>
    private AnswerField? ChooseItem(AnswerField[] candidates, AnswerField worker)
    {
        if (candidates is not [var first, _, ..] || first.IsCalled("item"))
        {
            return candidates.FirstOrDefault();
        }

        int pairs = PairsWith(first);
        return candidates.Skip(1).FirstOrDefault(IsBetter, first);

        int PairsWith(AnswerField item) => _rows.Rows.DistinctBy(row => (item.Text(row), worker.Text(row))).Count();

        bool IsBetter(AnswerField other) =>
            other.Cells(table.RowCount).Texts.Count == table.RowCount
                ? table.RowCount >= RowsOfAKind * pairs
                : PairsWith(other) * 2 >= pairs * 3;
    }

    /// <summary>
    /// The rows for each value of a column, if those are questions: an item has several, or no two share a label.
    /// </summary>
    private AnswerRows[]? ByQuestion(AnswerRows rows, AnswerField item, AnswerField column)
    {
        var groups = rows.Rows.GroupBy(column.Text, CategoryColumn.Comparer).Where(same => same.Key != "").ToList();
        if (groups.Count is < 2 or > Limits.Groups && options.Question is null)
        {
            return null;
        }

        bool itemsHaveSeveral = IsShared(row => item.Text(row));
        bool haveOwnClasses =
            !IsShared(LabelIn) && groups.TrueForAll(same => same.Select(LabelIn).Except([""]).Skip(1).Any());
        bool isAskedFor = groups.Exists(same => CategoryColumn.Comparer.Equals(same.Key, options.Question));
        return itemsHaveSeveral || haveOwnClasses || isAskedFor ? [.. groups.Select(OfQuestion)] : null;

        string LabelIn(int row) => TableLayout.IsFilled(rows.Label.Text(row)) ? rows.Label.Text(row) : "";

        bool IsShared(Func<int, string> textOf) =>
            groups
                .SelectMany(same => same.Select(textOf).Except([""]))
                .CountBy(text => text)
                .Any(text => text.Value > 1);

        AnswerRows OfQuestion(IGrouping<string, int> question)
        {
            int[] own = [.. question];
            var some = rows.Via(own.Length, row => own[row]);
            return some with { Label = some.Label with { Name = question.Key } };
        }
    }

    private Func<int, WorkStatus> StatusIn(List<SourceColumn> columns, AnswerField item, Action<Notice> notify)
    {
        var ofItems = columns.FindAll(column => WorkColumns.MayBeOfItem(column, _rows, item));
        foreach (var column in ofItems)
        {
            notify(
                new Notice(
                    $"The column {Phrase.Quote(column.Name)} of {input.Name} seems to be about the items, so it leaves "
                        + "no answer out. If it is about the work, call it 'AssignmentStatus'."
                )
            );
        }

        return WorkColumns.StatusIn(columns.Except(ofItems), table.RowCount);
    }

    /// <summary>A confidence in words, such as "high", has no order that can be relied on.</summary>
    private Func<int, double?>? ConfidenceIn(List<SourceColumn> columns, Action<Notice> notify)
    {
        if (
            table.Named("confidence") is not { } column
            || !columns.Contains(column)
            || column.Missing == table.RowCount
        )
        {
            return null;
        }

        if (column is { LooksNumeric: true, Kind: CellKind.Number, NumberFault: null })
        {
            return column.Number;
        }

        notify(new Notice($"Left out the column 'confidence' of {input.Name}, since not all its values are numbers."));
        return null;
    }

    private InputException Lacks(string role, string setting) =>
        new(
            $"{input.Name} needs the columns 'item', 'worker' and 'label', and has no '{role}'. "
                + $"Its columns are {Phrase.List(table.ColumnNames)}. Say which is the {role}'s, by name or number"
                + (role == "item" ? "." : ", or that the layout is wide."),
            setting
        );
}
