using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign as it stands after a commit.</summary>
[StoredAs("labels")]
internal sealed record LabelSnapshot(JournalHead Head, LabelTotals Totals, PendingWork PendingWork) : Snapshot(Head)
{
    public override LabelTotals Totals { get; } = Totals;

    [JsonPropertyName("chores")]
    public override PendingWork PendingWork { get; } = PendingWork;
}
