namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>What happened in a pool. The numbers are stored.</summary>
internal enum PoolEventKind
{
    Assigned = 0,
    Answered = 1,
    Released = 2,
    Dismissed = 3,

    /// <summary>A worker got an item of the spot check.</summary>
    AssignedToCheck = 4,

    /// <summary>A worker gave another label for one of their turns.</summary>
    Changed = 5,

    /// <summary>An answer was imported. It replaces any earlier one of that worker to that item.</summary>
    Imported = 6,

    /// <summary>The operator gave the label of an item that they chose.</summary>
    Corrected = 7,

    /// <summary>The operator gave the label of an item of the spot check.</summary>
    Checked = 8,

    /// <summary>An item was drawn for a spot check, whose number stands in the place of the turn.</summary>
    Drawn = 9,
    ItemErased = 10,
    AnswersErased = 11,
    Reinstated = 12,
}

/// <summary>What the journal says of a pool, and with it what the journal must not: who, and which label.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Invite">
/// The worker's invite. It is below 0 for one who was imported, and 0 if no worker is meant.
/// </param>
/// <param name="Turn">The number of items that the worker had got by then.</param>
/// <param name="Item">The item's number, or <see cref="NoItem" />.</param>
/// <param name="Time">When it happened.</param>
internal readonly record struct PoolEvent(PoolEventKind Kind, int Invite, int Turn, int Item, DateTime Time)
{
    public const int NoItem = -1;

    /// <summary>The class that was given, unless that has been erased.</summary>
    public int? Label { get; init; }

    /// <summary>How sure the worker said that they were.</summary>
    public double? Confidence { get; init; }

    /// <summary>Of an answer: its place among all the campaign's, from 1.</summary>
    public int? Answer { get; init; }

    /// <summary>Of a draw: the number of items that the pool had.</summary>
    public int? PoolSize { get; init; }

    /// <summary>Of a draw: the number of those that could be drawn.</summary>
    public int? Population { get; init; }

    /// <summary>The worker's tier, if it is not the usual one. It is stored with their invite.</summary>
    public string? Tier { get; init; }

    /// <summary>Whether it is among the <see cref="LabelTotals.News" />.</summary>
    public bool IsNews =>
        Kind is not (PoolEventKind.Assigned or PoolEventKind.AssignedToCheck or PoolEventKind.Released);

    /// <summary>Whether it is among the <see cref="LabelTotals.Revisions" />.</summary>
    public bool IsRevision =>
        Kind
            is PoolEventKind.Imported
                or PoolEventKind.Drawn
                or PoolEventKind.ItemErased
                or PoolEventKind.AnswersErased
                or PoolEventKind.Reinstated;
}
