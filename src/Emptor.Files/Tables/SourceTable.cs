using System.Globalization;
using System.Text;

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

    /// <summary>
    /// With the notices about the columns' types, which a model has already settled when it predicts.
    /// </summary>
    public List<Notice> NoticesForTraining => [.. Notices, .. TypeNotices.Of(this)];

    /// <summary>Texts such as NA that count as missing, though the format has its own way to say so.</summary>
    public IReadOnlyList<string> TextsReadAsMissing { get; init; } = [];

    /// <summary>The number of rows without any value that were skipped between rows of data.</summary>
    public int BlankRows { get; init; }

    /// <summary>Gives a column that the format leaves out because it is all zeros.</summary>
    public Func<string, SourceColumn?> Implied { get; init; } = _ => null;

    /// <summary>What keeps each column that looks like numbers, dates or times from being read as such.</summary>
    public IEnumerable<Notice> Faults =>
        Columns
            .Where(column => column.Type is ColumnType.Number or ColumnType.Date or ColumnType.Time)
            .Select(column => column.NumberFault)
            .OfType<InputException>()
            .Select(fault => new Notice(fault.Message, fault.Setting));

    public IEnumerable<string> ColumnNames => Columns.Select(column => column.Name);

    /// <summary>The wording of each column's question, where the file gives one.</summary>
    public Dictionary<string, string> Questions =>
        Columns
            .Where(column => column.Declared.Question is not null)
            .ToDictionary(column => column.Name, column => column.Declared.Question ?? "");

    /// <summary>What the reader decided about a setting, or null if the format has no such setting.</summary>
    public string? Decided(string setting) => Decisions.Find(decision => decision.Setting == setting)?.Value;

    /// <summary>The same table with more columns at its end.</summary>
    public SourceTable With(IEnumerable<SourceColumn> more) =>
        this with
        {
            Columns = [.. Columns, .. more],
            _byName = null,
        };

    /// <summary>Overrides the types that the reader found.</summary>
    public void SetTypes(ReadOptions options)
    {
        Dictionary<SourceColumn, string> settingOf = [];
        foreach (var column in Claim(options.Numeric, nameof(options.Numeric)))
        {
            column.Type = column.Kind switch
            {
                CellKind.Date => ColumnType.Date,
                CellKind.Time => ColumnType.Time,
                _ => ColumnType.Number,
            };
        }

        foreach (var column in Claim(options.Categorical, nameof(options.Categorical)))
        {
            (column.Type, column.IsLiteral) = (ColumnType.Category, true);
        }

        Claim(options.Choices, nameof(options.Choices)).ForEach(column => column.Type = ColumnType.Choices);
        Claim(options.Text, nameof(options.Text)).ForEach(column => column.Type = ColumnType.Text);
        foreach (var (name, scale) in options.Ordered)
        {
            SetOrder(Claim([name], nameof(options.Ordered))[0], scale);
        }

        List<SourceColumn> Claim(IEnumerable<string> names, string setting)
        {
            var columns = names.Select(name => Find(name, setting)).ToList();
            foreach (var column in columns)
            {
                string earlier = settingOf.GetValueOrDefault(column, setting);
                if (earlier != setting && (earlier, setting) != (nameof(options.Categorical), nameof(options.Ordered)))
                {
                    string both = $"{earlier} and {setting}".ToLowerInvariant();
                    throw new InputException($"Column {Phrase.Quote(column.Name)} cannot be both {both}.", earlier);
                }

                (settingOf[column], column.IsNamedByUser, column.SurveyTool) = (setting, true, null);
            }

            return columns;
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
        return _byName.GetValueOrDefault(name.Trim())
            ?? Unguarded(name.Trim())
            ?? OtherwiseSpelt(name.Trim())
            ?? Implied(name.Trim());
    }

    /// <summary>A stored model or a script may name a column with the guard that its heading has in the file.</summary>
    private SourceColumn? Unguarded(string name) => _byName?.GetValueOrDefault(FormulaGuard.Remove(name).ToString());

    /// <summary>Another computer may write a name's accents apart from its letters.</summary>
    private SourceColumn? OtherwiseSpelt(string name) =>
        Ascii.IsValid(name) ? null : Columns.FirstOrDefault(column => Folding.IsSame(column.Name, name));

    private void SetOrder(SourceColumn column, IReadOnlyList<string> scale)
    {
        const string Setting = nameof(ReadOptions.Ordered);
        column.Type = ColumnType.Category;
        column.Order = CategoryOrder.OfScale(column.Name, scale, Setting);
        var onScale = new Spellings(column.Order.Names);
        string[] unranked = [.. column.AsCategories().Names.Where(name => onScale.Find(name) is null)];
        if (unranked.Length > 0)
        {
            string name = Phrase.Quote(column.Name);
            Notices.Add(new Notice($"The order of {name} lacks {Phrase.List(unranked)}, which get no rank.", Setting));
        }
    }
}

/// <summary>Something that the user should know of, and the option that changes it.</summary>
internal sealed record Notice(string Message, string? Setting = null);
