using Emptor.Files.Reading;

namespace Emptor.Files.Labels;

/// <summary>
/// Overrides for what the reader of answers would otherwise work out. A column has a name or a number.
/// </summary>
internal sealed record AnswerOptions
{
    public const string Long = "long";
    public const string Wide = "wide";

    public static ReadSetting Layouts { get; } =
        new(nameof(Layout), "Layout", "A row for each answer, or a column for each worker.", Long, Wide);

    /// <summary>How to read the file as a table.</summary>
    public ReadOptions Table { get; init; } = new();

    public string? ItemColumn { get; init; }

    /// <summary>In the wide layout, a list of the workers' columns with commas between them.</summary>
    public string? WorkerColumn { get; init; }

    public string? LabelColumn { get; init; }

    /// <summary>The question whose answers are read, if the file has several.</summary>
    public string? Question { get; init; }

    /// <summary>
    /// <see cref="Long"/> has a row for each answer, and <see cref="Wide"/> a column for each worker.
    /// </summary>
    public string? Layout { get; init; }

    /// <summary>The classes, if they are known. None of them is a mark for a missing value.</summary>
    public IReadOnlyList<string> Classes { get; init; } = [];

    /// <summary>
    /// Whether other files are read with it. A file without workers then has one, whose name it bears.
    /// </summary>
    public bool IsOneOfSeveral { get; init; }

    /// <summary>Whether the user has said anything that only answers have.</summary>
    public bool SaysWhereAnswersAre => (ItemColumn ?? WorkerColumn ?? LabelColumn ?? Question ?? Layout) is not null;

    public AnswerOptions WithoutColumns() =>
        new()
        {
            Table = Table,
            Classes = Classes,
            IsOneOfSeveral = IsOneOfSeveral,
        };
}
