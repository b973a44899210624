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
            seen[CategoryColumn.SlotOf(column[row])] = true;
        }

        var seenNames = column.Names.Where((_, code) => seen[CategoryColumn.SlotOf(code)]);
        bool seenMissing = seen[CategoryColumn.SlotOf(CategoryColumn.Missing)];
        return new CategoryFeature(column.Name, [.. seenNames], FlagsMissing: seenMissing);
    }

    /// <summary>Each category's position in the run, by its name in any letter case.</summary>
    public Dictionary<string, int> Positions() =>
        Categories.Index().ToDictionary(entry => entry.Item, entry => entry.Index, CategoryColumn.Comparer);

    /// <summary>Encodes one category, given the <see cref="Positions"/> of its feature.</summary>
    public static (int Position, float Value) Encode(string category, Dictionary<string, int> positionOf) =>
        positionOf.TryGetValue(category, out int position) ? (position, 1) : AllZeros;

    public override void Encode(Column column, ReadOnlySpan<int> rows, Span<int> positions, Span<float> values)
    {
        var positionOf = Positions();
        var categories = column.AsCategories();
        var encodedNames = categories.Names.Select(name => Encode(name, positionOf));
        (int Position, float Value)[] encodedSlots = [EncodeMissing(), .. encodedNames];
        for (int i = 0; i < rows.Length; i++)
        {
            int slot = CategoryColumn.SlotOf(categories[rows[i]]);
            (positions[i], values[i]) = encodedSlots[slot];
        }
    }
}
