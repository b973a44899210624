using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>What a column holds. Only numbers, dates and categories become features.</summary>
internal enum ColumnType
{
    Number,
    Date,
    Category,

    /// <summary>A row number or a key. In a sorted file it would give the label away.</summary>
    Identifier,

    /// <summary>Text that seldom repeats, such as names or notes.</summary>
    Text,

    /// <summary>One value throughout, or none.</summary>
    Constant,
}

/// <summary>A column as it stands in a file, which can be read as numbers or as categories.</summary>
internal abstract class SourceColumn(string name)
{
    public string Name => name;

    public ColumnDeclaration Declared { get; init; } = ColumnDeclaration.None;

    /// <summary>What the reader found, unless the user said otherwise.</summary>
    public ColumnType Type { get; set; }

    /// <summary>Whether the user said that it holds categories, which makes every cell that is not empty one.</summary>
    public bool IsLiteral { get; set; }

    /// <summary>The texts, other than the empty one, that are read as missing values.</summary>
    public virtual IEnumerable<string> MissingMarks => [];

    /// <summary>Whether the cells are numbers or dates, a few stray ones aside, whatever the column's type.</summary>
    public abstract bool LooksNumeric { get; }

    public virtual bool IsDate => false;

    public abstract int Missing { get; }

    /// <summary>Why the column cannot be read as numbers, or null if it can.</summary>
    public virtual InputException? NumberFault => null;

    /// <summary>Two spellings that are read as one category, if there are any.</summary>
    public virtual (string, string)? MergedSpellings => null;

    /// <summary>A cell with a leading zero, such as a postal code, if there is one.</summary>
    public virtual string? PaddedNumber => null;

    public abstract string Text(int row);

    public virtual bool IsMissing(int row) => false;

    /// <summary>One cell as a number, or null if it is none.</summary>
    /// <exception cref="InputException">It could be either of two numbers.</exception>
    public abstract double? Number(int row);

    /// <exception cref="InputException">The <see cref="NumberFault"/>.</exception>
    public abstract NumericColumn AsNumbers();

    /// <param name="known">Categories to keep even if they look like a mark for a missing value, such as NA.</param>
    public abstract CategoryColumn AsCategories(IReadOnlyList<string>? known = null);
}

/// <summary>A column from a format that stores numbers as numbers.</summary>
internal sealed class StoredNumbers(NumericColumn numbers) : SourceColumn(numbers.Name)
{
    public override bool LooksNumeric => true;

    public override int Missing => 0;

    public override string Text(int row) => Wording.Number(numbers[row]);

    public override double? Number(int row) => numbers[row];

    public override NumericColumn AsNumbers() => numbers;

    public override CategoryColumn AsCategories(IReadOnlyList<string>? known = null) => numbers.AsCategories();
}
