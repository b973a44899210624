using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>A column of text cells, which works out for itself whether it holds numbers or dates.</summary>
/// <remarks>
/// Each has two readings: the American, with a decimal point or the month first, and the European, with a decimal comma or
/// the day first. Where they differ and nothing settles it, the column is refused.
/// </remarks>
internal sealed partial class TextColumn : SourceColumn
{
    /// <summary>With fewer values than this, being all different is no sign of an identifier.</summary>
    private const int ManyValues = 20;

    private readonly CellStore _cells;
    private readonly Func<int, string> _locate;
    private readonly bool[] _isMissing;

    // Each distinct text's value under either reading, or NaN.
    private readonly double[] _american,
        _european;

    public TextColumn(string name, CellStore cells, Func<int, string> locate, ReadOptions options)
        : base(name)
    {
        (_cells, _locate) = (cells, locate);
        var texts = cells.Texts;
        (_isMissing, _american, _european) = (new bool[texts.Count], new double[texts.Count], new double[texts.Count]);
        for (int i = 0; i < texts.Count; i++)
        {
            _isMissing[i] =
                CellText.IsMissing(texts[i])
                || (options.Missing.Count > 0 && options.Missing.Contains(texts[i], CategoryColumn.Comparer));
            _american[i] = _isMissing[i] ? double.NaN : CellText.Number(texts[i], '.') ?? double.NaN;
            _european[i] =
                _isMissing[i] || cells.IsExact(i) || !texts[i].AsSpan().ContainsAny('.', ',')
                    ? _american[i]
                    : CellText.Number(texts[i], ',') ?? double.NaN;
        }

        var tally = Count();
        if (tally.Values * 2 <= tally.Filled && StartsWithDates(options.Dates))
        {
            for (int i = 0; i < texts.Count; i++)
            {
                (_american[i], _european[i]) = _isMissing[i]
                    ? (double.NaN, double.NaN)
                    : DateText.Days(texts[i], options.Dates);
            }

            tally = Count();
            IsDate = tally.AreValues;
        }

        LooksNumeric = tally.AreValues;
        OwnReading = !LooksNumeric || tally.EuropeanLead == 0 ? null : tally.EuropeanLead > 0;
        Type =
            tally.Filled == 0 || texts.Count == 1 ? ColumnType.Constant
            : IsDate ? ColumnType.Date
            : tally.Filled >= ManyValues && tally.Distinct == tally.Filled && IsIdentifier() ? ColumnType.Identifier
            : LooksNumeric ? ColumnType.Number
            : tally.Distinct > ManyValues && tally.Distinct * 2 > tally.Filled ? ColumnType.Text
            : ColumnType.Category;
    }

    public override bool LooksNumeric { get; }

    public override bool IsDate { get; }

    public override int Missing =>
        Indices.Where(i => IsLiteral ? _cells.Texts[i].Length == 0 : _isMissing[i]).Sum(i => _cells.Counts[i]);

    public override IEnumerable<string> MissingMarks =>
        _cells.Texts.Where((text, i) => _isMissing[i] && !IsLiteral && text.Length > 0);

    /// <summary>Whether its own cells point to the European reading, if they point to one.</summary>
    public bool? OwnReading { get; }

    /// <summary>The reading to use, or null if nothing settles it.</summary>
    public bool? IsEuropean { get; set; }

    public bool ReadingsDiffer => LooksNumeric && !_american.AsSpan().SequenceEqual(_european);

    public bool HasCommas => _cells.Texts.Exists(text => text.Contains(','));

    public bool HasShortYears => _cells.Texts.Exists(DateText.HasShortYear);

    public override InputException? NumberFault
    {
        get
        {
            double[] values = Values;
            for (int i = 0; i < values.Length; i++)
            {
                if (!_isMissing[i] && double.IsNaN(values[i]))
                {
                    return new InputException(
                        $"Column {Wording.Quote(Name)} should hold {(IsDate ? "dates" : "numbers")}, but {Show(_cells.Rows.IndexOf(i))}. "
                            + "Correct the cell, or name that text as missing. In training, the column can also be categorical.",
                        nameof(ReadOptions.Missing)
                    );
                }
            }

            int same = IsEuropean is null
                ? _american.AsSpan().CommonPrefixLength(_european, EqualityComparer<double>.Default)
                : values.Length;
            return same < values.Length ? Unclear(_cells.Rows.IndexOf(same)) : null;
        }
    }

    public override (string, string)? MergedSpellings =>
        _cells
            .Texts.Where((_, i) => !_isMissing[i])
            .GroupBy(text => text, CategoryColumn.Comparer)
            .FirstOrDefault(group => group.Count() > 1)
            is { } merged
            ? (merged.First(), merged.Last())
            : null;

    public override string? PaddedNumber =>
        IsDate
            ? null
            : _cells.Texts.Find(text => text is ['0', _, _, ..] && !text.AsSpan().ContainsAnyExceptInRange('0', '9'));

    private double[] Values => IsEuropean == true ? _european : _american;

    private IEnumerable<int> Indices => Enumerable.Range(0, _isMissing.Length);

    public static bool NamesAnIdentifier(string name) => IdentifierName().IsMatch(name);

    public override string Text(int row) => _cells.Texts[_cells.Rows[row]];

    public override bool IsMissing(int row) => _isMissing[_cells.Rows[row]];

    public override double? Number(int row) =>
        _cells.Rows[row] is var i && IsEuropean is null && !_european[i].Equals(_american[i]) ? throw Unclear(row)
        : double.IsNaN(Values[i]) ? null
        : Values[i];

    public override NumericColumn AsNumbers()
    {
        double[] values = NumberFault is { } fault ? throw fault : Values,
            numbers = new double[_cells.Rows.Count];
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = values[_cells.Rows[row]];
        }

        return new NumberColumn(Name, numbers) { IsDate = IsDate };
    }

    public override CategoryColumn AsCategories(IReadOnlyList<string>? known = null) =>
        CategoryColumn.From(
            Name,
            [
                .. _cells.Texts.Select(
                    (text, i) =>
                        _isMissing[i] && !IsLiteral && known?.Contains(text, CategoryColumn.Comparer) != true
                            ? null
                            : text
                ),
            ],
            CollectionsMarshal.AsSpan(_cells.Rows)
        );

    [GeneratedRegex(@"(^|[\W_])(?i:id|key|index|uuid)$|[a-z](Id|ID)$|^Unnamed: 0$|^__index_level_\d+__$")]
    private static partial Regex IdentifierName();

    private string Show(int row) => $"{_locate(row)} has {Wording.Quote(Text(row))}";

    private InputException Unclear(int row) =>
        IsDate
            ? new(
                $"In column {Wording.Quote(Name)}, {Show(row)}, where the day or the month could come first. Say which does.",
                nameof(ReadOptions.Dates)
            )
            : new(
                $"In column {Wording.Quote(Name)}, {Show(row)}, where the mark could separate decimals or thousands. Say which the decimal mark is.",
                nameof(ReadOptions.Decimal)
            );

    private bool StartsWithDates(DateOrder? order) =>
        _cells.Texts.Take(ManyValues).Any(text => DateText.Days(text, order) is not (double.NaN, double.NaN));

    private Tally Count()
    {
        var tally = default(Tally);
        for (int i = 0; i < _isMissing.Length; i++)
        {
            int rows = _isMissing[i] ? 0 : _cells.Counts[i],
                american = double.IsNaN(_american[i]) ? 0 : 1,
                european = double.IsNaN(_european[i]) ? 0 : 1;
            tally = new Tally(
                tally.Filled + rows,
                tally.Distinct + Math.Sign(rows),
                tally.Values + (rows * (american | european)),
                tally.DistinctValues + (american | european),
                tally.EuropeanLead + (rows * (european - american))
            );
        }

        return tally;
    }

    /// <summary>Of a column whose values all differ: whether its name says so, or they number the rows.</summary>
    private bool IsIdentifier()
    {
        double[] values = [.. _american.Where((_, i) => !_isMissing[i])];
        return Array.TrueForAll(values, double.IsInteger)
            ? IdentifierName().IsMatch(Name) || values.Index().All(value => value.Item == values[0] + value.Index)
            : !LooksNumeric && IdentifierName().IsMatch(Name);
    }

    /// <summary>Cells that are not missing, those of them that have a value, and how many more do under the European reading.</summary>
    private readonly record struct Tally(int Filled, int Distinct, int Values, int DistinctValues, int EuropeanLead)
    {
        /// <summary>A few words among numbers are mistakes to report. Many, as in "2, 3, 4, more", make the column categories.</summary>
        public bool AreValues =>
            Values * 2 > Filled && (Filled - Values <= Math.Max(1, Filled / 10) || DistinctValues > ManyValues);
    }
}
