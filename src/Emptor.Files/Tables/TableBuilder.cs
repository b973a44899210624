using Emptor.Files.Input;
using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>Collects the cells of a file in any format, and then works out what its columns hold. So all formats read alike.</summary>
/// <param name="name">The file, as it appears in messages.</param>
/// <param name="unit">What its rows are counted in, such as "line".</param>
/// <param name="format">Its format.</param>
internal sealed class TableBuilder(string name, string unit, InputFormat format)
{
    private readonly List<int> _places = [];

    public List<string> Names { get; } = [];

    public List<CellStore> Cells { get; } = [];

    public List<Notice> Notices { get; } = [];

    public List<Decision> Decisions { get; } = [Decision.Of(nameof(ReadOptions.InputFormat), format)];

    public int RowCount => _places.Count;

    public string Place(int number) => $"{unit} {Wording.Count(number)} of {name}";

    public string Locate(int row) => Place(_places[row]);

    /// <summary>Adds a column, whose name may be empty.</summary>
    public CellStore AddColumn(string heading)
    {
        FileLimits.CheckColumns(name, Cells.Count + 1);
        FileLimits.CheckSize(name, RowCount, RowCount * (Cells.Count + 1L));
        Names.Add(heading.Trim());
        Cells.Add(new CellStore());
        return Cells[^1];
    }

    /// <summary>Counts a row. The caller gives each column its cell.</summary>
    public void AddRow(int place)
    {
        FileLimits.CheckSize(name, RowCount + 1, (RowCount + 1L) * Cells.Count);
        _places.Add(place);
    }

    public void RemoveLastRow()
    {
        _places.RemoveAt(RowCount - 1);
        Cells.ForEach(cells => cells.RemoveLastRow());
    }

    /// <param name="description">The format in words.</param>
    /// <param name="options">The user's overrides.</param>
    /// <param name="commasAreUsual">Whether this kind of file often has decimal commas.</param>
    public SourceTable Build(string description, ReadOptions options, bool commasAreUsual = false)
    {
        if (RowCount == 0 || Cells.Count == 0)
        {
            throw new InputException($"{name} has {(Cells.Count > 0 ? "a header but " : "")}no rows of data.");
        }

        List<TextColumn> columns =
        [
            .. FinalNames().Select((heading, i) => new TextColumn(heading, Cells[i], Locate, options)),
        ];
        SettleDecimalMarks(columns.FindAll(column => !column.IsDate), options.Decimal, commasAreUsual);
        SettleDates(columns.FindAll(column => column.IsDate), options.Dates);
        if (columns.SelectMany(column => column.MissingMarks).Distinct().ToList() is { Count: > 0 } marks)
        {
            Decisions.Add(new Decision(nameof(options.Missing), string.Join(',', marks)));
        }

        // The function holds the places alone, so that the cells can be freed before it is.
        var (places, file, word) = (_places, name, unit);
        return new SourceTable(description, columns, RowCount, row => $"{word} {Wording.Count(places[row])} of {file}")
        {
            Decisions = Decisions,
            Notices = Notices,
        };
    }

    /// <summary>The one reading that the columns point to, if there is one.</summary>
    private static bool? Shown(List<TextColumn> columns) =>
        columns.Exists(column => column.OwnReading == true) is var european
        && european != columns.Exists(column => column.OwnReading == false)
            ? european
            : null;

    private List<string> FinalNames()
    {
        int width = Cells.Count;
        while (width > 1 && Names[width - 1].Length == 0 && Cells[width - 1].Texts is [""])
        {
            width--;
        }

        var names = Names.Take(width).Select((heading, i) => heading.Length > 0 ? heading : $"column{i + 1}").ToList();
        var seen = new HashSet<string>(CategoryColumn.Comparer);
        return names.Find(heading => !seen.Add(heading)) is { } twice
            ? throw new InputException(
                $"Two columns of {name} are named {Wording.Quote(names.First(heading => CategoryColumn.Comparer.Equals(heading, twice)))}. Rename one.",
                nameof(ReadOptions.Header)
            )
            : names;
    }

    /// <summary>A column follows its own cells, else the other columns, else the custom for its kind of file.</summary>
    private void SettleDecimalMarks(List<TextColumn> columns, char? given, bool commasAreUsual)
    {
        bool? shown = Shown(columns);
        bool pointsAreSafe = !commasAreUsual && columns.TrueForAll(column => column.OwnReading is null);
        foreach (var column in columns)
        {
            column.IsEuropean = given is { } mark
                ? mark == ','
                : column.OwnReading ?? shown ?? (pointsAreSafe && !column.HasCommas ? false : null);
        }

        Report(columns, nameof(ReadOptions.Decimal), "point", "comma");
    }

    private void SettleDates(List<TextColumn> columns, DateOrder? given)
    {
        bool? shown = Shown(columns);
        columns.ForEach(column =>
            column.IsEuropean = given is { } order ? order == DateOrder.DayFirst : column.OwnReading ?? shown
        );
        Report(columns, nameof(ReadOptions.Dates), "month-first", "day-first");
        if (given is null && columns.FindAll(column => column.HasShortYears) is { Count: > 0 } clipped)
        {
            Notices.Add(
                new Notice(
                    $"In {Wording.List(clipped.Select(column => column.Name))}, the last two digits of a date are read as its year, from 1930 to 2029.",
                    nameof(ReadOptions.Dates)
                )
            );
        }
    }

    private void Report(List<TextColumn> columns, string setting, string american, string european)
    {
        var readings = columns
            .Where(column => column.ReadingsDiffer)
            .Select(column =>
                column.IsEuropean switch
                {
                    true => european,
                    false => american,
                    null => "unclear",
                }
            );
        if (string.Join(" and ", readings.Distinct()) is { Length: > 0 } value)
        {
            Decisions.Add(new Decision(setting, value));
        }
    }
}
