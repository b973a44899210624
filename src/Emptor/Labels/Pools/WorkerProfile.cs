namespace Emptor.Labels;

/// <summary>What is known of a worker apart from their answers.</summary>
/// <param name="Price">What an answer of theirs usually costs, in major units.</param>
/// <param name="IsTrusted">Whether their answers are taken as true.</param>
/// <param name="IsStopped">Whether they get no more items. Their answers then count for nothing.</param>
internal readonly record struct WorkerProfile(double Price, bool IsTrusted = false, bool IsStopped = false)
{
    /// <summary>Whether the buyer has overruled their stop. They are then never stopped again.</summary>
    public bool IsReinstated { get; init; }
}
