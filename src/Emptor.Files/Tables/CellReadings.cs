namespace Emptor.Files.Tables;

/// <summary>What each distinct text of a column stands for: nothing, or a value under either of two readings.</summary>
/// <remarks>
/// The American reading has a decimal point, or the month first. The European has a decimal comma, or the day first.
/// </remarks>
internal sealed class CellReadings
{
    private readonly CellStore _cells;
    private readonly ReadOptions _options;

    /// <summary>Reads the texts as numbers.</summary>
    /// <param name="cells">The column's cells.</param>
    /// <param name="options">The user's overrides.</param>
    /// <param name="declared">The categories that the file declares, which are no marks for missing.</param>
    public CellReadings(CellStore cells, ReadOptions options, IReadOnlyList<string>? declared)
    {
        (_cells, _options) = (cells, options);
        IsMissing = new bool[cells.Texts.Count];
        American = new double[cells.Texts.Count];
        European = new double[cells.Texts.Count];

        MarkMissingTexts(declared);
        ParseNumbers();
        MarkMissingNumbers(i => double.IsNaN(American[i]) ? European[i] : OnlyReading(i));
    }

    public bool[] IsMissing { get; }

    /// <summary>Each text's value, or NaN.</summary>
    public double[] American { get; }

    /// <inheritdoc cref="American" />
    public double[] European { get; }

    public IEnumerable<int> Indices => Enumerable.Range(0, IsMissing.Length);

    public IEnumerable<int> FilledIndices => Indices.Where(i => !IsMissing[i]);

    /// <summary>A user's code such as −999 is missing however it is spelt.</summary>
    public void MarkMissingNumbers(Func<int, double> valueOf)
    {
        var codes = _options.Missing.Select(mark => CellText.Number(mark, '.')).OfType<double>().ToList();
        foreach (int i in codes.Count > 0 ? Indices.Where(i => codes.Contains(valueOf(i))) : [])
        {
            (IsMissing[i], American[i], European[i]) = (true, double.NaN, double.NaN);
        }
    }

    public void ParseTimesOrDates(CellKind kind)
    {
        foreach (int i in FilledIndices)
        {
            double hours = kind == CellKind.Time ? TimeText.Hours(_cells.Texts[i]) : double.NaN;
            (American[i], European[i]) =
                kind == CellKind.Time ? (hours, hours) : DateText.Days(_cells.Texts[i], _options.Dates);
        }
    }

    public ValueCounts CountValues()
    {
        var counts = new ValueCounts();
        for (int i = 0; i < IsMissing.Length; i++)
        {
            if (!IsMissing[i])
            {
                counts.Add(_cells.Counts[i], !double.IsNaN(American[i]), !double.IsNaN(European[i]));
            }
        }

        return counts;
    }

    private void MarkMissingTexts(IReadOnlyList<string>? declared)
    {
        bool hasPunctuation = _cells.Texts.Exists(text => text is "," or ":" or "!");
        foreach (var (i, text) in _cells.Texts.Index())
        {
            bool isUsersMark = _options.Missing.Count > 0 && _options.Missing.Contains(text, CategoryColumn.Comparer);
            bool isProgramsMark = !hasPunctuation && CellText.ProgramsMarks.Contains(text);
            bool isDeclared = text.Length > 0 && declared?.Contains(text) == true;
            IsMissing[i] = isUsersMark || (!isDeclared && (isProgramsMark || CellText.IsMissing(text)));
        }
    }

    /// <summary>A text's value if the two readings do not contradict each other, else NaN.</summary>
    private double OnlyReading(int text) =>
        double.IsNaN(European[text]) || European[text] == American[text] ? American[text] : double.NaN;

    private void ParseNumbers()
    {
        foreach (var (i, text) in _cells.Texts.Index())
        {
            American[i] = IsMissing[i] ? double.NaN : CellText.Number(text, '.') ?? double.NaN;
            bool hasOneReading = IsMissing[i] || _cells.IsExact(i) || !text.AsSpan().ContainsAny('.', ',');
            European[i] = hasOneReading ? American[i] : CellText.Number(text, ',') ?? double.NaN;
        }
    }
}
