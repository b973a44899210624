namespace Emptor.Campaigns.Kinds.Labels;

// In these events, workers are numbered in the order of their first items, and items in the order of the pool.

/// <summary>This many items were added to the pool.</summary>
[StoredAs("items-added")]
internal sealed record ItemsAdded(int Items) : JournalEvent;

/// <summary>A worker got an item, and its pay is reserved: their own price, or else the campaign's.</summary>
[StoredAs("assigned")]
internal sealed record Assigned(int Worker, int Item, Money? Price = null) : JournalEvent;

/// <summary>A worker labelled the item that they held.</summary>
/// <param name="Earlier">What they had earned since the last payout. All of that is one payment, with one fee.</param>
/// <param name="Price">What they get for this answer.</param>
/// <param name="Fee">What it adds to the fee on that payment.</param>
[StoredAs("answered")]
internal sealed record Answered(int Worker, int Item, Money Earlier, Money Price, Money Fee) : JournalEvent;

/// <summary>A worker skipped their item, or held it too long or until the close. Its pay is free again.</summary>
[StoredAs("released")]
internal sealed record Released(int Worker, int Item, Money? Price = null) : JournalEvent;

/// <summary>A worker's answers were too often wrong, and they get no more items.</summary>
[StoredAs("dismissed")]
internal sealed record Dismissed(int Worker) : JournalEvent;

/// <summary>All that a worker has earned since the last payout became one extra payment, for the next.</summary>
[StoredAs("earned")]
internal sealed record Earned(int Extra, int Worker, Money Amount, Money Fee) : JournalEvent;
