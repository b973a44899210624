namespace Emptor.Records;

/// <summary>Spells the cells of a record as its schema does, wherever they were written. Thread-safe.</summary>
/// <remarks>
/// <see cref="RecordEncoder"/> matches a category but for letter case alone, as every client that prices a menu does.
/// </remarks>
internal sealed class RecordSpelling
{
    private readonly Schema _schema;

    /// <summary>For each cell, the label's too: its categories, options or classes.</summary>
    private readonly (IReadOnlyList<string> Names, Spellings Spellings)[] _known;

    public RecordSpelling(Schema schema)
    {
        _schema = schema;
        IReadOnlyList<string> labelValues = [.. schema.Target.Definitions.SelectMany(entry => entry.Values)];
        _known =
        [
            .. schema.Features.Select(NamesIn).Append(labelValues).Select(names => (names, new Spellings(names))),
        ];
    }

    /// <summary>A cell in the schema's spelling. Options that the schema lacks are dropped.</summary>
    public string? Respell(int cell, string? text)
    {
        if (text is null)
        {
            return null;
        }

        var (names, spellings) = _known[cell];
        switch (_schema.Encoder.KindOf(cell))
        {
            case CellKind.Category when spellings.Find(text) is { } position:
                return names[position];
            case CellKind.Choices:
                int[] positions = ChoicesFeature.Chosen(text, spellings);
                return positions.Length > 0 ? ChoicesColumn.Join(positions.Select(position => names[position])) : null;
            case CellKind.Number when Spellings.TruthOf(text) is { } truth:
                return truth ? "1" : "0";
            default:
                return text;
        }
    }

    private static IReadOnlyList<string> NamesIn(Feature feature) =>
        (feature as CategoryFeature)?.Categories ?? (feature as ChoicesFeature)?.Options ?? [];
}
