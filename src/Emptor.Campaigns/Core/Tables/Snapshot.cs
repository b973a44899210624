using System.Text.Json.Serialization;
using Emptor.Campaigns.Journal;

namespace Emptor.Campaigns.Storage;

/// <summary>A campaign as it stands after a commit.</summary>
/// <param name="Totals">The sum of its journal.</param>
/// <param name="Head">The journal's last entry.</param>
/// <param name="Pacing">What the pacer and the strategy's pricing half know.</param>
/// <param name="PendingWork">
/// What is still to be done, and when. It is stored under the name that format 1 gave it.
/// </param>
internal sealed record Snapshot(
    Totals Totals,
    JournalHead Head,
    Dictionary<string, double> Pacing,
    [property: JsonPropertyName("chores")] PendingWork PendingWork
)
{
    /// <summary>The time of the journal's last entry. Format 1 did not store it.</summary>
    public DateTime? LastEntryAt { get; init; }

    /// <summary>The sellers who wait for money to come free, where that is shared.</summary>
    public WaitingLine? Line { get; init; }

    public bool HasUnlearntAmendments() => Totals.Amendments() > PendingWork.LearntAmendments;

    public bool RefitIsDue() => HasUnlearntAmendments() || PendingWork.LearnThrough <= Totals.Purchases;

    /// <summary>When to look at the campaign next. Work on its models is due at once.</summary>
    public DateTime? Due() => RefitIsDue() || PendingWork.HasModelsToDrop ? DateTime.UnixEpoch : PendingWork.ExpireAt;
}

/// <summary>Work that must be done even if no request comes.</summary>
internal sealed record PendingWork
{
    /// <summary>No open offer expires before this.</summary>
    public DateTime? ExpireAt { get; init; }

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
