using System.Globalization;

namespace Emptor.Records;

/// <summary>
/// Encodes one record at a time, from text. Its vectors are summed in a fixed order in double precision, so that a
/// seller's browser and the server come to the same price. Thread-safe.
/// </summary>
internal sealed class RecordEncoder
{
    private readonly Schema _schema;
    private readonly Dictionary<string, int> _cellOf = new(CategoryColumn.Comparer);

    // For each feature, the positions of its categories or options, or null if it has neither.
    private readonly Dictionary<string, int>?[] _positionOf;
    private readonly Dictionary<string, int> _classOf;

    public RecordEncoder(Schema schema)
    {
        _schema = schema;
        Columns = [.. schema.Features.Select(feature => feature.Name), schema.Target.Column];
        foreach (var (index, name) in Columns.Index())
        {
            _cellOf[name.Trim()] = index;
        }

        _positionOf = [.. schema.Features.Select(PositionsIn)];
        _classOf = schema.Target.ClassesByValue();
    }

    /// <summary>The names of a record's cells: the features, then the label.</summary>
    public IReadOnlyList<string> Columns { get; }

    private int LabelCell => _positionOf.Length;

    private bool IsRegression => _schema.Target.Task == TaskKind.Regression;

    public CellKind KindOf(int cell) => FeatureAt(cell)?.Kind ?? (IsRegression ? CellKind.Number : CellKind.Category);

    /// <summary>
    /// The standard spelling of a cell that has already been checked. A category that the schema lacks stays as it is.
    /// </summary>
    public string CanonicalText(int cell, string text)
    {
        switch (FeatureAt(cell))
        {
            case NumberFeature number:
                return NumericColumn.Write(ReadValue(number, text), number.Kind);
            case ChoicesFeature choices:
                return ChoicesColumn.Join(
                    ReadChoices(cell, choices, text).Select(position => choices.Options[position])
                );
            case TextFeature:
                return text;
            case CategoryFeature category:
                return _positionOf[cell]!.TryGetValue(text, out int position) ? category.Categories[position] : text;
            default:
                return CanonicalLabel(text);
        }
    }

    /// <summary>Whether a text is one of a cell's categories or classes.</summary>
    public bool Knows(int cell, string text)
    {
        var known = cell < LabelCell ? _positionOf[cell] : _classOf;
        return known is not null && known.ContainsKey(text);
    }

    /// <summary>The cell that a column fills, or null if the schema has no use for it.</summary>
    public int? CellOf(string column) => _cellOf.TryGetValue(column.Trim(), out int cell) ? cell : null;

    /// <summary>
    /// A record's values in the order of <see cref="Columns"/>, trimmed, with null for a missing one.
    /// </summary>
    public string?[] Cells(IEnumerable<KeyValuePair<string, string?>> record, bool needsLabel = true)
    {
        var cells = new string?[Columns.Count];
        var isGiven = new bool[Columns.Count];
        foreach (var (name, text) in record)
        {
            if (CellOf(name) is not { } cell)
            {
                continue;
            }

            if (isGiven[cell])
            {
                throw new InputException($"The record gives {Phrase.Quote(name)} twice.", Columns[cell]);
            }

            cells[cell] = string.IsNullOrWhiteSpace(text) ? null : text.Trim();
            isGiven[cell] = true;
        }

        int requiredCells = needsLabel ? Columns.Count : Columns.Count - 1;
        int absent = Array.IndexOf(isGiven, false, 0, requiredCells);
        if (absent >= 0)
        {
            throw AbsentColumn(absent);
        }

        return cells;
    }

    /// <exception cref="InputException">A cell does not fit. Its column is the exception's setting.</exception>
    public Example Encode(string?[] cells) => new(Features(cells), ReadLabel(cells[^1]));

    public FeatureVector Features(string?[] cells)
    {
        var row = new SparseRow();
        for (int cell = 0; cell < _positionOf.Length; cell++)
        {
            AddCell(row, cell, cells[cell]);
        }

        return FeatureVector.Portable(_schema.Dimension, [.. row.Indices], [.. row.Values]) with
        {
            Texts = row.Texts,
        };
    }

    private static Dictionary<string, int>? PositionsIn(Feature feature)
    {
        var names = (feature as CategoryFeature)?.Categories ?? (feature as ChoicesFeature)?.Options;
        return names?.Index().ToDictionary(entry => entry.Item, entry => entry.Index, CategoryColumn.Comparer);
    }

    private static double ReadValue(NumberFeature feature, string text) =>
        feature.Kind switch
        {
            CellKind.Date => ReadDate(feature.Name, text),
            CellKind.Time => ReadTime(feature.Name, text),
            _ => ReadNumber(feature.Name, text),
        };

    private static double ReadTime(string column, string text) =>
        TimesOfDay.Parse(text)
        ?? throw new InputException(
            $"{Phrase.Quote(column)} must be a time such as 07:30 or 19:05:30, not {Phrase.Quote(text)}.",
            column
        );

    private static double ReadDate(string column, string text) =>
        Dates.Parse(text)
        ?? throw new InputException(
            $"{Phrase.Quote(column)} must be a date such as 2024-01-31, not {Phrase.Quote(text)}.",
            column
        );

    private static double ReadNumber(string column, string text) =>
        ParseFinite(text)
        ?? throw new InputException($"{Phrase.Quote(column)} must be a number, not {Phrase.Quote(text)}.", column);

    private static double? ParseFinite(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>The feature that reads a cell, or null for the label's cell.</summary>
    private Feature? FeatureAt(int cell) => _schema.Features.ElementAtOrDefault(cell);

    private void AddCell(SparseRow row, int cell, string? text)
    {
        switch (_schema.Features[cell])
        {
            case TextFeature freeText:
                row.Add(freeText, text);
                break;
            case var feature when text is null:
                row.Add(feature, feature.EncodeMissing());
                break;
            case NumberFeature number:
                row.Add(number, number.Encode(ReadValue(number, text)));
                break;
            case ChoicesFeature choices:
                row.Add(choices, ReadChoices(cell, choices, text));
                break;
            case var category:
                row.Add(category, CategoryFeature.Encode(text, _positionOf[cell]!));
                break;
        }
    }

    /// <summary>The positions of the chosen options, in rising order.</summary>
    private int[] ReadChoices(int cell, ChoicesFeature feature, string text)
    {
        return [.. ChoicesColumn.Split(text).DefaultIfEmpty(text).Select(PositionOf).Distinct().Order()];

        // Ignoring it would turn a list with the wrong separator into no choice at all.
        int PositionOf(string option) =>
            _positionOf[cell]!.TryGetValue(option, out int position)
                ? position
                : throw new InputException(
                    $"{Phrase.Quote(option)} is not an option of {Phrase.Quote(feature.Name)}. "
                        + $"Give any of {Phrase.List(feature.Options)}, with semicolons between them.",
                    feature.Name
                );
    }

    private InputException AbsentColumn(int cell)
    {
        string remedy =
            cell == LabelCell ? "It is the label, which a record needs." : "Give it, as null if the value is unknown.";
        return new InputException($"The record has no column {Phrase.Quote(Columns[cell])}. {remedy}", Columns[cell]);
    }

    private string CanonicalLabel(string text)
    {
        if (IsRegression)
        {
            return Phrase.Number(ReadLabel(text));
        }

        // A checked label that matches no value is a numbered class in another spelling.
        string? match = _classOf.Keys.FirstOrDefault(value => CategoryColumn.Comparer.Equals(value, text));
        return match ?? Phrase.Number(ReadNumber(_schema.Target.Column, text));
    }

    private double ReadLabel(string? text)
    {
        string column = _schema.Target.Column;
        if (text is null)
        {
            throw new InputException($"The label {Phrase.Quote(column)} is missing, and a record needs it.", column);
        }

        if (!IsRegression)
        {
            return ReadClass(column, text);
        }

        double label = ReadNumber(column, text);
        if (Math.Abs(label) > Limits.Label)
        {
            throw new InputException(
                $"The label {Phrase.Quote(column)} is {Phrase.Quote(text)}, and the limit is 1e15.",
                column
            );
        }

        return label;
    }

    private int ReadClass(string column, string text)
    {
        if (_classOf.TryGetValue(text, out int index))
        {
            return index;
        }

        // A numbered class may be spelled in more than one way, such as 1 and 1.0.
        if (ParseFinite(text) is { } number && _classOf.TryGetValue(Phrase.Number(number), out index))
        {
            return index;
        }

        throw new InputException(
            $"{Phrase.Quote(text)} is not a value of the label {Phrase.Quote(column)}. "
                + $"Its values are {Phrase.List(_classOf.Keys)}.",
            column
        );
    }
}
