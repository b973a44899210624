namespace Emptor.Records;

/// <summary>Raw records: named columns of equal length. Immutable.</summary>
public sealed class Table
{
    private readonly Dictionary<string, Column> _byName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Creates a table. Names must differ in more than letter case.</summary>
    /// <exception cref="InputException">There is no column, two share a name, or their lengths differ.</exception>
    public Table(params IEnumerable<Column> columns)
    {
        Columns = [.. columns];
        if (Columns.Count == 0)
        {
            throw new InputException("A table needs a column.");
        }

        RowCount = Columns[0].Length;
        foreach (var column in Columns)
        {
            if (!_byName.TryAdd(column.Name, column))
            {
                throw new InputException($"Two columns are named {Phrase.Quote(column.Name)}. Rename one.");
            }

            if (column.Length != RowCount)
            {
                throw new InputException(
                    $"Column {Phrase.Quote(column.Name)} has {Phrase.Count(column.Length, "row")}, "
                        + $"but {Phrase.Quote(Columns[0].Name)} has {Phrase.Count(RowCount)}."
                );
            }
        }
    }

    /// <summary>The columns, in order.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>Says where a row came from, for messages.</summary>
    internal Func<int, string> Locate { get; init; } = row => $"row {Phrase.Count(row + 1)}";

    /// <summary>The columns that a file's reader found nothing to learn from, such as identifiers.</summary>
    internal IReadOnlyList<string> NonFeatures { get; init; } = [];

    /// <summary>Some rows of a table of numbers and categories.</summary>
    internal Table OfRows(int[] rows) => new(Columns.Select(column => OfRows(column, rows)));

    internal Column Find(string name, string? setting = null) =>
        _byName.GetValueOrDefault(name.Trim())
        ?? _byName.GetValueOrDefault(FormulaGuard.Remove(name.Trim()).ToString())
        ?? Columns.FirstOrDefault(column => Folding.IsSame(column.Name, name.Trim()))
        ?? throw NoSuchColumn(name, Columns.Select(column => column.Name), setting);

    internal static InputException NoSuchColumn(string name, IEnumerable<string> names, string? setting) =>
        new($"There is no column {Phrase.Quote(name)}. The columns are {Phrase.List(names)}.", setting);

    private static Column OfRows(Column column, int[] rows)
    {
        if (column is NumericColumn numbers)
        {
            return new NumberColumn(column.Name, Array.ConvertAll(rows, row => numbers[row])) { Kind = numbers.Kind };
        }

        var all = column.AsCategories();
        var some = new CategoryColumn(column.Name, [.. all.Names], Array.ConvertAll(rows, row => all[row]));
        return column is ChoicesColumn ? new ChoicesColumn(some) : some;
    }
}
