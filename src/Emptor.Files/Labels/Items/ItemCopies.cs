namespace Emptor.Files.Labels;

/// <summary>Finds the items that are copies of each other, so that one answer serves them all.</summary>
internal static class ItemCopies
{
    /// <summary>A lone column whose cells have so many spaces holds phrases, however often they repeat.</summary>
    private const int SpacesOfAPhrase = 2;

    /// <summary>
    /// Each set of items that are the same in some columns. One of those must be a text or an image, since two people
    /// of one age and town are not one person.
    /// </summary>
    public static int[][] In(ItemFile items, IReadOnlyList<SourceColumn> columns)
    {
        var rows = Enumerable.Range(0, items.Table.RowCount);
        SourceColumn[] telling = [.. columns.Where(column => column == items.Images || HoldsTexts(column))];
        return telling is []
            ? []
            :
            [
                .. rows.Where(row => telling.Any(column => column.Text(row) != ""))
                    .GroupBy(row => string.Join('\0', columns.Select(column => column.Text(row))))
                    .Where(same => same.Skip(1).Any())
                    .Select(same => same.ToArray()),
            ];

        bool HoldsTexts(SourceColumn column) =>
            column is { Type: ColumnType.Text } or { Type: ColumnType.Identifier, LooksNumeric: false }
            || (columns.Count == 1 && rows.Average(row => column.Text(row).Count(' ')) >= SpacesOfAPhrase);
    }
}
