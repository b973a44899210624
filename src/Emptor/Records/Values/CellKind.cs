namespace Emptor.Records;

/// <summary>What a record gives for a column.</summary>
internal enum CellKind
{
    Number,
    Date,
    Category,

    /// <summary>A time of day.</summary>
    Time,

    /// <summary>Any number of a question's options.</summary>
    Choices,

    /// <summary>Free text.</summary>
    Text,
}
