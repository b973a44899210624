namespace Emptor.Files.Labels;

/// <summary>Reads a table that has a row for each item and a column for each worker.</summary>
internal sealed class WideTable
{
    private readonly AnswerRows _rows;
    private readonly AnswerOptions _options;
    private readonly AnswerField? _item;
    private readonly AnswerField[] _workers;

    public WideTable(InputFile input, SourceTable table, AnswerOptions options)
    {
        (_rows, _options) = (AnswerRows.Of(input, table), options);
        _item = options.ItemColumn is { } name ? _rows.Find(name, nameof(options.ItemColumn)) : FindItem();
        _workers = options.WorkerColumn is { } names
            ?
            [
                .. (CommaList.Split(names) ?? [names])
                    .Select(one => _rows.Find(one, nameof(options.WorkerColumn)))
                    .Distinct(),
            ]
            : FindWorkers();
    }

    /// <summary>Whether it is wide beyond doubt: each item has one row, and several columns share their classes.</summary>
    public bool IsEvident => _workers.Length > 1 && _item is not null && AllDiffer(_item);

    /// <exception cref="InputException">No column holds classes.</exception>
    public AnswerRows Read(Action<Notice> notify)
    {
        if (_workers is [])
        {
            throw new InputException(
                $"No column of {_rows.Input.Name} seems to hold a worker's classes. Name those that do.",
                nameof(_options.WorkerColumn)
            );
        }

        string[] unread = [.. _rows.Columns.Except([_item, .. _workers]).Select(column => column!.Name)];
        if (unread is not [] && _options.WorkerColumn is null)
        {
            notify(
                new Notice(
                    $"In {_rows.Input.Name}, {Phrase.List(unread)} are not read as workers.",
                    nameof(_options.WorkerColumn)
                )
            );
        }

        // In this layout an empty cell is no skip, since most workers never see most items.
        (int Row, int Worker)[] cells =
        [
            .. from row in _rows.Rows
            from worker in Enumerable.Range(0, _workers.Length)
            where _workers[worker].Text(row) != ""
            select (row, worker),
        ];
        bool isContent = _item is not null && UsualColumns.Named([_item], UsualColumns.Content) is [_];
        var items = _rows with
        {
            Item = isContent ? null : _item ?? new AnswerField("(the row's number)", row => Phrase.Number(row + 1)),
            Content = isContent ? [_item!] : [],
        };
        return items.Via(cells.Length, cell => cells[cell].Row) with
        {
            Layout = AnswerOptions.Wide,
            Worker = new AnswerField("(the column's name)", cell => _workers[cells[cell].Worker].Name),
            Label = new AnswerField("(the cell)", cell => _workers[cells[cell].Worker].Text(cells[cell].Row)),
        };
    }

    private bool AllDiffer(AnswerField column) => column.Cells(_rows.Count).Texts.Count == _rows.Count;

    /// <summary>A column with a usual name, or else the first if its cells differ and are in no other column.</summary>
    private AnswerField? FindItem()
    {
        var first = _rows.Columns[0];
        bool namesRows =
            AllDiffer(first)
            && !_rows.Rows.All(row => _rows.Columns.Skip(1).Any(one => one.Text(row) == first.Text(row)));
        return UsualColumns.Named(_rows.Columns, UsualColumns.Item).FirstOrDefault()
            ?? (namesRows ? first : UsualColumns.Named(_rows.Columns, UsualColumns.Content).FirstOrDefault());
    }

    /// <summary>The columns whose cells are mostly classes. The commonest value shows which those are.</summary>
    private AnswerField[] FindWorkers()
    {
        var verdicts = UsualColumns.Named(_rows.Columns, [.. UsualColumns.Verdict, .. UsualColumns.Content]);
        var labels = _rows
            .Columns.Except([_item, .. verdicts])
            .Select(column => (Column: column!, Labels: new LabelColumn(column!, _rows, _options)))
            .Where(one => one.Labels.HoldsClasses)
            .ToList();
        var values = labels.SelectMany(one => one.Labels.Counts).GroupBy(value => value.Key, CategoryColumn.Comparer);
        if (values.MaxBy(same => (same.Count(), same.Sum(value => value.Value)))?.Key is not { } commonest)
        {
            return [];
        }

        var withCommonest = labels.Where(one => one.Labels.Counts.ContainsKey(commonest));
        string[] classes = _options.Classes is []
            ? [.. withCommonest.SelectMany(one => one.Labels.Counts.Keys).Distinct(CategoryColumn.Comparer)]
            : [.. _options.Classes];
        return [.. labels.Where(one => one.Labels.IsMostlyOf(classes)).Select(one => one.Column)];
    }
}
