using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>Where a table starts among a file's first rows, and whether it starts with the columns' names.</summary>
/// <param name="TitleRows">The number of rows above the table.</param>
/// <param name="HasHeader">Whether the table's first row names the columns.</param>
internal sealed record TableLayout(int TitleRows, bool HasHeader)
{
    public const int SampleRows = 100;

    public static TableLayout Detect(IReadOnlyList<string[]> sample, bool? header, bool mayHaveTitle)
    {
        int usualWidth = UsualWidth(sample);
        int titles = sample.SkipLast(1).TakeWhile(row => mayHaveTitle && IsTitle(row, usualWidth)).Count();
        return new TableLayout(titles, header ?? NamesColumns(sample[titles], [.. sample.Skip(titles + 1)]));
    }

    private static int FilledWidth(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    /// <summary>The commonest width, or the widest of the commonest.</summary>
    private static int UsualWidth(IReadOnlyList<string[]> sample)
    {
        var rows = new int[sample.Max(FilledWidth) + 1];
        foreach (string[] row in sample)
        {
            rows[FilledWidth(row)]++;
        }

        return Array.LastIndexOf(rows, rows.Max());
    }

    private static bool IsTitle(string[] row, int width) =>
        row[0].Length > 0
        && !CellText.IsNumber(row[0])
        && (
            (FilledWidth(row) == 1 && width > 1)
            || (row.Length * 2 <= width)
            || (row[0][0] == '#' && row.Length != width)
        );

    /// <summary>A header is unlike the rows below it: words above numbers, or words that never come again.</summary>
    private static bool NamesColumns(string[] first, string[][] rest)
    {
        var columns = first
            .Select(
                (cell, i) =>
                    new Stack(cell, rest.Select(row => row.ElementAtOrDefault(i) ?? "").Where(IsFilled).ToList())
            )
            .Where(column => IsFilled(column.Top) && column.Below.Count > 0)
            .ToList();
        var (numeric, text) = (
            columns.FindAll(column => column.HoldsValues),
            columns.FindAll(column => !column.HoldsValues)
        );
        if (numeric.Any(column => !IsValue(column.Top)))
        {
            return true;
        }

        int recurring = text.Count(column => column.Below.Contains(column.Top, CategoryColumn.Comparer));
        return numeric.Count == 0
            ? recurring * 2 <= text.Count
            : recurring == 0 && CountsUp([.. numeric.Select(column => column.Top)]);
    }

    private static bool IsValue(string cell) => CellText.IsNumber(cell) || DateText.IsDate(cell);

    private static bool IsFilled(string cell) => !CellText.IsMissing(cell);

    /// <summary>Columns may be named by numbers, such as 0, 1, 2 or a run of years.</summary>
    private static bool CountsUp(string[] cells) =>
        cells.Length > 2
        && CellText.Number(cells[0], '.') is { } first
        && double.IsInteger(first)
        && cells.Index().All(cell => cell.Item == Wording.Number(first + cell.Index));

    /// <summary>A cell of the first row, and the filled ones below it.</summary>
    private sealed record Stack(string Top, List<string> Below)
    {
        public bool HoldsValues { get; } = Below.Count(IsValue) * 2 > Below.Count;
    }
}
