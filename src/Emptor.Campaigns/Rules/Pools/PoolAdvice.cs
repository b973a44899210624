using Emptor.Labels;

namespace Emptor.Campaigns.Rules;

/// <summary>What the latest fit of a pool says. Any recent one will do, so it is never stored.</summary>
/// <param name="Order">What to ask, or null while the pool is empty.</param>
/// <param name="Items">The number of items that it knows.</param>
/// <param name="Events">The number of the pool's events that it knows.</param>
/// <param name="Answers">The number of answers among those.</param>
/// <param name="Workers">The workers that it knows, in the order of their numbers.</param>
internal sealed record PoolAdvice(
    AskingOrder? Order,
    int Items,
    int Events,
    int Answers,
    IReadOnlyList<AdvisedWorker> Workers
)
{
    public bool FindsPoor(PoolWorker worker) => worker.Number <= Workers.Count && Workers[worker.Number - 1].IsPoor;
}

/// <summary>A worker, as a fit found them.</summary>
internal sealed record AdvisedWorker(int Invite, int Answers, double Accuracy, bool IsPoor, bool IsDismissed);
