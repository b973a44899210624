using System.Globalization;

namespace Emptor.Records;

/// <summary>What a record gives for a column.</summary>
internal enum CellKind
{
    Number,
    Date,
    Category,
}

/// <summary>
/// Encodes one record at a time, from text. Its vectors are summed in a fixed order in double precision, so that a
/// seller's browser and the server come to the same price. Thread-safe.
/// </summary>
internal sealed class RecordEncoder
{
    private readonly Schema _schema;
    private readonly Dictionary<string, int> _cellOf = new(CategoryColumn.Comparer);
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

        _positionOf = [.. schema.Features.Select(feature => (feature as CategoryFeature)?.Positions())];
        _classOf = schema.Target.ClassesByValue();
    }

    /// <summary>The names of a record's cells: the features, then the label.</summary>
    public IReadOnlyList<string> Columns { get; }

    public CellKind KindOf(int cell) =>
        _schema.Features.ElementAtOrDefault(cell) switch
        {
            NumberFeature number => number.IsDate ? CellKind.Date : CellKind.Number,
            null when _schema.Target.Task == TaskKind.Regression => CellKind.Number,
            _ => CellKind.Category,
        };

    /// <summary>The one spelling of a cell that has been checked. A category that the schema lacks keeps its own.</summary>
    public string CanonicalText(int cell, string text) =>
        _schema.Features.ElementAtOrDefault(cell) switch
        {
            NumberFeature number => number.IsDate
                ? Dates.Write(Number(number, text))
                : Wording.Number(Number(number, text)),
            CategoryFeature known => _positionOf[cell]?.TryGetValue(text, out int found) == true
                ? known.Categories[found]
                : text,
            _ when KindOf(cell) == CellKind.Number => Wording.Number(Label(text)),
            _ => _classOf.Keys.FirstOrDefault(value => CategoryColumn.Comparer.Equals(value, text))
                ?? Wording.Number(Number(Columns[cell], text)),
        };

    /// <summary>Whether a text is one of a cell's categories or classes.</summary>
    public bool Knows(int cell, string text) =>
        (cell < _positionOf.Length ? _positionOf[cell] : _classOf)?.ContainsKey(text) == true;

    /// <summary>The cell that a column fills, or null if the schema has no use for it.</summary>
    public int? CellOf(string column) => _cellOf.TryGetValue(column.Trim(), out int cell) ? cell : null;

    /// <summary>A record's values in the order of <see cref="Columns"/>, trimmed, with null for a missing one.</summary>
    public string?[] Cells(IEnumerable<KeyValuePair<string, string?>> record, bool needsLabel = true)
    {
        var (cells, given) = (new string?[Columns.Count], new bool[Columns.Count]);
        foreach (var (name, text) in record)
        {
            if (CellOf(name) is { } cell)
            {
                cells[cell] = !given[cell]
                    ? string.IsNullOrWhiteSpace(text)
                        ? null
                        : text.Trim()
                    : throw new InputException($"The record gives {Wording.Quote(name)} twice.", Columns[cell]);
                given[cell] = true;
            }
        }

        int absent = Array.IndexOf(given, false, 0, given.Length - (needsLabel ? 0 : 1));
        return absent < 0
            ? cells
            : throw new InputException(
                $"The record has no column {Wording.Quote(Columns[absent])}. "
                    + (
                        absent == Columns.Count - 1
                            ? "It is the label, which a record needs."
                            : "Give it, as null if the value is unknown."
                    ),
                Columns[absent]
            );
    }

    /// <exception cref="InputException">A cell does not fit. Its column is the exception's setting.</exception>
    public Example Encode(string?[] cells) => new(Features(cells), Label(cells[^1]));

    public FeatureVector Features(string?[] cells)
    {
        var (indices, values) = (new int[_positionOf.Length], new float[_positionOf.Length]);
        for (int cell = 0, first = 0; cell < indices.Length; first += _schema.Features[cell++].Width)
        {
            var feature = _schema.Features[cell];
            (int position, values[cell]) =
                cells[cell] is not { } text ? feature.EncodeMissing()
                : feature is NumberFeature number ? number.Encode(Number(number, text))
                : _positionOf[cell]?.TryGetValue(text, out int found) == true ? (found, 1)
                : (0, 0);
            indices[cell] = first + position;
        }

        return FeatureVector.Portable(_schema.Dimension, indices, values);
    }

    private static double Number(NumberFeature feature, string text) =>
        !feature.IsDate
            ? Number(feature.Name, text)
            : Dates.Parse(text)
                ?? throw new InputException(
                    $"{Wording.Quote(feature.Name)} must be a date such as 2024-01-31, not {Wording.Quote(text)}.",
                    feature.Name
                );

    private static double Number(string column, string text) =>
        Parse(text)
        ?? throw new InputException($"{Wording.Quote(column)} must be a number, not {Wording.Quote(text)}.", column);

    private static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    private double Label(string? text)
    {
        string column = _schema.Target.Column;
        if (text is null)
        {
            throw new InputException($"The label {Wording.Quote(column)} is missing, and a record needs it.", column);
        }

        if (_schema.Target.Task == TaskKind.Regression)
        {
            return Number(column, text) is var label and >= -Limits.Label and <= Limits.Label
                ? label
                : throw new InputException(
                    $"The label {Wording.Quote(column)} is {Wording.Quote(text)}, and the limit is 1e15.",
                    column
                );
        }

        // A numbered class may be spelled in more than one way, such as 1 and 1.0.
        return
            _classOf.TryGetValue(text, out int index)
            || (Parse(text) is { } n && _classOf.TryGetValue(Wording.Number(n), out index))
            ? index
            : throw new InputException(
                $"{Wording.Quote(text)} is not a value of the label {Wording.Quote(column)}. Its values are {Wording.List(_classOf.Keys)}.",
                column
            );
    }
}
