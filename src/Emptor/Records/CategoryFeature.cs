namespace Emptor.Records;

/// <summary>A category as a 1 in its own position. A category that the pilot lacked is all zeros.</summary>
internal sealed record CategoryFeature(string Name, IReadOnlyList<string> Categories, bool FlagsMissing)
    : Feature(Name, FlagsMissing)
{
    public override int Width => Categories.Count + (FlagsMissing ? 1 : 0);

    public override double MaxMagnitude => 1;

    public static CategoryFeature Fit(CategoryColumn column, ReadOnlySpan<int> rows)
    {
        var seen = new bool[column.Names.Count + 1];
        foreach (int row in rows)
        {
            seen[column[row] - CategoryColumn.Missing] = true;
        }

        return new CategoryFeature(column.Name, [.. column.Names.Where((_, code) => seen[code + 1])], seen[0]);
    }

    public Dictionary<string, int> Positions() =>
        Categories.Index().ToDictionary(c => c.Item, c => c.Index, CategoryColumn.Comparer);

    public override void Encode(Column column, ReadOnlySpan<int> rows, Span<int> positions, Span<float> values)
    {
        var positionOf = Positions();
        var categories = column.AsCategories();
        (int, float)[] encoded =
        [
            EncodeMissing(),
            .. categories.Names.Select(name =>
                positionOf.TryGetValue(name, out int position) ? (position, 1f) : (0, 0f)
            ),
        ];
        for (int i = 0; i < rows.Length; i++)
        {
            (positions[i], values[i]) = encoded[categories[rows[i]] - CategoryColumn.Missing];
        }
    }
}
