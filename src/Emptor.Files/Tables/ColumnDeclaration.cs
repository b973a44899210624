namespace Emptor.Files.Tables;

/// <summary>What a file says about a column, besides its name and its cells.</summary>
internal sealed record ColumnDeclaration
{
    public static ColumnDeclaration None { get; } = new();

    /// <summary>
    /// The wording of the question that it answers, or a statistics package's label for the variable.
    /// </summary>
    public string? Question { get; init; }

    /// <summary>If the file says that it holds categories: their names, in the file's order.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether it is one option of its question, and blank where that was not ticked.</summary>
    public bool IsTickBox { get; init; }

    /// <summary>Whether it is a first column without a name, as R and pandas write for the names of the rows.</summary>
    public bool NamesTheRows { get; init; }
}
