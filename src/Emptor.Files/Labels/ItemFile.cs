using System.Text.RegularExpressions;
using Emptor.Files.Tables;
using Emptor.Labels;
using Emptor.Records;

namespace Emptor.Files.Labels;

/// <summary>A table with a row for each item of a pool: its name, any features, and perhaps its true label.</summary>
internal sealed partial class ItemFile
{
    /// <summary>
    /// A column with the first of these names that any has is taken for true labels, and so for no feature.
    /// </summary>
    private static readonly string[] NamesOfGold = ["gold", "label"];

    private static readonly string[] NamesOfTheItem = ["item", "task", "id"];

    private readonly SourceColumn? _name;

    /// <param name="table">The table.</param>
    /// <param name="gold">The column of true labels, if the user named one.</param>
    /// <param name="ignore">The columns that are no features.</param>
    public ItemFile(SourceTable table, string? gold, IEnumerable<string> ignore)
    {
        Table = table;
        Gold = gold is null
            ? NamesOfGold.Select(table.Named).FirstOrDefault(column => column is not null)
            : table.Find(gold, nameof(Gold));
        _name = NamesOfTheItem.Select(table.Named).FirstOrDefault(column => column is not null && column != Gold);

        var ignored = ignore.Select(name => table.Find(name, nameof(DatasetOptions.Ignore))).ToHashSet();
        Content = [.. table.Columns.Where(column => column != _name && column != Gold && !ignored.Contains(column))];
        ImageColumn = FindImageColumn();
    }

    public SourceTable Table { get; }

    public SourceColumn? Gold { get; }

    /// <summary>The columns that say what an item is.</summary>
    public IReadOnlyList<SourceColumn> Content { get; }

    /// <summary>Which of those, if any, has the names or the addresses of image files.</summary>
    public int? ImageColumn { get; }

    /// <summary>Without a column of names, the items are numbered from 1.</summary>
    public bool HasNames => _name is not null;

    /// <summary>The true labels' distinct values.</summary>
    public string[] GoldClasses => Gold is null ? [] : AnswerFile.ClassesIn(GoldLabels(classes: []).OfType<string>());

    /// <summary>Each item's true label, or null. A mark such as NA is no label, unless a class has that name.</summary>
    public IEnumerable<string?> GoldLabels(IReadOnlyList<string> classes)
    {
        return Enumerable.Range(0, Table.RowCount).Select(LabelOf);

        string? LabelOf(int row)
        {
            string text = Gold?.Text(row) ?? "";
            bool isMark = Gold?.IsMissing(row) == true && !classes.Contains(text, CategoryColumn.Comparer);
            return text == "" || isMark ? null : text;
        }
    }

    public string NameOf(int row) => _name?.Text(row) ?? Wording.Number(row + 1);

    public LabelPool ToPool(string[] classes, Action<Notice> notify)
    {
        SourceColumn[] columns = [.. Content.Where((_, column) => column != ImageColumn)];
        var features = new SourceTable(Table.Format, columns, Table.RowCount, Table.Locate);
        return ToPool(classes, columns.Length > 0 ? features.ToTable(notify) : null);
    }

    public LabelPool WithoutFeatures(string[] classes) => ToPool(classes, features: null);

    private LabelPool ToPool(string[] classes, Records.Table? features) =>
        new([.. Enumerable.Range(0, Table.RowCount).Select(NameOf)], classes, features, Table.Locate);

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
