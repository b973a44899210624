namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A model became the one that new offers price by.</summary>
[StoredAs("published")]
internal sealed record Published(int Model, int Purchases, string ModelHash, PriceRule Rule) : JournalEvent;

/// <summary>
/// An invite got its menu, and its number in the journal. The ceiling, the most that the menu can pay, is reserved.
/// </summary>
[StoredAs("offered")]
internal sealed record Offered(int Invite, int Model, Money Cap, Money Ceiling, DrawnLevel Main, DrawnLevel Floor)
    : JournalEvent
{
    /// <summary>
    /// Under the sealed protocol: a hash that fixes the seller's record and cost before they see this.
    /// </summary>
    public string? Seal { get; init; }

    /// <summary>True if the campaign was paused, and the seller had held a place from before the pause.</summary>
    public bool? HeldPlace { get; init; }
}

/// <summary>One lottery of an offer. A level of null is infinite, and offers every record the cap.</summary>
internal readonly record struct DrawnLevel(double Draw, double? Level = null)
{
    /// <summary>
    /// If the lottery has only a few prices: those, with their chances. The level is then the price that was drawn, so
    /// a seller can price their record without them.
    /// </summary>
    public PricePoint[]? Points { get; init; }
}

/// <summary>An offer ended without a sale, and its ceiling is free again.</summary>
[StoredAs("refused")]
internal sealed record Refused(int Invite, Money Ceiling, OfferState Reason, BasePayment? BasePay = null)
    : JournalEvent;

/// <summary>An offer ended in a purchase. Its fee is what the price adds to the fee on the base pay.</summary>
[StoredAs("sold")]
internal sealed record Sold(
    int Invite,
    Money Ceiling,
    int Purchase,
    Money Price,
    Money Fee,
    Money Cost,
    double BuyProbability,
    string RecordHash,
    BasePayment? BasePay = null
) : JournalEvent, IAnnounced
{
    /// <summary>The wording, and so the consent text, that its seller read. It is absent for the first.</summary>
    public int? Wording { get; init; }

    public (string Type, EventData Data) Announce() => ("purchase.made", new() { Purchase = Purchase, Price = Price });
}

/// <summary>A purchase's record was removed, by the operator unless it says that its seller did it.</summary>
[StoredAs("erased")]
internal sealed record Erased(int Purchase, bool? BySeller = null) : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() => ("purchase.erased", new() { Purchase = Purchase });
}

/// <summary>The model no longer learns from a purchase's record, which is still held and paid for.</summary>
[StoredAs("left-out")]
internal sealed record LeftOut(int Purchase) : JournalEvent;

/// <summary>The model learns again from a record that was left out.</summary>
[StoredAs("put-back")]
internal sealed record PutBack(int Purchase) : JournalEvent;

/// <summary>An erased purchase's money went back to the budget.</summary>
[StoredAs("voided")]
internal sealed record Voided(int Purchase, Money Price) : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() =>
        ("purchase.voided", new() { Purchase = Purchase, Price = Price });
}
