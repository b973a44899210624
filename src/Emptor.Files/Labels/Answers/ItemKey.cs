namespace Emptor.Files.Labels;

/// <summary>Finds the column of a table of items by which some answers name them.</summary>
internal static class ItemKey
{
    /// <returns>The items, named by that column.</returns>
    public static ItemFile Find(ItemFile items, AnswerRows[] files, Action<Notice> notify)
    {
        // A platform's own ids could match any column of numbers by chance.
        var naming = Array.FindAll(files, file => file is { Content: [], NumbersItems: false, Item: not null });
        var others = items.Table.Columns.Except([items.NameColumn, items.Gold, items.Known]).OfType<SourceColumn>();
        var key = naming is [] ? null : SameNamed() ?? BestFitting();
        if (key is not null)
        {
            notify(new Notice($"The items are named by their column {Phrase.Quote(key.Name)}."));
            return items.NamedBy(key);
        }

        if (!items.HasNames)
        {
            notify(new Notice("The items have no column 'item', so they are numbered from 1."));
        }

        return items;

        SourceColumn? SameNamed() =>
            others.FirstOrDefault(column => naming.All(file => file.Item!.IsCalled(column.Name)) && IsKey(column));

        SourceColumn? BestFitting()
        {
            var keys = items.HasNames
                ? []
                : others.Where(column => column.Type == ColumnType.Identifier && IsKey(column)).ToList();
            HashSet<string> answered = keys is []
                ? []
                : [.. naming.SelectMany(file => file.Rows.Select(file.Item!.Text))];
            var best = keys.MaxBy(column => TextsOf(column).Count(answered.Contains));
            return best is not null && TextsOf(best).Count(answered.Contains) > items.Names.Count(answered.Contains)
                ? best
                : null;
        }

        IEnumerable<string> TextsOf(SourceColumn column) => column.DistinctTexts(items.Table.RowCount);

        bool IsKey(SourceColumn column) => TextsOf(column).Count(text => text != "") == items.Table.RowCount;
    }
}
