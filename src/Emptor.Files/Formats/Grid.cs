using Emptor.Files.Input;
using Emptor.Files.Tables;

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
        for (int skipped = 0; skipped < options.SkipFirst && MoveToFilled() is not null; skipped++) { }

        ReadStart(table, options, name);
        while (MoveToFilled() is { } blanks)
        {
            BlankRows += blanks;
            AddRow(table, Line);
        }

        DropLastRows(table, options.SkipLast);
    }

    protected abstract bool MoveNext();

    /// <summary>Whether a cell of the current row was stored as a number.</summary>
    protected virtual bool IsExact(int column) => false;

    /// <summary>A spreadsheet often ends in a row of sums, which is no record.</summary>
    private static void DropLastRows(TableBuilder table, int? given)
    {
        var first = table.Cells[0];
        bool hasTotals =
            given is null
            && table.RowCount > 2
            && first.Counts[first.Rows[^1]] == 1
            && first.Texts[first.Rows[^1]].TrimEnd(':').ToUpperInvariant()
                is "TOTAL"
                    or "TOTALS"
                    or "GRAND TOTAL"
                    or "SUM";
        if (hasTotals)
        {
            table.Notices.Add(
                new Notice(
                    $"The row of totals in {table.Locate(table.RowCount - 1)} is skipped.",
                    nameof(ReadOptions.SkipLast)
                )
            );
        }

        int rows = given ?? (hasTotals ? 1 : 0);
        table.Decisions.Add(new Decision(nameof(ReadOptions.SkipLast), Wording.Number(rows)));
        for (; rows > 0 && table.RowCount > 0; rows--)
        {
            table.RemoveLastRow();
        }
    }

    /// <summary>Moves to the next row that is not blank, and gives the number of blank ones before it; null at the end.</summary>
    private int? MoveToFilled()
    {
        for (int blanks = 0; blanks <= Limits.Rows && MoveNext(); blanks++)
        {
            for (int column = 0; column < Count; column++)
            {
                // Old DOS programs end a file with Ctrl-Z.
                if (this[column] is not ([] or ['\x1A']))
                {
                    return blanks;
                }
            }

            FileLimits.CheckSize("The file", blanks + 1, (blanks + 1L) * Count);
        }

        return null;
    }

    private void ReadStart(TableBuilder table, ReadOptions options, string name)
    {
        List<SavedRow> sample = [];
        while (sample.Count < TableLayout.SampleRows && MoveToFilled() is { } blanks)
        {
            sample.Add(new SavedRow(this, blanks));
        }

        if (sample.Count == 0)
        {
            throw new InputException(
                $"The file {name} is empty{(options.SkipFirst > 0 ? " below the rows to skip" : "")}. It needs a header and rows of data."
            );
        }

        var layout = TableLayout.Detect(
            sample.ConvertAll(row => row.Cells),
            options.Header,
            mayHaveTitle: options.SkipFirst is null
        );
        var top = sample[layout.TitleRows];
        table.Decisions.Add(new Decision(nameof(options.Header), layout.HasHeader ? "yes" : "no"));
        table.Decisions.Add(
            new Decision(nameof(options.SkipFirst), Wording.Number(options.SkipFirst ?? layout.TitleRows))
        );
        if (layout.TitleRows > 0)
        {
            table.Notices.Add(
                new Notice(
                    $"The table starts in {table.Place(top.Line)}; the text above is skipped.",
                    nameof(options.SkipFirst)
                )
            );
        }

        if (!layout.HasHeader && options.Header is null)
        {
            table.Notices.Add(
                new Notice(
                    "The first row looks like data, so the columns are named column1, column2 and so on.",
                    nameof(options.Header)
                )
            );
        }

        Array.ForEach(top.Cells, heading => table.AddColumn(layout.HasHeader ? heading : ""));

        // Notes below a table have fewer cells than it.
        _fewestCells = options.SkipLast > 0 ? 0 : Array.FindLastIndex(top.Cells, cell => cell.Length > 0) + 1;
        foreach (var row in sample.Skip(layout.TitleRows + (layout.HasHeader ? 1 : 0)))
        {
            (BlankRows, row._fewestCells) = (BlankRows + row.BlanksBefore, _fewestCells);
            row.AddRow(table, row.Line);
        }
    }

    private void AddRow(TableBuilder table, int line)
    {
        int count = Count,
            filled = count,
            width = table.Cells.Count;
        while (filled > width && this[filled - 1].IsEmpty)
        {
            filled--;
        }

        if (filled > width || count < _fewestCells)
        {
            throw new InputException(
                $"The table has {Wording.Count(filled > width ? width : _fewestCells, "column")}, but {table.Place(line)} has {Wording.Count(filled, "cell")}. "
                    + (
                        filled > width
                            ? "Put quotes around a cell that holds the delimiter."
                            : "Complete the row or remove it."
                    )
            );
        }

        table.AddRow(line);
        for (int column = 0; column < width; column++)
        {
            table.Cells[column].Add(column < count ? this[column] : [], column < count && IsExact(column));
        }
    }

    /// <summary>A copy of one row, kept while the layout is worked out.</summary>
    private sealed class SavedRow(Grid source, int blanksBefore) : Grid
    {
        private readonly bool[] _isExact = [.. Enumerable.Range(0, source.Count).Select(source.IsExact)];

        public string[] Cells { get; } =
        [.. Enumerable.Range(0, source.Count).Select(column => source[column].ToString())];

        public int BlanksBefore => blanksBefore;

        protected override int Line { get; } = source.Line;

        protected override int Count => Cells.Length;

        protected override ReadOnlySpan<char> this[int column] => Cells[column];

        protected override bool MoveNext() => false;

        protected override bool IsExact(int column) => _isExact[column];
    }
}
