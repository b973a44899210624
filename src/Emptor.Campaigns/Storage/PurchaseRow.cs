using Emptor.Campaigns.Journal;
using Emptor.Pricing;

namespace Emptor.Campaigns.Storage;

/// <summary>What has become of a purchase. The numbers are stored.</summary>
internal enum PurchaseState
{
    Held = 0,

    /// <summary>The record is gone, and the payment stands.</summary>
    Erased = 1,

    /// <summary>The record is gone, and the money went back to the budget.</summary>
    Voided = 2,
}

/// <summary>
/// A purchase. <c>Answer</c> is its place among all the answers, and <c>Entry</c> its line in the journal.
/// </summary>
internal sealed record PurchaseRow(
    int Number,
    int Invite,
    int Answer,
    DateTime At,
    Money Price,
    Money Fee,
    Money Cost,
    double BuyProbability,
    JournalHead Entry,
    PurchaseState State
)
{
    public string Seller { get; init; } = "";

    /// <summary>The record, unless it was erased.</summary>
    public StoredRecord? Record { get; init; }
}

/// <summary>All that is erased with a record: its salt, its cells, and what its price showed about it.</summary>
internal sealed record StoredRecord(
    string Salt,
    string?[] Cells,
    double SurpriseFactor,
    double Doubt,
    double DearWeight,
    CostTier Reach
);
