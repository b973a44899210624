namespace Emptor.Files.Formats;

/// <summary>
/// Rows of cells that a person may have laid out, in delimited text or on a sheet: the table may have a title above it,
/// a header or none, and totals below.
/// </summary>
internal abstract class Grid
{
    private int _fewestCells;

    /// <summary>The number of blank rows among the data.</summary>
    public int BlankRows { get; private set; }

    /// <summary>The number of the current row's line.</summary>
    protected abstract int Line { get; }

    protected abstract int Count { get; }

    /// <summary>A cell of the current row, trimmed.</summary>
    protected abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Puts the table into a builder.</summary>
    public void ReadInto(TableBuilder table, ReadOptions options, string name)
    {
        SkipRows(options.SkipFirst ?? 0);
        ReadStart(table, options, name);
        while (MoveToFilled() is { } blanks)
        {
            BlankRows += blanks;
            AddRow(table, _fewestCells);
        }

        DropLastRows(table, options.SkipLast ?? DetectTotals(table));
        if (table.GuardedCells > 0)
        {
            string cells = Phrase.Count(table.GuardedCells, "cell");
            table.Notices.Add(new Notice($"Took the apostrophe that guards against formulas off {cells}."));
        }
    }

    protected abstract bool MoveNext();

    /// <summary>Whether a cell of the current row was stored as a number.</summary>
    protected virtual bool IsExact(int column) => false;

    /// <summary>Whether a cell of the current row is in quotes, or was stored as text.</summary>
    protected virtual bool IsMarkedAsText(int column) => false;

    /// <summary>A spreadsheet often ends in a row of sums, which is no record.</summary>
    /// <returns>The number of rows to drop.</returns>
    private static int DetectTotals(TableBuilder table)
    {
        if (table.RowCount <= 2)
        {
            return 0;
        }

        var firstColumn = table.Cells[0];
        int lastCell = firstColumn.Rows[^1];
        string word = firstColumn.Texts[lastCell].TrimEnd(':').ToUpperInvariant();
        bool isUnique = firstColumn.Counts[lastCell] == 1;
        if (!isUnique || word is not ("TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM"))
        {
            return 0;
        }

        string message = $"The row of totals in {table.Locate(table.RowCount - 1)} is skipped.";
        table.Notices.Add(new Notice(message, nameof(ReadOptions.SkipLast)));
        return 1;
    }

    private static void DropLastRows(TableBuilder table, int rows)
    {
        table.Decisions.Add(new Decision(nameof(ReadOptions.SkipLast), Phrase.Number(rows)));
        for (int dropped = 0; dropped < rows && table.RowCount > 0; dropped++)
        {
            table.RemoveLastRow();
        }
    }

    private static void ReportLayout(TableBuilder table, TableLayout layout, int firstLine, ReadOptions options)
    {
        int rowsAbove = options.SkipFirst ?? layout.TitleRows;
        table.Decisions.Add(new Decision(nameof(options.Header), layout.HasHeader ? "yes" : "no"));
        table.Decisions.Add(new Decision(nameof(options.SkipFirst), Phrase.Number(rowsAbove)));
        if (layout.TitleRows > 0)
        {
            string message = $"The table starts in {table.Place(firstLine)}; the text above is skipped.";
            table.Notices.Add(new Notice(message, nameof(options.SkipFirst)));
        }

        if (!layout.HasHeader && options.Header is null)
        {
            string message = "The first row looks like data, so the columns are named column1, column2 and so on.";
            table.Notices.Add(new Notice(message, nameof(options.Header)));
        }
    }

    /// <summary>Adds the columns that the rows of headings name, and gives the number of those rows.</summary>
    private static int AddHeadings(TableBuilder table, string[][] sample, ReadOptions options)
    {
        if (sample.Length > 1 && TableLayout.HasRowNames(sample[0], sample[1..]))
        {
            sample =
            [
                ["", .. sample[0]],
                .. sample[1..],
            ];
            table.Notices.Add(
                new Notice("The rows have one cell more than the header, so the first is read as a row's name.")
            );
        }

        var headings = Headings.Read(sample, options.HeaderRows);
        table.SurveyTool = headings.Tool;
        foreach (var (name, declared) in headings.Columns)
        {
            table.AddColumn(FormulaGuard.Remove(name).ToString(), declared);
        }

        if (headings.Rows > 1)
        {
            table.Decisions.Add(new Decision(nameof(options.HeaderRows), Phrase.Number(headings.Rows)));
        }

        if (headings.Rows > 1 && options.HeaderRows is null)
        {
            string origin = headings.Tool is { } tool ? $", as {tool} writes them" : "";
            table.Notices.Add(
                new Notice($"The first {headings.Rows} rows are read as headings{origin}.", nameof(options.HeaderRows))
            );
        }

        return headings.Rows;
    }

    private static InputException WrongWidth(int columns, string place, int cells, string remedy) =>
        new(
            $"The table has {Phrase.Count(columns, "column")}, but {place} has {Phrase.Count(cells, "cell")}. " + remedy
        );

    private void SkipRows(int rows)
    {
        int skipped = 0;
        while (skipped < rows && MoveToFilled() is not null)
        {
            skipped++;
        }
    }

    /// <summary>Moves to the next row that is not blank.</summary>
    /// <returns>The number of blank rows before it, or null at the end.</returns>
    private int? MoveToFilled()
    {
        for (int blanks = 0; blanks <= Limits.Rows && MoveNext(); blanks++)
        {
            if (!IsBlankRow())
            {
                return blanks;
            }

            FileLimits.CheckSize("The file", blanks + 1, (blanks + 1L) * Count);
        }

        return null;
    }

    private bool IsBlankRow()
    {
        for (int column = 0; column < Count; column++)
        {
            // Old DOS programs end a file with Ctrl-Z.
            if (this[column] is not ([] or ['\x1A']))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Works out the layout from the first rows, and adds the columns and those rows.</summary>
    private void ReadStart(TableBuilder table, ReadOptions options, string name)
    {
        var sample = ReadSample();
        if (sample.Count == 0)
        {
            string where = options.SkipFirst > 0 ? " below the rows to skip" : "";
            throw new InputException($"The file {name} is empty{where}. It needs a header and rows of data.");
        }

        var cells = sample.ConvertAll(row => row.Cells);
        bool? hasHeader = options.Header ?? (options.HeaderRows is null ? null : true);
        var layout = TableLayout.Detect(cells, hasHeader, mayHaveTitle: options.SkipFirst is null, (row, column) =>
            ((Grid)sample[row]).IsMarkedAsText(column)
        );
        var top = sample[layout.TitleRows];
        ReportLayout(table, layout, top.Line, options);
        string[][] fromTop = [.. cells.Skip(layout.TitleRows)];
        int headerRows = layout.HasHeader ? AddHeadings(table, fromTop, options) : 0;
        while (table.Cells.Count < top.Cells.Length)
        {
            table.AddColumn("");
        }

        // Notes below a table have fewer cells than it.
        int rowNames = layout.HasHeader && headerRows == 1 ? table.Cells.Count - top.Cells.Length : 0;
        _fewestCells = options.SkipLast > 0 ? 0 : rowNames + Headings.FewestCells(top.Cells);
        int rowsAboveData = layout.TitleRows + headerRows;
        foreach (var row in sample.Skip(rowsAboveData))
        {
            BlankRows += row.BlanksBefore;
            row.AddRow(table, _fewestCells);
        }
    }

    private List<SavedRow> ReadSample()
    {
        List<SavedRow> sample = [];
        while (sample.Count < TableLayout.SampleRows && MoveToFilled() is { } blanks)
        {
            sample.Add(new SavedRow(this, blanks));
        }

        return sample;
    }

    /// <summary>Adds the current row. It may run past the table's width only with empty cells.</summary>
    private void AddRow(TableBuilder table, int fewestCells)
    {
        int width = table.Cells.Count;
        int count = Count;
        int filled = count;
        while (filled > width && this[filled - 1].IsEmpty)
        {
            filled--;
        }

        if (filled > width)
        {
            throw WrongWidth(width, table.Place(Line), filled, "Put quotes around a cell that holds the delimiter.");
        }

        if (count < fewestCells)
        {
            throw WrongWidth(fewestCells, table.Place(Line), filled, "Complete the row or remove it.");
        }

        table.AddRow(Line);
        for (int column = 0; column < width; column++)
        {
            bool isPresent = column < count;
            var written = isPresent ? this[column] : [];
            var cell = FormulaGuard.Remove(written);
            table.GuardedCells += written.Length - cell.Length;
            table.Cells[column].Add(cell, isPresent && IsExact(column));
        }
    }

    /// <summary>A copy of one row, kept while the layout is worked out.</summary>
    private sealed class SavedRow(Grid source, int blanksBefore) : Grid
    {
        private readonly bool[] _isExact = [.. Enumerable.Range(0, source.Count).Select(source.IsExact)];
        private readonly bool[] _isMarkedAsText = [.. Enumerable.Range(0, source.Count).Select(source.IsMarkedAsText)];

        public string[] Cells { get; } =
        [.. Enumerable.Range(0, source.Count).Select(column => source[column].ToString())];

        public int BlanksBefore => blanksBefore;

        protected override int Line { get; } = source.Line;

        protected override int Count => Cells.Length;

        protected override ReadOnlySpan<char> this[int column] => Cells[column];

        protected override bool MoveNext() => false;

        protected override bool IsExact(int column) => _isExact[column];

        protected override bool IsMarkedAsText(int column) => _isMarkedAsText[column];
    }
}
