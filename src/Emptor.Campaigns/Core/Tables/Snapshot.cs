using System.Text.Json.Serialization;

namespace Emptor.Campaigns;

/// <summary>A campaign as it stands after a commit. Each kind stores a subclass.</summary>
/// <param name="Head">The journal's last entry.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
internal abstract record Snapshot(JournalHead Head)
{
    /// <summary>The sum of its journal.</summary>
    public abstract Totals Totals { get; }

    /// <summary>What is still to be done, and when. It is stored under the name that format 1 gave it.</summary>
    [JsonPropertyName("chores")]
    public abstract PendingWork PendingWork { get; }

    /// <summary>The time of the journal's last entry. Format 1 did not store it.</summary>
    public DateTime? LastEntryAt { get; init; }

    /// <summary>Whether it was finished at this commit. Earlier releases did not store that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WasFinished { get; init; }

    /// <summary>The number of times that it has become finished.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Finishes { get; init; }

    /// <summary>When to look at the campaign next.</summary>
    public virtual DateTime? Due() => PendingWork.ExpireAt;
}

/// <summary>Work that must be done even if no request comes.</summary>
internal record PendingWork
{
    /// <summary>No open offer expires before this.</summary>
    public DateTime? ExpireAt { get; init; }
}
