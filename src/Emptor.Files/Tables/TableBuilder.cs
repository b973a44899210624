namespace Emptor.Files.Tables;

/// <summary>
/// Collects the cells of a file in any format, and then works out what its columns hold. So all formats read alike.
/// </summary>
/// <param name="name">The file, as it appears in messages.</param>
/// <param name="unit">What its rows are counted in, such as "line".</param>
internal sealed class TableBuilder(string name, string unit)
{
    /// <summary>What Prolific writes in place of the answers of someone who has withdrawn.</summary>
    private const string ConsentRevoked = "CONSENT_REVOKED";

    /// <summary>So many cells take some tens of megabytes.</summary>
    private const int CellsBeforeMeasuring = 2_000_000;

    private readonly Dictionary<string, CellStore> _byName = new(CategoryColumn.Comparer);
    private List<int> _places = [];

    /// <summary>
    /// Counts the whole file's rows and columns, without keeping its cells. A sparse format needs that, since a small
    /// file can stand for more cells than memory holds. It is called once, if the table grows large.
    /// </summary>
    public Func<(long Rows, long Columns)>? Measure { get; set; }

    /// <summary>Whether the format has a way of its own to say that a value is missing.</summary>
    public bool StoresMissing { get; init; }

    /// <summary>The number of cells whose <see cref="FormulaGuard"/> was taken off.</summary>
    public int GuardedCells { get; set; }

    /// <summary>The survey tool whose rows of headings the file has, if any.</summary>
    public string? SurveyTool { get; set; }

    public List<string> Names { get; } = [];

    public List<CellStore> Cells { get; } = [];

    public List<ColumnDeclaration> Declarations { get; } = [];

    public List<Notice> Notices { get; } = [];

    public List<Decision> Decisions { get; } = [];

    public int RowCount => _places.Count;

    public string Place(int number) => $"{unit} {Phrase.Count(number)} of {name}";

    public string Locate(int row) => Place(_places[row]);

    /// <summary>Adds a column, whose name may be empty.</summary>
    public CellStore AddColumn(string heading, ColumnDeclaration? declaration = null)
    {
        CheckRoom(RowCount, Cells.Count + 1);
        Names.Add(heading.Trim());
        Declarations.Add(declaration ?? ColumnDeclaration.None);
        Cells.Add(new CellStore());
        return Cells[^1];
    }

    /// <summary>Counts a row. The caller gives each column its cell.</summary>
    public void AddRow(int place)
    {
        CheckRoom(RowCount + 1, Cells.Count);
        _places.Add(place);
    }

    /// <summary>
    /// Gives the last row its cell in a column, which is added if it is new. That suits a sparse format.
    /// </summary>
    /// <returns>False if the row has that cell already. It is then left as it is.</returns>
    public bool TrySet(string column, string cell, bool isExact = false)
    {
        if (!_byName.TryGetValue(column, out var cells))
        {
            _byName[column] = cells = AddColumn(column);
        }

        if (cells.Rows.Count == RowCount)
        {
            return false;
        }

        cells.FillTo(RowCount - 1);
        cells.Add(cell, isExact);
        return true;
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
        if (Cells.Count == 0)
        {
            throw new InputException($"{name} has no rows of data.");
        }

        if (RowCount == 0)
        {
            throw new InputException($"{name} has a header but no rows of data.");
        }

        Cells.ForEach(cells => cells.FillTo(RowCount));
        DropWithdrawn();
        var locate = Locator(_places, unit, name);
        var columns = FinalNames()
            .Select((heading, i) => new TextColumn(heading, Cells[i], locate, options, DeclarationOf(i)))
            .ToList();
        var conventions = new Conventions(Decisions, Notices);
        conventions.SettleDecimalMarks(
            columns.FindAll(column => column.Kind != CellKind.Date),
            options.Decimal,
            commasAreUsual
        );
        conventions.SettleDates(columns.FindAll(column => column.Kind == CellKind.Date), options.Dates);
        SurveyTools.Mark(columns, SurveyTool);

        var missingMarks = columns.SelectMany(column => column.MissingMarks).Distinct().ToList();
        if (missingMarks.Count > 0)
        {
            Decisions.Add(new Decision(nameof(options.Missing), string.Join(',', missingMarks)));
        }

        return new SourceTable(description, columns, RowCount, locate)
        {
            Decisions = Decisions,
            Notices = Notices,
            TextsReadAsMissing = StoresMissing
                ? [.. missingMarks.Except(options.Missing, CategoryColumn.Comparer)]
                : [],
        };
    }

    /// <summary>It is static, so that keeping the function does not keep the builder's cells in memory.</summary>
    private static Func<int, string> Locator(List<int> places, string unit, string name) =>
        row => $"{unit} {Phrase.Count(places[row])} of {name}";

    private void CheckRoom(long rows, int columns)
    {
        if (Measure is { } measure && (rows * columns > CellsBeforeMeasuring || columns > Limits.Columns))
        {
            Measure = null;
            var whole = measure();
            FileLimits.CheckWholeSize(name, whole.Rows, whole.Columns);
        }

        FileLimits.CheckColumns(name, columns, areAll: false);
        FileLimits.CheckSize(name, rows, rows * columns);
    }

    /// <summary>The columns' names, without the empty columns that a spreadsheet leaves on the right.</summary>
    private List<string> FinalNames()
    {
        int width = Cells.Count;
        while (width > 1 && Names[width - 1].Length == 0 && Cells[width - 1].Texts is [""])
        {
            width--;
        }

        return ColumnNames.MakeDistinct(Names.Take(width), Notices);
    }

    private ColumnDeclaration DeclarationOf(int column)
    {
        bool namesTheRows = column == 0 && Names[0].Length == 0 && Names.Exists(heading => heading.Length > 0);
        return namesTheRows ? Declarations[0] with { NamesTheRows = true } : Declarations[column];
    }

    private void DropWithdrawn()
    {
        var withdrawn = Cells.SelectMany(cells => cells.RowsWith(ConsentRevoked)).ToHashSet();
        if (withdrawn.Count == 0)
        {
            return;
        }

        if (withdrawn.Count == RowCount)
        {
            throw new InputException($"Every row of {name} is marked {ConsentRevoked}, so there is nothing to use.");
        }

        string rows = Phrase.Count(withdrawn.Count, "row");
        Notices.Add(
            new Notice(
                $"Left out {rows} of people who withdrew their consent, marked {ConsentRevoked}. "
                    + $"The first is {Locate(withdrawn.Min())}."
            )
        );
        int[] kept = [.. Enumerable.Range(0, RowCount).Except(withdrawn)];
        _places = [.. kept.Select(row => _places[row])];
        for (int column = 0; column < Cells.Count; column++)
        {
            Cells[column] = Cells[column].Only(kept);
        }
    }
}
