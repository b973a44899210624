using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign as it stands after a commit.</summary>
[StoredAs("labels")]
internal sealed record LabelSnapshot(JournalHead Head, LabelTotals Totals, PendingWork PendingWork) : Snapshot(Head)
{
    public override LabelTotals Totals { get; } = Totals;

    [JsonPropertyName("chores")]
    public override PendingWork PendingWork { get; } = PendingWork;

    /// <summary>How the pool stood when a fit last found no item worth an answer that the budget could pay.</summary>
    public PoolStanding? NothingToAskAt { get; init; }
}

/// <summary>Counts of all that decides whether an item is worth another answer.</summary>
internal sealed record PoolStanding(int News, int Items, Money Budget)
{
    public static PoolStanding Of(LabelTotals totals) => new(totals.News(), totals.Items, totals.Budget);
}
