namespace Emptor.Files.Labels;

/// <summary>Reads a table of no known platform that has a row for each answer.</summary>
internal sealed class LongTable(AnswerRows plain, AnswerOptions options)
{
    private readonly SourceTable _table = plain.Table;

    /// <exception cref="InputException">A column cannot be found, or there are several questions.</exception>
    public AnswerRows Read(Action<Notice> notify)
    {
        var (item, worker, label) = new LongColumns(plain, options).Find();
        AnswerField[] others = [.. plain.Columns.Except([item, worker, label])];
        var rest = others.Select(column => _table.Find(column.Name, setting: null)).ToList();
        var prices = rest.Find(column => column == _table.Named("price"));
        var rows = plain.WithItemsIn(item) with
        {
            Worker = worker,
            Label = label,
            Status = StatusIn(rest, item, notify),
            Price = prices is null ? null : row => WorkColumns.PriceAt(prices, row, _table.Locate),
            Confidence = ConfidenceIn(rest, notify),
        };
        var questions = UsualColumns
            .Named(others, UsualColumns.Question)
            .Select(column => ByQuestion(rows, item, column))
            .FirstOrDefault(some => some is not null);
        return questions is null && options.Question is null
            ? rows
            : QuestionChoice.Choose(questions ?? [rows], rows, options);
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

        bool itemsHaveSeveral = IsShared(item.Text);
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
        var ofItems = columns.FindAll(column => WorkColumns.MayBeOfItem(column, plain, item));
        foreach (var column in ofItems)
        {
            notify(
                new Notice(
                    $"The column {Phrase.Quote(column.Name)} of {plain.Input.Name} seems to be about the items, "
                        + "so it leaves "
                        + "no answer out. If it is about the work, call it 'AssignmentStatus'."
                )
            );
        }

        return WorkColumns.StatusIn(columns.Except(ofItems), _table.RowCount);
    }

    /// <summary>A confidence in words, such as "high", has no order that can be relied on.</summary>
    private Func<int, double?>? ConfidenceIn(List<SourceColumn> columns, Action<Notice> notify)
    {
        if (
            _table.Named("confidence") is not { } column
            || !columns.Contains(column)
            || column.Missing == _table.RowCount
        )
        {
            return null;
        }

        if (column is { LooksNumeric: true, Kind: CellKind.Number, NumberFault: null })
        {
            return column.Number;
        }

        notify(
            new Notice($"Left out the column 'confidence' of {plain.Input.Name}, since not all its values are numbers.")
        );
        return null;
    }
}
