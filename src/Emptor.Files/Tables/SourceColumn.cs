namespace Emptor.Files.Tables;

/// <summary>What a column holds. All but identifiers and constants can become features.</summary>
internal enum ColumnType
{
    Number,
    Date,
    Time,
    Category,

    /// <summary>Any number of a question's options.</summary>
    Choices,

    /// <summary>A row number, a key, a name or an address. In a sorted file it would give the label away.</summary>
    Identifier,

    /// <summary>Phrases or sentences.</summary>
    Text,

    /// <summary>One value throughout, or none.</summary>
    Constant,
}

/// <summary>A column as it stands in a file, which can be read as numbers or as categories.</summary>
internal abstract class SourceColumn(string name)
{
    public string Name => name;

    public ColumnDeclaration Declared { get; protected init; } = ColumnDeclaration.None;

    /// <summary>What the reader found, unless the user said otherwise.</summary>
    public ColumnType Type { get; set; }

    /// <summary>Whether the user gave its type, and so wants it used.</summary>
    public bool IsNamedByUser { get; set; }

    /// <summary>Whether it would mean nothing to a person, as one number of an embedding.</summary>
    public bool IsForModelOnly { get; set; }

    /// <summary>The survey tool that added it to the answers, if one did.</summary>
    public string? SurveyTool { get; set; }

    /// <summary>Whether it is an identifier for holding names, contacts or the like, and not for being a key.</summary>
    public bool IsPersonal { get; protected init; }

    /// <summary>The order of its categories, if the user or the file gave one.</summary>
    public CategoryOrder? Order { get; set; }

    /// <summary>Whether the user said that it holds categories, which makes every cell that is not empty one.</summary>
    public bool IsLiteral { get; set; }

    /// <summary>The texts, other than the empty one, that are read as missing values.</summary>
    public virtual IEnumerable<string> MissingMarks => [];

    /// <summary>
    /// Whether the cells are numbers, dates or times, a few stray ones aside, whatever the column's type.
    /// </summary>
    public abstract bool LooksNumeric { get; }

    /// <summary>Whether its values, if it has any, are plain numbers, dates or times of day.</summary>
    public virtual CellKind Kind => CellKind.Number;

    public virtual bool HasBlanksOrMarks => false;

    public abstract int Missing { get; }

    /// <summary>Why the column cannot be read as numbers, or null if it can.</summary>
    public virtual InputException? NumberFault => null;

    /// <summary>Two spellings that are read as one category, if there are any.</summary>
    public virtual (string, string)? MergedSpellings => null;

    public static string InWords(CellKind kind) =>
        kind switch
        {
            CellKind.Date => "dates",
            CellKind.Time => "times of day",
            _ => "numbers",
        };

    public abstract string Text(int row);

    /// <summary>The texts of its cells, each once, in the order of their first rows.</summary>
    public virtual IEnumerable<string> DistinctTexts(int rows) => Enumerable.Range(0, rows).Select(Text).Distinct();

    public virtual bool IsMissing(int row) => false;

    /// <summary>One cell as a number, or null if it is none.</summary>
    /// <exception cref="InputException">It could be either of two numbers.</exception>
    public abstract double? Number(int row);

    /// <exception cref="InputException">The <see cref="NumberFault"/>.</exception>
    public abstract NumericColumn AsNumbers();

    /// <param name="known">Categories to keep even if they look like a mark for a missing value, such as NA.</param>
    public abstract CategoryColumn AsCategories(IReadOnlyList<string>? known = null);

    /// <param name="hasKnownOptions">Whether a model's options will show what separates them.</param>
    public virtual ChoicesColumn AsChoices(bool hasKnownOptions = false) => new(AsCategories());

    public virtual FreeTextColumn AsText() => FreeTextColumn.Of(AsCategories());

    /// <summary>The same cells read as another kind of value, if they can be.</summary>
    public virtual SourceColumn? ReadAs(CellKind kind) => kind == Kind ? this : null;
}

/// <summary>A column from a format that stores numbers as numbers.</summary>
internal sealed class StoredNumbers(NumericColumn numbers) : SourceColumn(numbers.Name)
{
    public override bool LooksNumeric => true;

    public override int Missing => 0;

    public override string Text(int row) => Phrase.Number(numbers[row]);

    public override double? Number(int row) => numbers[row];

    public override NumericColumn AsNumbers() => numbers;

    public override CategoryColumn AsCategories(IReadOnlyList<string>? known = null) => numbers.AsCategories();
}
