namespace Emptor.Records;

/// <summary>What is predicted.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Task">binary, multiclass or regression.</param>
/// <param name="Classes">The classes, negative first. A regression has none.</param>
/// <param name="Allowed">In a campaign for a regression: the values that a seller may give.</param>
internal sealed record LabelEntry(string Column, string Task, ClassEntry[] Classes, AllowedRange? Allowed = null);

/// <summary>A class, and the label values that belong to it.</summary>
internal sealed record ClassEntry(string Name, string[] Values);

/// <summary>
/// A column that the model reads. It has one of a number's scale, a date's scale in days since 1970, its categories, a
/// time's scale in hours, the options of a select-all question, and the hashing of free text. So many of the first
/// categories may be ordered. In a campaign, a number may also have the range that a seller's value must lie in.
/// </summary>
internal sealed record FeatureEntry(
    string Column,
    bool FlagsMissing,
    NumberEntry? Number = null,
    NumberEntry? Date = null,
    string[]? Categories = null,
    AllowedRange? Allowed = null,
    int? Ordered = null,
    NumberEntry? Time = null,
    string[]? Choices = null,
    TextEntry? Text = null
);

/// <summary>The terms of a text are hashed into this many features.</summary>
internal sealed record TextEntry(int Buckets);

/// <summary>A number becomes clamp((value − center) / scale, min, max).</summary>
internal sealed record NumberEntry(double Center, double Scale, double Min, double Max);
