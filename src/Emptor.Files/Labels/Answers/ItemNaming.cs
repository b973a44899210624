using System.Globalization;

namespace Emptor.Files.Labels;

/// <summary>
/// Decides what names the item in a platform's export. Its own ids are unknown to a table of items and differ between
/// projects, so what the workers were shown often does better.
/// </summary>
internal static class ItemNaming
{
    private const string Separator = " | ";

    /// <summary>A field tells the items apart, though one in ten of them shares its text with another.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>
    /// An item gets a new id each time it is posted. With more ids than this, its content is elsewhere.
    /// </summary>
    private const int MostPostings = 3;

    /// <returns>The same files, each with an <see cref="AnswerRows.Item"/>.</returns>
    public static AnswerRows[] Name(AnswerRows[] files, ItemFile? items)
    {
        var named = files.ToDictionary(file => file, file => OwnName(file, items) ?? MatchedName(file, items));
        foreach (var alike in files.Where(file => named[file] is null).GroupBy(file => file.Platform))
        {
            AnswerRows[] group = [.. alike];
            string[] shown = IdentifyingFields(group);
            bool keepsIds = shown is [] || (group.All(file => file.Item is not null) && IdsDoBetter(group, shown));
            Array.ForEach(group, file => named[file] = keepsIds ? file.Item : Joined(file, shown));
        }

        return Array.ConvertAll(files, file =>
            file with
            {
                Item = named[file] ?? file.Item ?? Joined(file, NamesIn(file)),
            }
        );
    }

    private static string[] NamesIn(AnswerRows file) => Array.ConvertAll(file.Content, field => field.ShortName);

    private static AnswerField Joined(AnswerRows file, string[] names)
    {
        var fields = Array.ConvertAll(names, name => file.Content.First(field => field.ShortName == name));
        return fields is [var only]
            ? only
            : new AnswerField(string.Join(Separator, fields.Select(field => field.Name)), row =>
                string.Join(Separator, fields.Select(field => field.Text(row)))
            );
    }

    private static HashSet<string> TextsOf(AnswerRows file, AnswerField field) => [.. file.Rows.Select(field.Text)];

    /// <summary>The item's name, if it went to the platform with the item.</summary>
    private static AnswerField? OwnName(AnswerRows file, ItemFile? items) =>
        file.NumbersItems && items is not null ? NameInOrder(file, items)
        : file.Content is [] ? file.Item
        : Array.Find(file.Content, field => field.IsCalled(LabelStudioTasks.ItemField))
            ?? Array.Find(file.Content, field => items?.NameColumn is { } names && field.IsCalled(names.Name));

    /// <summary>Rows without names are those of the table of items, one for one.</summary>
    private static AnswerField NameInOrder(AnswerRows file, ItemFile items) =>
        file.Table.RowCount == items.Table.RowCount
            ? file.Item! with
            {
                Text = row => items.NameOf(int.Parse(file.Item.Text(row), CultureInfo.InvariantCulture) - 1),
            }
            : throw new InputException(
                $"{file.Input.Name} names no items, and has {Phrase.Count(file.Table.RowCount, "row")} for "
                    + $"{Phrase.Count(items.Table.RowCount, "item")}. Give it a column 'item'."
            );

    /// <summary>The name of the item that has the same content in the table of items, if most have one.</summary>
    private static AnswerField? MatchedName(AnswerRows file, ItemFile? items)
    {
        if (items is null)
        {
            return null;
        }

        var words = items.Table.Columns.Except([items.Gold, items.Known]).OfType<SourceColumn>().ToList();
        words.RemoveAll(column => column.LooksNumeric && column != items.NameColumn);
        var shared = words.FindAll(column => file.Content.Any(field => field.IsCalled(column.Name)));
        var singles =
            from field in file.Content
            from column in words
            where !column.LooksNumeric || ColumnTyping.NamesAnIdentifier(field.ShortName)
            select (Field: field, Columns: (List<SourceColumn>)[column]);
        string[] sharedNames =
        [
            .. shared.Select(column => file.Content.First(one => one.IsCalled(column.Name)).ShortName),
        ];
        var pairs = shared is [] ? singles : singles.Prepend((Joined(file, sharedNames), shared));

        int distinct = TextsOf(file, Joined(file, NamesIn(file))).Count;
        Dictionary<AnswerField, HashSet<string>> textsOf = [];
        foreach (var (field, columns) in pairs)
        {
            var texts = textsOf.GetValueOrDefault(field) ?? (textsOf[field] = TextsOf(file, field));
            var nameOf = texts.Count >= NearlyAll * distinct ? NamesByContent(items, columns) : [];

            // The table may be a small part of what was labelled, or the other way round.
            if (nameOf.Count > 0 && texts.Count(nameOf.ContainsKey) * 2 >= Math.Min(texts.Count, items.Table.RowCount))
            {
                return field with { Text = row => nameOf.GetValueOrDefault(field.Text(row), field.Text(row)) };
            }
        }

        return null;
    }

    /// <summary>Of several copies, the first takes the answers.</summary>
    private static Dictionary<string, string> NamesByContent(ItemFile items, List<SourceColumn> columns)
    {
        Dictionary<string, string> names = [];
        for (int row = 0; row < items.Table.RowCount; row++)
        {
            names.TryAdd(string.Join(Separator, columns.Select(column => column.Text(row))), items.NameOf(row));
        }

        return names;
    }

    /// <summary>
    /// The fewest fields that tell the items of some files apart: an id if there is one, and else a text.
    /// </summary>
    private static string[] IdentifyingFields(AnswerRows[] files)
    {
        string[] common = [.. files.Select(NamesIn).Aggregate((some, others) => [.. some.Intersect(others)])];
        int all = CountOf(common);
        var bestFirst = common
            .OrderByDescending(name => ColumnTyping.NamesAnIdentifier(name) && CountOf([name]) == all)
            .ThenByDescending(name => CountOf([name]))
            .ThenByDescending(name => TextsIn([name]).Sum(text => (long)text.Length));

        List<string> chosen = [];
        int toldApart = 0;
        foreach (string name in bestFirst)
        {
            if (toldApart < all && CountOf([.. chosen, name]) is var count && count > toldApart)
            {
                chosen.Add(name);
                toldApart = count;
            }
        }

        return [.. chosen];

        HashSet<string> TextsIn(string[] names) => [.. files.SelectMany(file => TextsOf(file, Joined(file, names)))];

        int CountOf(string[] names) => TextsIn(names).Count;
    }

    private static bool IdsDoBetter(AnswerRows[] files, string[] shown)
    {
        if (!files[0].PrefersContent)
        {
            return IdsAgree(files, shown);
        }

        int ids = files.SelectMany(file => TextsOf(file, file.Item!)).Distinct().Count();
        int contents = files.SelectMany(file => TextsOf(file, Joined(file, shown))).Distinct().Count();
        return ids > MostPostings * contents;
    }

    /// <summary>Whether each id stands for one content, and no file has most of its content under other ids.</summary>
    private static bool IdsAgree(AnswerRows[] files, string[] shown)
    {
        Dictionary<string, string> contentOf = [];
        HashSet<string> earlier = [];
        foreach (var file in files)
        {
            var content = Joined(file, shown);
            var pairs = file.Rows.Select(row => (Id: file.Item!.Text(row), Content: content.Text(row))).ToHashSet();
            int renumbered = pairs.Count(pair => earlier.Contains(pair.Content) && !contentOf.ContainsKey(pair.Id));
            bool clashes = pairs.Any(pair =>
                !contentOf.TryAdd(pair.Id, pair.Content) && contentOf[pair.Id] != pair.Content
            );
            if (clashes || renumbered * 2 > Math.Min(pairs.Count, earlier.Count))
            {
                return false;
            }

            earlier.UnionWith(pairs.Select(pair => pair.Content));
        }

        return true;
    }
}
