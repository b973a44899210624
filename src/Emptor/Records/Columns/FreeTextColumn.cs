namespace Emptor.Records;

/// <summary>Free text, trimmed, with null for a missing value.</summary>
internal sealed class FreeTextColumn(string name, string?[] texts) : Column(name)
{
    public override int Length => texts.Length;

    public string? this[int row] => texts[row];

    /// <summary>Any column as text. A short file may have shown no sign that it is.</summary>
    public static FreeTextColumn Of(Column column)
    {
        if (column is FreeTextColumn text)
        {
            return text;
        }

        var categories = column.AsCategories();
        return new FreeTextColumn(column.Name, [.. Enumerable.Range(0, column.Length).Select(categories.NameAt)]);
    }

    internal override CategoryColumn AsCategories() => CategoryColumn.From(Name, texts);
}
