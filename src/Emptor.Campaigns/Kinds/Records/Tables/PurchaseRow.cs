using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Records;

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

    /// <summary>Whether the operator has left its record out of the model. It is still held, and paid for.</summary>
    public bool IsLeftOut { get; init; }

    /// <summary>The number of the wording, and so of the consent text, that its seller read.</summary>
    public int Wording { get; init; } = 1;

    /// <summary>Whether its seller erased the record.</summary>
    public bool IsWithdrawn { get; init; }

    /// <summary>The record, unless it was erased.</summary>
    public StoredRecord? Record { get; init; }
}

/// <summary>All that is erased with a record: its salt, its cells, and what its price showed about it.</summary>
internal sealed record StoredRecord(
    string Salt,
    string?[] Cells,
    double SurpriseFactor,
    [property: JsonPropertyName("doubt")] double Uncertainty,
    [property: JsonPropertyName("dearWeight")] double MaxPriceWeight,
    [property: JsonPropertyName("reach")] CostTier CostTier
)
{
    /// <summary>True if an attention question was answered wrongly, and absent otherwise.</summary>
    public bool? FailedAttention { get; init; }

    /// <summary>How long the form took, by the seller's own page.</summary>
    public double? Seconds { get; init; }

    /// <summary>Under the sealed protocol: what shows that this is the record which was sealed.</summary>
    public SealOpening? Opening { get; init; }
}
