using System.Text.RegularExpressions;

namespace Emptor.Files.Labels;

/// <summary>A table with a row for each item of a pool: its name, any features, and perhaps its true label.</summary>
internal sealed partial class ItemFile
{
    /// <summary>
    /// A column with the first of these names that any has is taken for true labels, and so for no feature.
    /// </summary>
    private static readonly string[] NamesOfGold = ["gold", "label"];

    private static readonly string[] NamesOfTheItem = ["item", "task", "id"];

    /// <param name="gold">The column of true labels, if the user named one.</param>
    /// <param name="ignore">The columns that are no features.</param>
    /// <param name="known">The column of true labels that are used, where those of the first only score.</param>
    public ItemFile(SourceTable table, string? gold, IEnumerable<string> ignore, string? known = null)
    {
        Table = table;
        Known = known is null ? null : table.Find(known, nameof(Known));
        Gold = gold is null ? FirstNamed(NamesOfGold, Known) : table.Find(gold, nameof(Gold));
        NameColumn = FirstNamed(NamesOfTheItem, Gold, Known);

        var ignored = ignore.Select(name => table.Find(name, nameof(DatasetOptions.Ignore)));
        Content = [.. table.Columns.Except([NameColumn, Gold, Known, .. ignored]).OfType<SourceColumn>()];
        ImageColumn = FindImageColumn();
    }

    private ItemFile(ItemFile other, SourceColumn names)
    {
        (Table, Known, Gold, NameColumn) = (other.Table, other.Known, other.Gold, names);
        Content = [.. other.Content.Except([names])];
        ImageColumn = FindImageColumn();
    }

    public SourceTable Table { get; }

    public SourceColumn? Gold { get; }

    public SourceColumn? Known { get; }

    /// <summary>The columns that say what an item is.</summary>
    public IReadOnlyList<SourceColumn> Content { get; }

    /// <summary>Which of those, if any, has the names or the addresses of image files.</summary>
    public int? ImageColumn { get; }

    /// <summary>That column itself.</summary>
    public SourceColumn? Images => ImageColumn is { } place ? Content[place] : null;

    /// <summary>Without a column of names, the items are numbered from 1.</summary>
    public SourceColumn? NameColumn { get; }

    public bool HasNames => NameColumn is not null;

    public IEnumerable<string> Names => Enumerable.Range(0, Table.RowCount).Select(NameOf);

    /// <summary>Whether it says nothing of its items but their labels. It then need not list them all.</summary>
    public bool HasOnlyLabels => Content.Count == 0 && (Gold ?? Known) is not null;

    /// <summary>The columns that a model can learn from.</summary>
    public SourceColumn[] Features => [.. Content.Where((_, column) => column != ImageColumn)];

    /// <summary>The true labels' distinct values.</summary>
    public string[] GoldClasses => ClassNames.In(GoldLabels(classes: []), answers: [], notify: _ => { });

    /// <summary>The columns whose names say that they hold labels. No worker should see those unasked.</summary>
    public static IEnumerable<SourceColumn> LabelColumnsIn(SourceTable table) =>
        NamesOfGold.Select(table.Named).OfType<SourceColumn>();

    /// <summary>The columns for a worker to see: those that are named, or else all that say what an item is.</summary>
    public SourceColumn[] Shown(IReadOnlyList<string> named) =>
        named.Count > 0
            ? [.. named.Select(name => Table.Find(name, "Show")).Distinct()]
            : [.. Content.Except(LabelColumnsIn(Table)).Where(column => !column.IsForModelOnly)];

    /// <summary>Each item's true label, or null.</summary>
    public IEnumerable<string?> GoldLabels(IReadOnlyList<string> classes) => LabelsIn(Gold, classes);

    /// <summary>Each item's known label, or null.</summary>
    public IEnumerable<string?> KnownLabels(IReadOnlyList<string> classes) => LabelsIn(Known, classes);

    /// <summary>The same items, named by another of the table's columns.</summary>
    public ItemFile NamedBy(SourceColumn names) => new(this, names);

    public string NameOf(int row) => NameColumn?.Text(row) ?? Phrase.Number(row + 1);

    /// <summary>Null if there is nothing to learn from.</summary>
    public Records.Table? FeatureTable(Action<Notice> notify) =>
        Features is [] ? null : new SourceTable(Table.Format, Features, Table.RowCount, Table.Locate).ToTable(notify);

    /// <summary>A mark such as NA is no label, unless a class has that name.</summary>
    private IEnumerable<string?> LabelsIn(SourceColumn? column, IReadOnlyList<string> classes)
    {
        return Enumerable.Range(0, Table.RowCount).Select(LabelOf);

        string? LabelOf(int row)
        {
            string text = column?.Text(row) ?? "";
            bool isMark = column?.IsMissing(row) == true && !classes.Contains(text, CategoryColumn.Comparer);
            return text == "" || isMark ? null : text;
        }
    }

    private SourceColumn? FirstNamed(string[] names, params SourceColumn?[] taken) =>
        names.Select(Table.Named).FirstOrDefault(column => column is not null && !taken.Contains(column));

    private int? FindImageColumn() =>
        Content.Index().Where(entry => NamesImages(entry.Item)).Select(entry => (int?)entry.Index).FirstOrDefault();

    /// <summary>
    /// Most cells decide, so that one wrong name is reported and does not turn all the images into text.
    /// </summary>
    private bool NamesImages(SourceColumn column)
    {
        const int SampledCells = 200;
        var filled = Enumerable.Range(0, Table.RowCount).Select(column.Text).Where(text => text != "");
        string[] sample = [.. filled.Take(SampledCells)];
        return sample.Length > 0 && sample.Count(ImageName().IsMatch) * 2 >= sample.Length;
    }

    [GeneratedRegex(@"\.(?i:png|jpe?g|gif|webp|bmp|tiff?|heic|svg)(?:\?\S*)?\z")]
    private static partial Regex ImageName();
}
