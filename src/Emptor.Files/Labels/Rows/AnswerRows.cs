using System.Globalization;
using Emptor.Pricing;

namespace Emptor.Files.Labels;

/// <summary>What became of a piece of work.</summary>
internal enum WorkStatus
{
    Done,

    /// <summary>It was skipped, returned or not finished.</summary>
    Skipped,

    Rejected,

    /// <summary>The row is a task that nobody has taken yet.</summary>
    Waiting,
}

/// <summary>
/// One file's answers to one question, before any is left out. Each platform's export and each layout comes to this.
/// </summary>
/// <param name="Input">The file.</param>
/// <param name="Table">Its table.</param>
/// <param name="Count">The number of rows.</param>
/// <param name="Locate">Says where in the file a row stands.</param>
internal sealed record AnswerRows(InputFile Input, SourceTable Table, int Count, Func<int, string> Locate)
{
    private static readonly AnswerField Blank = new("", _ => "");

    /// <summary>The platform that wrote the file, if it is known by its columns.</summary>
    public string? Platform { get; init; }

    public string Layout { get; init; } = AnswerOptions.Long;

    /// <summary>All that an option can name.</summary>
    public AnswerField[] Columns { get; init; } = [];

    /// <summary>The item's name, or the platform's own id for it.</summary>
    public AnswerField? Item { get; init; }

    /// <summary>Whether the platform's ids mean nothing to the user, so that the content makes a better name.</summary>
    public bool PrefersContent { get; init; }

    /// <summary>
    /// What the workers were shown. It names the item where <see cref="Item"/> is null or will not do.
    /// </summary>
    public AnswerField[] Content { get; init; } = [];

    public AnswerField Worker { get; init; } = Blank;

    /// <summary>The answer as it is written, which <see cref="LabelCell"/> reads. Its name is the question's.</summary>
    public AnswerField Label { get; init; } = Blank;

    /// <summary>The file's other questions, which are not read.</summary>
    public string[] OtherQuestions { get; init; } = [];

    /// <summary>What the platform puts between several classes in a cell.</summary>
    public char? Separator { get; init; }

    /// <summary>The item's true label, where the platform was told it.</summary>
    public AnswerField? Known { get; init; }

    /// <summary>The platform's id for the answer, which is the same in each export.</summary>
    public AnswerField? AnswerId { get; init; }

    /// <summary>The platform's number for the worker, where the file has that and an address too.</summary>
    public (AnswerField Number, AnswerField Address)? Account { get; init; }

    public Func<int, WorkStatus> Status { get; init; } = _ => WorkStatus.Done;

    public Func<int, Money>? Price { get; init; }

    public Func<int, double?>? Confidence { get; init; }

    /// <summary>When an answer was given or last changed, on any scale where more is later.</summary>
    public Func<int, double?> Time { get; init; } = _ => null;

    /// <summary>Whether nothing names the items, so that the first row is item 1.</summary>
    public bool NumbersItems { get; init; }

    public IEnumerable<int> Rows => Enumerable.Range(0, Count);

    /// <summary>A row for each of a table's.</summary>
    public static AnswerRows Of(InputFile input, SourceTable table)
    {
        AnswerField[] columns = [.. table.Columns.Select(AnswerField.Of)];
        var times = UsualColumns
            .Named(columns, UsualColumns.Time)
            .Select(column => table.Find(column.Name, setting: null))
            .FirstOrDefault(column => column is { LooksNumeric: true, NumberFault: null, Kind: not CellKind.Time });
        return new(input, table, table.RowCount, table.Locate) { Columns = columns, Time = row => times?.Number(row) };
    }

    /// <summary>A column of texts or images is content, by which a table of items can name them.</summary>
    public AnswerRows WithItemsIn(AnswerField column) =>
        UsualColumns.Named([column], UsualColumns.Content) is []
            ? this with
            {
                Item = column,
                Content = [],
            }
            : this with
            {
                Item = null,
                Content = [column],
            };

    /// <summary>The field with a name or, failing that, the column with a number from 1.</summary>
    public AnswerField Find(string nameOrNumber, string setting)
    {
        bool isNumber = int.TryParse(nameOrNumber, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return Array.Find(Columns, column => CategoryColumn.Comparer.Equals(column.Name, nameOrNumber.Trim()))
            ?? Content.Concat(Columns).FirstOrDefault(column => column.IsCalled(nameOrNumber))
            ?? (isNumber ? Columns.ElementAtOrDefault(number - 1) : null)
            ?? throw Records.Table.NoSuchColumn(nameOrNumber, Columns.Select(column => column.Name), setting);
    }

    /// <summary>The number of a field's distinct texts.</summary>
    public int CountOf(AnswerField column) => column.Cells(Count).Texts.Count;

    /// <summary>Whether a field has two texts in the rows of some item.</summary>
    public bool DiffersWithin(AnswerField item, AnswerField other) =>
        Rows.DistinctBy(row => (item.Text(row), other.Text(row))).Count() > CountOf(item);

    /// <summary>Other rows, each of which stands for one of these: some of them, or several for each.</summary>
    public AnswerRows Via(int count, Func<int, int> rowOf) =>
        this with
        {
            Count = count,
            Locate = row => Locate(rowOf(row)),
            Columns = Array.ConvertAll(Columns, column => column.Via(rowOf)),
            Item = Item?.Via(rowOf),
            Content = Array.ConvertAll(Content, column => column.Via(rowOf)),
            Worker = Worker.Via(rowOf),
            Label = Label.Via(rowOf),
            Known = Known?.Via(rowOf),
            AnswerId = AnswerId?.Via(rowOf),
            Account = Account is var (number, address) ? (number.Via(rowOf), address.Via(rowOf)) : null,
            Status = row => Status(rowOf(row)),
            Time = row => Time(rowOf(row)),
            Price = Price is { } price ? row => price(rowOf(row)) : null,
            Confidence = Confidence is { } confidence ? row => confidence(rowOf(row)) : null,
        };
}
