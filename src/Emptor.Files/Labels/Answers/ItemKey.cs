namespace Emptor.Files.Labels;

/// <summary>Finds the column of a table of items by which some answers name them.</summary>
internal static class ItemKey
{
    /// <returns>The items, named by that column.</returns>
    public static ItemFile Find(ItemFile items, AnswerRows[] files, Action<Notice> notify)
    {
        // A platform's own ids could match any column of numbers by chance.
        var naming = Array.FindAll(files, file => file is { Content: [], NumbersItems: false, Item: not null });
        if (naming is not [] && BetterKey(items, naming) is { } key)
        {
            notify(new Notice($"The items are named by their column {Phrase.Quote(key.Name)}."));
            return items.NamedBy(key);
        }

        if (!items.HasNames)
        {
            notify(new Notice("The items have no column 'item', so they are numbered from 1."));
        }

        return items;
    }

    /// <summary>
    /// A column that has the answers' own name, and fits them as well as the items' present names do. Or else, where
    /// the items are only numbered, an identifier that fits better.
    /// </summary>
    private static SourceColumn? BetterKey(ItemFile items, AnswerRows[] files)
    {
        int rows = items.Table.RowCount;
        var keys = items
            .Table.Columns.Except([items.NameColumn, items.Gold, items.Known])
            .OfType<SourceColumn>()
            .Where(column => IsNamedAlike(column) || (!items.HasNames && column.Type == ColumnType.Identifier))
            .Where(column => column.DistinctTexts(rows).Count(text => text != "") == rows)
            .ToList();
        if (keys is [])
        {
            return null;
        }

        HashSet<string> answered = [.. files.SelectMany(file => file.Item!.Cells(file.Count).Texts)];
        int present = items.Names.Count(answered.Contains);
        return keys.Find(column => IsNamedAlike(column) && Fit(column) >= present)
            ?? keys.Where(column => Fit(column) > present).MaxBy(Fit);

        bool IsNamedAlike(SourceColumn column) => files.All(file => file.Item!.IsCalled(column.Name));

        int Fit(SourceColumn column) => column.DistinctTexts(rows).Count(answered.Contains);
    }
}
