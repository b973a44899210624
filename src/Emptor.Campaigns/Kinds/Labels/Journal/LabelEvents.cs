namespace Emptor.Campaigns.Kinds.Labels;

// In these events, workers are numbered in the order of their first items, and items in the order of the pool. The
// usual tier has no name.

/// <summary>This many items were added to the pool.</summary>
[StoredAs("items-added")]
internal sealed record ItemsAdded(int Items) : JournalEvent;

/// <summary>Someone who has had no item yet was moved from one tier to another.</summary>
[StoredAs("tier-changed")]
internal sealed record TierChanged(string? From = null, string? To = null) : JournalEvent;

/// <summary>A worker got an item, and their tier's price is reserved.</summary>
/// <param name="Probability">If the item is one of a spot check: its chance of being in that.</param>
[StoredAs("assigned")]
internal sealed record Assigned(int Worker, int Item, string? Tier = null, double? Probability = null) : JournalEvent;

/// <summary>A worker labelled the item that they held.</summary>
/// <param name="Earlier">What they had earned since the last payout. All of that is one payment, with one fee.</param>
/// <param name="Price">What this answer costs.</param>
/// <param name="Fee">What it adds to the fee on that payment.</param>
[StoredAs("answered")]
internal sealed record Answered(int Worker, int Item, Money Earlier, Money Price, Money Fee, string? Tier = null)
    : JournalEvent,
        IAnnounced
{
    public (string Type, EventData Data) Announce() => ("purchase.made", new() { Item = Item, Price = Price });
}

/// <summary>A worker gave another label to an item that they had answered, for no more pay.</summary>
[StoredAs("answer-changed")]
internal sealed record AnswerChanged(int Worker, int Item) : JournalEvent;

/// <summary>A worker skipped their item, or held it too long or until the close. Its pay is free again.</summary>
[StoredAs("released")]
internal sealed record Released(int Worker, int Item, string? Tier = null) : JournalEvent;

/// <summary>A worker's answers were too often wrong, and they get no more items.</summary>
[StoredAs("dismissed")]
internal sealed record Dismissed(int Worker) : JournalEvent;

/// <summary>The operator overruled a worker's stop. One whose answers were imported has no number.</summary>
[StoredAs("reinstated")]
internal sealed record Reinstated(int? Worker = null) : JournalEvent;

/// <summary>All that a worker has earned since the last payout became one extra payment, for the next.</summary>
[StoredAs("earned")]
internal sealed record Earned(int Extra, int Worker, Money Amount, Money Fee) : JournalEvent;

/// <summary>This many answers that were got elsewhere were taken in, for nothing.</summary>
[StoredAs("imported")]
internal sealed record Imported(int Answers) : JournalEvent;

/// <summary>So many items were drawn at random from so many, for the spot check with a number.</summary>
[StoredAs("drawn")]
internal sealed record Drawn(int SpotCheck, int Items, int From) : JournalEvent;

/// <summary>The operator gave an item's true label.</summary>
[StoredAs("corrected")]
internal sealed record Corrected(int Item) : JournalEvent;

/// <summary>An item was erased, with its answers. Their pay stands.</summary>
[StoredAs("item-erased")]
internal sealed record ItemErased(int Item) : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() => ("item.erased", new() { Item = Item });
}

/// <summary>A worker's answers so far were erased. Their pay stands. One who was imported has no number.</summary>
[StoredAs("answers-erased")]
internal sealed record AnswersErased(int? Worker = null) : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() => ("answers.erased", new());
}
