namespace Emptor.Files.Labels;

/// <summary>Reads a table that has a row for each item and a column for each worker, or the other way round.</summary>
internal sealed class WideTable
{
    private readonly AnswerRows _rows;
    private readonly AnswerOptions _options;

    /// <summary>The column that names the rows, if one does.</summary>
    private readonly AnswerField? _names;

    /// <summary>The columns that could hold answers, with their classes.</summary>
    private readonly OrderedDictionary<AnswerField, LabelColumn> _possible = [];

    private readonly AnswerField[] _answers;

    public WideTable(AnswerRows rows, AnswerOptions options)
    {
        (_rows, _options) = (rows, options);
        _names = options.ItemColumn is { } name ? _rows.Find(name, nameof(options.ItemColumn)) : FindNames();
        var others = UsualColumns.Named(_rows.Columns, [.. UsualColumns.Verdict, .. UsualColumns.Content]);
        foreach (var column in _rows.Columns.Except(others).Where(column => column != _names))
        {
            if (
                !ColumnTyping.NamesAnIdentifier(column.Name)
                && new LabelColumn(column, _rows, options) is { HoldsClasses: true } labels
            )
            {
                _possible.Add(column, labels);
            }
        }

        _answers = options.WorkerColumn is { } list
            ?
            [
                .. (CommaList.Split(list) ?? [list])
                    .Select(one => _rows.Find(one, nameof(options.WorkerColumn)))
                    .Distinct(),
            ]
            : FindAnswers();
    }

    /// <summary>
    /// Whether it is wide beyond doubt: each item has one row, and all its columns of classes share them. Numbers could
    /// also be counts of votes, or features.
    /// </summary>
    public bool IsEvident =>
        _answers.Length > 1
        && _answers.Length == _possible.Count
        && _names is not null
        && AllDiffer(_names)
        && _rows.Table.Named(_names.Name)?.Type is not (ColumnType.Date or ColumnType.Time)
        && (
            _names.IsCalled("item") || !_possible.Values.SelectMany(labels => labels.Counts.Keys).All(CellText.IsNumber)
        );

    /// <exception cref="InputException">It does not fit this layout.</exception>
    public AnswerRows Read(Action<Notice> notify)
    {
        AnswerField[] unread = [.. _rows.Columns.Except(_answers).Where(column => column != _names)];
        RefuseMisfit(unread);
        if (unread is not [] && _options.WorkerColumn is null)
        {
            string names = Phrase.List(unread.Select(column => column.Name));
            notify(
                new Notice($"In {_rows.Input.Name}, {names} are not read as answers.", nameof(_options.WorkerColumn))
            );
        }

        // In this layout an empty cell is no skip, since most workers never see most items.
        (int Row, int Column)[] cells =
        [
            .. from row in _rows.Rows
            from column in Enumerable.Range(0, _answers.Length)
            where _answers[column].Text(row) != ""
            select (row, column),
        ];
        var rowNames = _names ?? new AnswerField("(the row's number)", row => Phrase.Number(row + 1));
        var headings = new AnswerField("(the column's name)", cell => _answers[cells[cell].Column].Name);
        var rows = _rows.WithItemsIn(rowNames).Via(cells.Length, cell => cells[cell].Row) with
        {
            Layout = AnswerOptions.Wide,
            NumbersItems = _names is null,
            Worker = headings,
            Label = new AnswerField("(the cell)", cell => _answers[cells[cell].Column].Text(cells[cell].Row)),
        };
        bool rowsAreWorkers = _options.ItemColumn is null && UsualColumns.Named([rowNames], UsualColumns.Worker) is [_];
        return rowsAreWorkers ? rows with { Item = headings, Worker = rows.Item! } : rows;
    }

    private void RefuseMisfit(AnswerField[] unread)
    {
        string name = _rows.Input.Name;
        if (_answers is [])
        {
            throw new InputException(
                $"No column of {name} seems to hold a worker's classes. Name those that do.",
                nameof(_options.WorkerColumn)
            );
        }

        if (
            _options.WorkerColumn is null
            && UsualColumns.Named(unread, UsualColumns.Worker) is [var workers, ..]
            && _names is not null
            && !AllDiffer(_names)
        )
        {
            throw new InputException(
                $"{name} has several rows for an item, and the workers in {workers.InWords}. So it is not wide. "
                    + "Name its column of labels.",
                nameof(_options.LabelColumn)
            );
        }

        if (
            _names is not null
            && UsualColumns.Worker.Contains(_names.Text(0))
            && _rows.Count > 1
            && _answers.All(one => one.Text(1) == "")
        )
        {
            throw new InputException(
                $"{name} has several rows of headings, as pandas writes them. Keep the workers' alone."
            );
        }

        if (_names is null && _rows.Table.BlankRows > 0)
        {
            throw new InputException(
                $"{name} has blank rows and names no items, so the rows cannot be numbered. Give it a column 'item'."
            );
        }
    }

    private bool AllDiffer(AnswerField column) => _rows.CountOf(column) == _rows.Count;

    /// <summary>A column with a usual name, or else the first if its cells differ and are in no other column.</summary>
    private AnswerField? FindNames()
    {
        var first = _rows.Columns[0];
        bool namesRows =
            AllDiffer(first)
            && !_rows.Rows.All(row => _rows.Columns.Skip(1).Any(one => one.Text(row) == first.Text(row)));
        return UsualColumns.Named(_rows.Columns, UsualColumns.Item).FirstOrDefault()
            ?? (namesRows ? first : UsualColumns.Named(_rows.Columns, UsualColumns.Content).FirstOrDefault());
    }

    /// <summary>The columns whose cells are mostly classes. The commonest value shows which those are.</summary>
    private AnswerField[] FindAnswers()
    {
        var values = _possible
            .Values.SelectMany(labels => labels.Counts)
            .GroupBy(value => value.Key, CategoryColumn.Comparer);
        if (values.MaxBy(same => (same.Count(), same.Sum(value => value.Value)))?.Key is not { } commonest)
        {
            return [];
        }

        // A labelling rule gives one class or abstains, and so may never give the commonest.
        var withCommonest = _possible.Values.Where(labels =>
            labels.Counts.ContainsKey(commonest) || IsOneSided(labels)
        );
        string[] classes = _options.Classes is []
            ? [.. withCommonest.SelectMany(labels => labels.Counts.Keys).Distinct(CategoryColumn.Comparer)]
            : [.. _options.Classes];
        return [.. _possible.Keys.Where(column => _possible[column].IsMostlyOf(classes))];

        bool IsOneSided(LabelColumn labels) =>
            _options.Layout is not null && labels.Counts.Values.ToList() is [var given] && given < _rows.Count;
    }
}
