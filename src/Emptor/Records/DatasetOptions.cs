namespace Emptor.Records;

/// <summary>The part that each column of a table plays. Names and values match in any letter case.</summary>
public sealed record DatasetOptions
{
    /// <summary>The column to predict.</summary>
    public required string Label { get; init; }

    /// <summary>
    /// The label values of the positive class. Without <see cref="Negative"/>, the rest are negative.
    /// </summary>
    public IReadOnlyList<string> Positive { get; init; } = [];

    /// <summary>The label values of the negative class. With <see cref="Positive"/>, other rows are left out.</summary>
    public IReadOnlyList<string> Negative { get; init; } = [];

    /// <summary>
    /// The task. If null: binary for two values; multiclass for text or up to 30 whole numbers; else regression.
    /// </summary>
    public TaskKind? Task { get; init; }

    /// <summary>Columns that are not features.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The column with each seller's cost, in major units. It is never a feature.</summary>
    public string? CostColumn { get; init; }

    /// <summary>Whether the label may be the only column, as it can be where a number is bought and no model.</summary>
    internal bool MayLackFeatures { get; init; }
}
