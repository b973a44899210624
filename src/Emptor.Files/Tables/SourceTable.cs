using System.Globalization;
using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>A table as it was read from a file, with what the reader decided on the way.</summary>
/// <param name="Format">The format in words, such as "comma-separated text".</param>
/// <param name="Columns">The columns, in the file's order.</param>
/// <param name="RowCount">The number of rows of data.</param>
/// <param name="Locate">Says where in the file a row stands.</param>
internal sealed record SourceTable(
    string Format,
    IReadOnlyList<SourceColumn> Columns,
    int RowCount,
    Func<int, string> Locate
)
{
    private Dictionary<string, SourceColumn>? _byName;

    public List<Decision> Decisions { get; init; } = [];

    /// <summary>The decisions that the user should know of without asking.</summary>
    public List<Notice> Notices { get; init; } = [];

    /// <summary>The number of rows without any value that were skipped between rows of data.</summary>
    public int BlankRows { get; init; }

    /// <summary>Gives a column that the format leaves out because it is all zeros.</summary>
    public Func<string, SourceColumn?> Implied { get; init; } = _ => null;

    /// <summary>What keeps each column that looks like numbers or dates from being read as such.</summary>
    public IEnumerable<Notice> Faults =>
        Columns
            .Where(column => column.Type is ColumnType.Number or ColumnType.Date)
            .Select(column => column.NumberFault)
            .OfType<InputException>()
            .Select(fault => new Notice(fault.Message, fault.Setting));

    public IEnumerable<string> ColumnNames => Columns.Select(column => column.Name);

    /// <summary>What the reader decided about a setting, or null if the format has no such setting.</summary>
    public string? Decided(string setting) => Decisions.Find(decision => decision.Setting == setting)?.Value;

    /// <summary>Overrides the types that the reader found.</summary>
    public void SetTypes(IEnumerable<string> numeric, IEnumerable<string> categorical)
    {
        var numbers = numeric.Select(name => Find(name, nameof(ReadOptions.Numeric))).ToList();
        foreach (var column in numbers)
        {
            column.Type = column.IsDate ? ColumnType.Date : ColumnType.Number;
        }

        foreach (string name in categorical)
        {
            var column = Find(name, nameof(ReadOptions.Categorical));
            if (numbers.Contains(column))
            {
                throw new InputException(
                    $"Column {Wording.Quote(column.Name)} cannot be both numeric and categorical.",
                    nameof(ReadOptions.Numeric)
                );
            }

            column.IsLiteral = true;
            column.Type = ColumnType.Category;
        }
    }

    /// <summary>The column with this name in any letter case or, failing that, this number from 1.</summary>
    public SourceColumn Find(string nameOrNumber, string? setting)
    {
        if (Named(nameOrNumber) is { } named)
        {
            return named;
        }

        bool isNumber = int.TryParse(nameOrNumber, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number);
        if (isNumber && number >= 1 && number <= Columns.Count)
        {
            return Columns[number - 1];
        }

        throw Table.NoSuchColumn(nameOrNumber, ColumnNames, setting);
    }

    public SourceColumn? Named(string name)
    {
        _byName ??= Columns.ToDictionary(column => column.Name, CategoryColumn.Comparer);
        return _byName.GetValueOrDefault(name.Trim()) ?? Implied(name.Trim());
    }
}

/// <summary>Something that the user should know of, and the option that changes it.</summary>
internal sealed record Notice(string Message, string? Setting = null);
