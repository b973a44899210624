using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// What a pool's answers say, as they stood at one commit. Workers' items, the dashboard and the exports all come from
/// this. It follows from what is stored, so it is never stored itself. Immutable.
/// </summary>
/// <param name="Plan">What is believed and what to ask, or null while the pool is empty.</param>
/// <param name="Inference">The same beliefs, as the buyer gets them.</param>
/// <param name="Events">The number of the pool's events that it knows.</param>
/// <param name="Workers">The workers that it knows, in the order of their numbers.</param>
internal sealed record PoolAdvice(
    BuyingPlan? Plan,
    LabelInference? Inference,
    int Events,
    IReadOnlyList<LoadedWorker> Workers
)
{
    /// <summary>The random sample, if the campaign buys a share and has items.</summary>
    public PoolSample? Sample { get; init; }

    public int Items => Plan?.Fit.Pool.Items.Count ?? 0;

    public int Answers => Plan?.Answers ?? 0;

    public int Dismissals => Workers.Count(worker => worker.IsDismissed);

    /// <summary>Whether it has weighed all that could change a label, as far as some totals go.</summary>
    public bool HasWeighed(LabelTotals totals) =>
        Items >= totals.Items && Answers >= totals.Balance.Answers() && Dismissals >= totals.Dismissals;

    /// <summary>Whether the worker with a number from 1 gets no more items.</summary>
    public bool Stops(int number) => Plan?.Stops(number - 1) ?? false;

    /// <summary>The chance that the worker with a number from 1 is right about a random item.</summary>
    public double AccuracyOf(int number) =>
        Plan?.Accuracies.Accuracy(Math.Min(number, Plan.Fit.Workers.Length) - 1) ?? 0;
}

/// <summary>A worker, as far as the stored events tell.</summary>
internal sealed record LoadedWorker(int Invite, Money Price, int Answers = 0, bool IsDismissed = false);
