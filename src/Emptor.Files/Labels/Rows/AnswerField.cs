namespace Emptor.Files.Labels;

/// <summary>
/// Something that a file says of each of its answers: a column, or what is put together from several.
/// </summary>
/// <param name="Name">What the file calls it.</param>
/// <param name="Text">Its text in a row, which may be empty.</param>
internal sealed record AnswerField(string Name, Func<int, string> Text)
{
    public const string FileName = "(the file's name)";

    private static readonly string[] Prefixes = ["Input.", "Answer.", "INPUT:", "OUTPUT:", "data.", "result."];

    /// <summary>A copy with other texts no longer stands for the stored cells.</summary>
    public Func<int, string> Text
    {
        get;
        init => (field, Stored) = (value, null);
    } = Text;

    /// <summary>Its name without what a platform puts in front.</summary>
    public string ShortName =>
        Array.Find(Prefixes, prefix => Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)) is { } prefix
            ? Name[prefix.Length..].Trim()
            : Name;

    /// <summary>Its name for a message. A name in brackets is Emptor's own, for what is no column.</summary>
    public string InWords => Name is ['(', .. var words, ')'] ? words : Phrase.Quote(Name);

    /// <summary>The table's own cells, while it is one of that table's columns.</summary>
    private CellStore? Stored { get; init; }

    public static AnswerField Of(SourceColumn column) =>
        new(column.Name, column.Text) { Stored = (column as TextColumn)?.Cells };

    /// <summary>The one worker of a file that names none.</summary>
    public static AnswerField NameOfFile(InputFile input)
    {
        string path = input.Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? input.Path[..^3] : input.Path;
        string name = Path.GetFileNameWithoutExtension(path);
        return new AnswerField(FileName, _ => name);
    }

    public bool IsCalled(string name) =>
        CategoryColumn.Comparer.Equals(Name, name.Trim()) || CategoryColumn.Comparer.Equals(ShortName, name.Trim());

    /// <param name="rowOf">The row of this field that each new row stands for.</param>
    public AnswerField Via(Func<int, int> rowOf) => this with { Text = row => Text(rowOf(row)) };

    /// <summary>Its texts, given the number of its rows.</summary>
    public CellStore Cells(int rows)
    {
        if (Stored is not null)
        {
            return Stored;
        }

        var cells = new CellStore();
        for (int row = 0; row < rows; row++)
        {
            cells.Add(Text(row));
        }

        return cells;
    }
}
