using System.Runtime.InteropServices;

namespace Emptor.Files.Tables;

/// <summary>A column of text cells, which works out for itself whether it holds numbers, dates or times.</summary>
/// <remarks>Where its two readings differ and nothing settles it, the column is refused.</remarks>
internal sealed class TextColumn : SourceColumn
{
    private readonly CellStore _cells;
    private readonly Func<int, string> _locate;
    private readonly ReadOptions _options;
    private readonly CellReadings _readings;
    private readonly TruthColumn? _truths;

    /// <param name="name">The column's name.</param>
    /// <param name="locate">Says where in the file a row stands.</param>
    /// <param name="options">The user's overrides.</param>
    /// <param name="declared">What the file says of it.</param>
    /// <param name="mayBeTimes">False to read a spreadsheet's times as the dates that it stores them as.</param>
    public TextColumn(
        string name,
        CellStore cells,
        Func<int, string> locate,
        ReadOptions options,
        ColumnDeclaration? declared = null,
        bool mayBeTimes = true
    )
        : base(name)
    {
        (_cells, _locate, _options) = (cells, locate, options);
        Declared = declared ?? ColumnDeclaration.None;
        Order = Declared.Categories is { } listed ? CategoryOrder.OfList(listed) : null;
        _readings = new CellReadings(cells, options, Declared.Categories);

        var filled = Filled;
        var counts = _readings.CountValues();
        if (!counts.MostAreValues && TimeOrDateKind(filled, mayBeTimes) is { } kind)
        {
            _readings.ParseTimesOrDates(kind);
            counts = _readings.CountValues();
            Kind = counts.AreValues ? kind : CellKind.Number;
        }

        _truths = TruthColumn.Of(filled);
        LooksNumeric = counts.AreValues && _truths is null;
        var typing = new ColumnTyping(this, filled);
        Type = typing.Infer([.. _readings.American.Where((_, i) => !_readings.IsMissing[i])]);
        IsPersonal = typing.IsPersonal;

        bool showsReading = LooksNumeric && counts.EuropeanLead != 0;
        LooksEuropean = showsReading ? counts.EuropeanLead > 0 : null;
    }

    public override bool LooksNumeric { get; }

    public override CellKind Kind { get; }

    public override bool HasBlanksOrMarks => _cells.Texts.Count > 1;

    public CellStore Cells => _cells;

    /// <summary>The cells that are not missing.</summary>
    public DistinctCells Filled => new([.. _readings.FilledIndices.Select(i => (_cells.Texts[i], _cells.Counts[i]))]);

    /// <summary>The value of each distinct cell that has one, and its number of rows.</summary>
    public IEnumerable<(double Value, int Rows)> DistinctNumbers =>
        _readings.FilledIndices.Where(i => !double.IsNaN(Values[i])).Select(i => (Values[i], _cells.Counts[i]));

    public override int Missing =>
        _readings
            .Indices.Where(i => IsLiteral ? _cells.Texts[i].Length == 0 : _readings.IsMissing[i])
            .Sum(i => _cells.Counts[i]);

    public override IEnumerable<string> MissingMarks =>
        _cells.Texts.Where((text, i) => _readings.IsMissing[i] && !IsLiteral && text.Length > 0);

    /// <summary>Whether its own cells point to the European reading, if they point to one.</summary>
    public bool? LooksEuropean { get; }

    /// <summary>The reading to use, or null if nothing settles it.</summary>
    public bool? IsEuropean { get; private set; }

    public bool ReadingsDiffer => LooksNumeric && !_readings.American.AsSpan().SequenceEqual(_readings.European);

    /// <summary>The cells that are no numbers.</summary>
    public IEnumerable<string> Words =>
        _readings.FilledIndices.Where(i => double.IsNaN(Values[i])).Select(i => _cells.Texts[i]);

    public bool HasCommas => _cells.Texts.Exists(text => text.Contains(','));

    public bool HasShortYears => _cells.Texts.Exists(DateText.HasShortYear);

    public override InputException? NumberFault => FirstCellWithoutValue() ?? FirstAmbiguousCell();

    public override (string, string)? MergedSpellings
    {
        get
        {
            var filled = _cells.Texts.Where((_, i) => !_readings.IsMissing[i]);
            var spellings = filled.GroupBy(
                text => IsLiteral ? text : _truths?.Spell(text) ?? text,
                CategoryColumn.Comparer
            );
            var merged = spellings.FirstOrDefault(group => group.Count() > 1);
            return merged is null
                ? null
                : (merged.First(), merged.MinBy(text => CategoryColumn.Comparer.Equals(text, merged.First())) ?? "");
        }
    }

    private double[] Values => IsEuropean == true ? _readings.European : _readings.American;

    /// <param name="isEuropean">The reading to use, or null if nothing settles it.</param>
    public void Settle(bool? isEuropean)
    {
        IsEuropean = isEuropean;
        if (isEuropean is not null && Kind == CellKind.Number)
        {
            _readings.MarkMissingNumbers(i => Values[i]);
        }
    }

    public override string Text(int row) => _cells.Texts[_cells.Rows[row]];

    public override IEnumerable<string> DistinctTexts(int rows) => _cells.Texts;

    public override bool IsMissing(int row) => _readings.IsMissing[_cells.Rows[row]];

    public override double? Number(int row)
    {
        int text = _cells.Rows[row];
        if (IsEuropean is null && !_readings.European[text].Equals(_readings.American[text]))
        {
            throw Ambiguous(row);
        }

        return double.IsNaN(Values[text]) ? null : Values[text];
    }

    public override NumericColumn AsNumbers()
    {
        if (_truths is null && NumberFault is { } fault)
        {
            throw fault;
        }

        double[] values = _truths is null ? Values : [.. _cells.Texts.Select(TruthAsNumber)];
        var numbers = new double[_cells.Rows.Count];
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = values[_cells.Rows[row]];
        }

        return new NumberColumn(Name, numbers)
        {
            Kind = Kind,
            AreCounts = Kind == CellKind.Number && CountLabel.AreCounts(Name, DistinctNumbers),
        };

        double TruthAsNumber(string text, int i) =>
            _readings.IsMissing[i] ? double.NaN : Convert.ToInt32(Spellings.TruthOf(text) == true);
    }

    public override CategoryColumn AsCategories(IReadOnlyList<string>? known = null)
    {
        // A model's own spellings decide which truth values are one.
        var truths = known is null && !IsLiteral ? _truths : null;
        return ToCategories(Spell).InOrder(Order);

        string? Spell(string text, int i)
        {
            if (!_readings.IsMissing[i])
            {
                return truths?.Spell(text) ?? text;
            }

            bool isKept = IsLiteral || known?.Contains(text, CategoryColumn.Comparer) == true;
            return isKept ? text : null;
        }
    }

    public override ChoicesColumn AsChoices(bool hasKnownOptions = false)
    {
        bool isSplitLater = hasKnownOptions || Declared.IsTickBox;
        var split = isSplitLater
            ? text => ChoiceDetection.Split(text, ChoicesColumn.Separator)
            : ChoiceDetection.Splitter(Filled);
        return new ChoicesColumn(
            ToCategories((text, i) => _readings.IsMissing[i] ? null : ChoicesColumn.Join(split(text)))
        );
    }

    public override FreeTextColumn AsText() =>
        new(Name, [.. _cells.Rows.Select(i => _cells.Texts[i].Length == 0 ? null : _cells.Texts[i])]);

    public override SourceColumn? ReadAs(CellKind kind)
    {
        if ((Kind, kind) != (CellKind.Time, CellKind.Date))
        {
            return base.ReadAs(kind);
        }

        var asDates = new TextColumn(Name, _cells, _locate, _options, Declared, mayBeTimes: false);
        return asDates.Kind == kind ? asDates : null;
    }

    private CategoryColumn ToCategories(Func<string, int, string?> spell) =>
        CategoryColumn.From(Name, [.. _cells.Texts.Select(spell)], CollectionsMarshal.AsSpan(_cells.Rows));

    /// <summary>Whether cells that are mostly no numbers should be tried as times or as dates.</summary>
    private CellKind? TimeOrDateKind(DistinctCells filled, bool mayBeTimes)
    {
        // A cell such as 37:20 or 2012-13 shows that the others are durations or seasons.
        var first = filled.Texts.Take(ColumnTyping.ManyValues).ToList();
        if (mayBeTimes && first.Exists(TimeText.IsTime))
        {
            bool areTimes = filled.Texts.All(text => TimeText.IsTime(text) || !text.Contains(':'));
            if (areTimes)
            {
                return CellKind.Time;
            }
        }

        bool areDates =
            first.Exists(text => DateText.IsDate(text, _options.Dates))
            && filled.Texts.All(text => !DateText.LooksLikeMonth(text) || DateText.IsDate(text))
            && !filled.Texts.All(DateText.CouldBeSeason);
        return areDates ? CellKind.Date : null;
    }

    private InputException? FirstCellWithoutValue()
    {
        double[] values = Values;
        for (int i = 0; i < values.Length; i++)
        {
            if (!_readings.IsMissing[i] && double.IsNaN(values[i]))
            {
                string expected = InWords(Kind);
                return new InputException(
                    $"Column {Phrase.Quote(Name)} should hold {expected}, but {Show(_cells.Rows.IndexOf(i))}. "
                        + "Correct the cell, or name that text as missing. "
                        + "In training, the column can also be categorical.",
                    nameof(ReadOptions.Missing)
                );
            }
        }

        return null;
    }

    private InputException? FirstAmbiguousCell()
    {
        if (IsEuropean is not null)
        {
            return null;
        }

        int agreeing = _readings
            .American.AsSpan()
            .CommonPrefixLength(_readings.European, EqualityComparer<double>.Default);
        return agreeing < _readings.American.Length ? Ambiguous(_cells.Rows.IndexOf(agreeing)) : null;
    }

    private InputException Ambiguous(int row)
    {
        string cell = $"In column {Phrase.Quote(Name)}, {Show(row)}";
        if (Kind == CellKind.Date)
        {
            return new InputException(
                $"{cell}, where the day or the month could come first. Say which does.",
                nameof(ReadOptions.Dates)
            );
        }

        return new InputException(
            $"{cell}, where the mark could separate decimals or thousands. Say which the decimal mark is.",
            nameof(ReadOptions.Decimal)
        );
    }

    private string Show(int row) => $"{_locate(row)} has {Phrase.Quote(Text(row))}";
}
