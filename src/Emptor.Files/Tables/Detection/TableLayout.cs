using System.Globalization;

namespace Emptor.Files.Tables;

/// <summary>Where a table starts among a file's first rows, and whether it starts with the columns' names.</summary>
/// <param name="TitleRows">The number of rows above the table.</param>
/// <param name="HasHeader">Whether the table's first row names the columns.</param>
internal sealed record TableLayout(int TitleRows, bool HasHeader)
{
    public const int SampleRows = 100;

    /// <summary>Fewer rows than this with a cell too many are likelier to have a stray delimiter.</summary>
    private const int FewestNamedRows = 5;

    /// <param name="sample">The first rows.</param>
    /// <param name="header">Whether there is a header, if the user said.</param>
    /// <param name="mayHaveTitle">False if the user said how many rows to skip.</param>
    /// <param name="isMarkedAsText">Whether the cell in a row and a column is in quotes, or is stored as text.</param>
    public static TableLayout Detect(
        IReadOnlyList<string[]> sample,
        bool? header,
        bool mayHaveTitle,
        Func<int, int, bool> isMarkedAsText
    )
    {
        int usualWidth = UsualWidth(sample);

        // The last row is never a title, so that a table remains.
        int titles = mayHaveTitle ? sample.SkipLast(1).TakeWhile(row => IsTitle(row, usualWidth)).Count() : 0;
        bool hasHeader = header
            ?? (
                Enumerable.Range(0, sample[titles].Length).Any(HasNumberAsText)
                || NamesColumns(sample[titles], [.. sample.Skip(titles + 1)])
            );
        return new TableLayout(titles, hasHeader);

        // A program that quotes its texts writes the heading "2028" above the number 2709.9.
        bool HasNumberAsText(int column)
        {
            if (!CellText.IsAllDigits(sample[titles][column]))
            {
                return false;
            }

            int[] rows =
            [
                .. Enumerable.Range(titles, sample.Count - titles).Where(row => HasNumber(sample[row], column)),
            ];
            return rows.Length > 1
                && rows.All(row => isMarkedAsText(row, column) == (row == titles))
                && rows[0] == titles;
        }
    }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public static int FilledWidth(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    public static bool IsValue(string cell) =>
        CellText.IsNumber(cell) || DateText.IsDate(cell) || TimeText.IsTime(cell);

    public static bool IsFilled(string cell) => !CellText.IsMissing(cell) && !CellText.ProgramsMarks.Contains(cell);

    /// <summary>Whether most of some cells are numbers, dates or times.</summary>
    public static bool HoldValues(List<string> cells) => cells.Count(IsValue) * 2 > cells.Count;

    /// <summary>
    /// Whether the header lacks a name for the first column, whose cells name the rows, as R writes it.
    /// </summary>
    public static bool HasRowNames(string[] header, string[][] rows)
    {
        bool areOneLonger = rows.All(row => row.Length == header.Length + 1) && rows.Any(row => row[^1].Length > 0);
        bool allDiffer = rows.DistinctBy(row => row[0]).Count() == rows.Length;
        bool areMeasurements =
            rows.All(row => CellText.IsNumber(row[0])) && !rows.All(row => CellText.IsAllDigits(row[0]));
        return areOneLonger && allDiffer && !areMeasurements && (rows.Length >= FewestNamedRows || rows[0][0] == "1");
    }

    private static bool HasNumber(string[] row, int column) =>
        column < row.Length && double.TryParse(row[column], CultureInfo.InvariantCulture, out _);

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

    private static bool IsTitle(string[] row, int tableWidth)
    {
        if (row[0].Length == 0 || CellText.IsNumber(row[0]))
        {
            return false;
        }

        bool isLoneCell = FilledWidth(row) == 1 && tableWidth > 1;
        bool isNarrow = row.Length * 2 <= tableWidth;
        bool isComment = row[0].StartsWith('#') && row.Length != tableWidth;
        return isLoneCell || isNarrow || isComment;
    }

    /// <summary>A header is unlike the rows below it: words above numbers, or words that never come again.</summary>
    private static bool NamesColumns(string[] first, string[][] rest)
    {
        var columns = FilledColumns(first, rest);
        var numeric = columns.FindAll(column => column.HoldsValues);
        if (numeric.Exists(column => !IsValue(column.Top)))
        {
            return true;
        }

        var text = columns.FindAll(column => !column.HoldsValues);
        int recurring = text.Count(column => column.Below.Contains(column.Top, CategoryColumn.Comparer));
        if (text is [{ StartsLikeTheRest: true }] && first.Length == 1)
        {
            return false;
        }

        if (numeric.Count == 0)
        {
            // A sentence above sentences never comes again either.
            int sentences = text.Count(column => column.StartsWithSentence);
            return recurring * 2 <= text.Count - (recurring > 0 ? sentences : 0);
        }

        return recurring == 0 && (CountsUp([.. numeric.Select(column => column.Top)]) || AreYears(numeric));
    }

    /// <summary>The columns that have a value in the first row, and one below it.</summary>
    private static List<SampleColumn> FilledColumns(string[] first, string[][] rest)
    {
        List<SampleColumn> columns = [];
        foreach (var (index, top) in first.Index())
        {
            var below = rest.Select(row => row.ElementAtOrDefault(index) ?? "").Where(IsFilled).ToList();
            if (IsFilled(top) && below.Count > 0)
            {
                columns.Add(new SampleColumn(top, below));
            }
        }

        return columns;
    }

    /// <summary>Columns may be named by numbers, such as 0, 1, 2 or a run of years.</summary>
    private static bool CountsUp(string[] cells) =>
        cells.Length > 2
        && CellText.Number(cells[0], '.') is { } first
        && double.IsInteger(first)
        && cells.Index().All(cell => cell.Item == Phrase.Number(first + cell.Index));

    /// <summary>Whether several columns have years that rise from left to right, and none has a year below.</summary>
    private static bool AreYears(List<SampleColumn> columns) =>
        columns.Count > 1
        && columns.TrueForAll(column => IsYear(column.Top) && !column.Below.Exists(IsYear))
        && columns.Zip(columns.Skip(1)).All(pair => string.CompareOrdinal(pair.First.Top, pair.Second.Top) < 0);

    private static bool IsYear(string cell) =>
        cell is ['1', '9', _, _] or ['2', '0', _, _] && CellText.IsAllDigits(cell);

    /// <summary>A cell of the first row, and the filled ones below it.</summary>
    private sealed record SampleColumn(string Top, List<string> Below)
    {
        public bool HoldsValues { get; } = HoldValues(Below);

        public bool StartsWithSentence =>
            Top.Count(char.IsWhiteSpace) >= 2 && Below.Distinct().Count() * 2 > Below.Count;

        /// <summary>A heading of several words is a question, or else shorter than the sentences below it.</summary>
        public bool StartsLikeTheRest
        {
            get
            {
                const int FewestSpaces = 3;
                int spaces = Top.Count(char.IsWhiteSpace);
                int noLonger = Below.Count(cell => cell.Count(char.IsWhiteSpace) <= spaces);
                bool asksAlone = Top[^1] is '?' or ':' && Below.Count(cell => cell[^1] == Top[^1]) * 10 < Below.Count;
                bool endsAlike =
                    Below.Count(cell => char.IsPunctuation(cell[^1]) == char.IsPunctuation(Top[^1])) * 10
                    >= Below.Count;
                return StartsWithSentence && spaces >= FewestSpaces && noLonger > 0 && endsAlike && !asksAlone;
            }
        }
    }
}
