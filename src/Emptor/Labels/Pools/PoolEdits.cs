namespace Emptor.Labels;

/// <summary>What the buyer has put right by hand.</summary>
/// <param name="Corrections">The true class of some items.</param>
/// <param name="Erased">The items that are no longer in the pool. They keep their numbers, and have no answers.</param>
internal sealed record PoolEdits(IReadOnlyDictionary<int, int> Corrections, IReadOnlySet<int> Erased)
{
    public static PoolEdits None { get; } = new(new Dictionary<int, int>(), new HashSet<int>());
}
