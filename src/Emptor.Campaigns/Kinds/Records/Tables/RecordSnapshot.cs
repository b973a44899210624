using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A record campaign as it stands after a commit.</summary>
[StoredAs("records")]
internal sealed record RecordSnapshot(JournalHead Head, RecordTotals Totals, ModelWork PendingWork) : Snapshot(Head)
{
    public override RecordTotals Totals { get; } = Totals;

    [JsonPropertyName("chores")]
    public override ModelWork PendingWork { get; } = PendingWork;

    /// <summary>What the pacer and the strategy's pricing half know.</summary>
    public Dictionary<string, double> Pacing { get; init; } = [];

    /// <summary>The sellers who wait for money to come free, where that is shared.</summary>
    public WaitingLine? Line { get; init; }

    /// <summary>The number of sellers who hold a place while they fill in the form.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int HeldPlaces { get; init; }

    public static RecordSnapshot Read(Store store, string campaign) =>
        (RecordSnapshot)store.Read(db => db.Snapshot(campaign));

    public bool HasUnlearntAmendments() => Totals.Amendments() > PendingWork.LearntAmendments;

    public bool RefitIsDue() => HasUnlearntAmendments() || PendingWork.LearnThrough <= Totals.Purchases;

    /// <summary>Work on its models is due at once.</summary>
    public override DateTime? Due() => RefitIsDue() || PendingWork.HasModelsToDrop ? DateTime.UnixEpoch : base.Due();
}

/// <summary>The pending work, with that on the models which set prices.</summary>
internal sealed record ModelWork : PendingWork
{
    /// <summary>A model should be published once it can learn from the purchases up to this number.</summary>
    public int? LearnThrough { get; init; }

    /// <summary>The last purchase that the published model has learnt from.</summary>
    public int LearntThrough { get; init; }

    /// <summary>
    /// The amendments that there were when the published model was fitted. Format 1 had only erasures.
    /// </summary>
    [JsonPropertyName("learntErasures")]
    public int LearntAmendments { get; init; }

    /// <summary>
    /// Models below this number learnt from an erased record, and go as soon as no open offer needs them.
    /// </summary>
    public int? DropModelsBelow { get; init; }

    /// <summary>Whether more of those models could go than one commit had time for.</summary>
    public bool HasModelsToDrop { get; init; }
}
