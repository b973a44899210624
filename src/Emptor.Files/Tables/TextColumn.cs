using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>A column of text cells, which works out for itself whether it holds numbers or dates.</summary>
/// <remarks>
/// Each has two readings: the American, with a decimal point or the month first, and the European, with a decimal comma
/// or the day first. Where they differ and nothing settles it, the column is refused.
/// </remarks>
internal sealed partial class TextColumn : SourceColumn
{
    /// <summary>With fewer values than this, being all different is no sign of an identifier.</summary>
    private const int ManyValues = 20;

    private readonly CellStore _cells;
    private readonly Func<int, string> _locate;
    private readonly bool[] _isMissing;

    // Each distinct text's value under either reading, or NaN.
    private readonly double[] _american;
    private readonly double[] _european;

    public TextColumn(string name, CellStore cells, Func<int, string> locate, ReadOptions options)
        : base(name)
    {
        _cells = cells;
        _locate = locate;
        _isMissing = new bool[cells.Texts.Count];
        _american = new double[cells.Texts.Count];
        _european = new double[cells.Texts.Count];

        ParseNumbers(options.Missing);
        var counts = CountValues();
        if (!counts.MostAreValues && StartsWithDates(options.Dates))
        {
            ParseDates(options.Dates);
            counts = CountValues();
            IsDate = counts.AreValues;
        }

        LooksNumeric = counts.AreValues;
        LooksEuropean = LooksNumeric && counts.EuropeanLead != 0 ? counts.EuropeanLead > 0 : null;
        Type = InferType(counts);
    }

    public override bool LooksNumeric { get; }

    public override bool IsDate { get; }

    public override int Missing =>
        Indices.Where(i => IsLiteral ? _cells.Texts[i].Length == 0 : _isMissing[i]).Sum(i => _cells.Counts[i]);

    public override IEnumerable<string> MissingMarks =>
        _cells.Texts.Where((text, i) => _isMissing[i] && !IsLiteral && text.Length > 0);

    /// <summary>Whether its own cells point to the European reading, if they point to one.</summary>
    public bool? LooksEuropean { get; }

    /// <summary>The reading to use, or null if nothing settles it.</summary>
    public bool? IsEuropean { get; set; }

    public bool ReadingsDiffer => LooksNumeric && !_american.AsSpan().SequenceEqual(_european);

    public bool HasCommas => _cells.Texts.Exists(text => text.Contains(','));

    public bool HasShortYears => _cells.Texts.Exists(DateText.HasShortYear);

    public override InputException? NumberFault => FirstCellWithoutValue() ?? FirstAmbiguousCell();

    public override (string, string)? MergedSpellings
    {
        get
        {
            var filled = _cells.Texts.Where((_, i) => !_isMissing[i]);
            var spellings = filled.GroupBy(text => text, CategoryColumn.Comparer);
            var merged = spellings.FirstOrDefault(group => group.Count() > 1);
            return merged is null ? null : (merged.First(), merged.Last());
        }
    }

    public override string? PaddedNumber => IsDate ? null : _cells.Texts.Find(HasLeadingZero);

    private double[] Values => IsEuropean == true ? _european : _american;

    private IEnumerable<int> Indices => Enumerable.Range(0, _isMissing.Length);

    public static bool NamesAnIdentifier(string name) => IdentifierName().IsMatch(name);

    public override string Text(int row) => _cells.Texts[_cells.Rows[row]];

    public override bool IsMissing(int row) => _isMissing[_cells.Rows[row]];

    public override double? Number(int row)
    {
        int text = _cells.Rows[row];
        if (IsEuropean is null && !_european[text].Equals(_american[text]))
        {
            throw Ambiguous(row);
        }

        return double.IsNaN(Values[text]) ? null : Values[text];
    }

    public override NumericColumn AsNumbers()
    {
        if (NumberFault is { } fault)
        {
            throw fault;
        }

        double[] values = Values;
        var numbers = new double[_cells.Rows.Count];
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = values[_cells.Rows[row]];
        }

        return new NumberColumn(Name, numbers) { IsDate = IsDate };
    }

    public override CategoryColumn AsCategories(IReadOnlyList<string>? known = null)
    {
        var categories = _cells.Texts.Select((text, i) => _isMissing[i] && !IsKept(text) ? null : text);
        return CategoryColumn.From(Name, [.. categories], CollectionsMarshal.AsSpan(_cells.Rows));

        bool IsKept(string text) => IsLiteral || known?.Contains(text, CategoryColumn.Comparer) == true;
    }

    [GeneratedRegex(@"(^|[\W_])(?i:id|key|index|uuid)$|[a-z](Id|ID)$|^Unnamed: 0$|^__index_level_\d+__$")]
    private static partial Regex IdentifierName();

    private static bool HasLeadingZero(string text) => text is ['0', _, _, ..] && CellText.IsAllDigits(text);

    private void ParseNumbers(IReadOnlyList<string> moreMissingMarks)
    {
        for (int i = 0; i < _isMissing.Length; i++)
        {
            string text = _cells.Texts[i];
            bool isUsersMark = moreMissingMarks.Count > 0 && moreMissingMarks.Contains(text, CategoryColumn.Comparer);
            _isMissing[i] = isUsersMark || CellText.IsMissing(text);
            if (_isMissing[i])
            {
                _american[i] = double.NaN;
                _european[i] = double.NaN;
                continue;
            }

            _american[i] = CellText.Number(text, '.') ?? double.NaN;
            bool hasOneReading = _cells.IsExact(i) || !text.AsSpan().ContainsAny('.', ',');
            _european[i] = hasOneReading ? _american[i] : CellText.Number(text, ',') ?? double.NaN;
        }
    }

    private bool StartsWithDates(DateOrder? order) =>
        _cells.Texts.Take(ManyValues).Any(text => DateText.IsDate(text, order));

    private void ParseDates(DateOrder? order)
    {
        for (int i = 0; i < _isMissing.Length; i++)
        {
            if (!_isMissing[i])
            {
                (_american[i], _european[i]) = DateText.Days(_cells.Texts[i], order);
            }
        }
    }

    private ValueCounts CountValues()
    {
        var counts = new ValueCounts();
        for (int i = 0; i < _isMissing.Length; i++)
        {
            if (!_isMissing[i])
            {
                counts.Add(_cells.Counts[i], !double.IsNaN(_american[i]), !double.IsNaN(_european[i]));
            }
        }

        return counts;
    }

    private ColumnType InferType(ValueCounts counts)
    {
        if (counts.Filled == 0 || _cells.Texts.Count == 1)
        {
            return ColumnType.Constant;
        }

        if (IsDate)
        {
            return ColumnType.Date;
        }

        bool allDiffer = counts.Filled >= ManyValues && counts.Distinct == counts.Filled;
        if (allDiffer && IsIdentifier())
        {
            return ColumnType.Identifier;
        }

        if (LooksNumeric)
        {
            return ColumnType.Number;
        }

        bool seldomRepeats = counts.Distinct > ManyValues && counts.Distinct * 2 > counts.Filled;
        return seldomRepeats ? ColumnType.Text : ColumnType.Category;
    }

    /// <summary>Of a column whose values all differ: whether its name says so, or they number the rows.</summary>
    private bool IsIdentifier()
    {
        double[] values = [.. _american.Where((_, i) => !_isMissing[i])];
        if (!Array.TrueForAll(values, double.IsInteger))
        {
            return !LooksNumeric && NamesAnIdentifier(Name);
        }

        return NamesAnIdentifier(Name) || values.Index().All(value => value.Item == values[0] + value.Index);
    }

    private InputException? FirstCellWithoutValue()
    {
        double[] values = Values;
        for (int i = 0; i < values.Length; i++)
        {
            if (!_isMissing[i] && double.IsNaN(values[i]))
            {
                string expected = IsDate ? "dates" : "numbers";
                return new InputException(
                    $"Column {Wording.Quote(Name)} should hold {expected}, but {Show(_cells.Rows.IndexOf(i))}. "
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

        int agreeing = _american.AsSpan().CommonPrefixLength(_european, EqualityComparer<double>.Default);
        return agreeing < _american.Length ? Ambiguous(_cells.Rows.IndexOf(agreeing)) : null;
    }

    private InputException Ambiguous(int row)
    {
        string cell = $"In column {Wording.Quote(Name)}, {Show(row)}";
        if (IsDate)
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

    private string Show(int row) => $"{_locate(row)} has {Wording.Quote(Text(row))}";

    /// <summary>How many of the cells that are not missing hold a value: a number or a date.</summary>
    private sealed class ValueCounts
    {
        private int _values;
        private int _distinctValues;

        public int Filled { get; private set; }

        public int Distinct { get; private set; }

        /// <summary>How many more cells hold a value under the European reading than under the American.</summary>
        public int EuropeanLead { get; private set; }

        public bool MostAreValues => _values * 2 > Filled;

        /// <summary>
        /// A few words among numbers are mistakes to report. Many, as in "2, 3, 4, more", make the column categories.
        /// </summary>
        public bool AreValues => MostAreValues && (HasFewWords || _distinctValues > ManyValues);

        private bool HasFewWords => Filled - _values <= Math.Max(1, Filled / 10);

        /// <summary>Counts one distinct text, which so many rows have.</summary>
        public void Add(int rows, bool isAmericanValue, bool isEuropeanValue)
        {
            Filled += rows;
            Distinct++;
            if (isAmericanValue || isEuropeanValue)
            {
                _values += rows;
                _distinctValues++;
            }

            if (isAmericanValue != isEuropeanValue)
            {
                EuropeanLead += isEuropeanValue ? rows : -rows;
            }
        }
    }
}
