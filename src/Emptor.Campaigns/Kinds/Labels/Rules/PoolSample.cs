using Emptor.Estimates;
using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// In a campaign that buys a share: what its random sample says so far, and how it goes on. Immutable.
/// </summary>
/// <param name="Shares">Each class's share, where an item's label is the first answer that it got.</param>
/// <param name="ToAsk">The items that have no answer yet, in the order in which they go out.</param>
internal sealed record PoolSample(Statistic[] Shares, int[] ToAsk)
{
    /// <summary>A random order, in which an item keeps its place among the others when more are added.</summary>
    public static int[] RandomOrder(int items, long seed) =>
        [.. Enumerable.Range(0, items).OrderBy(item => new SeededRandom(seed, item).NextDouble())];

    /// <param name="fit">The pool and its answers. Those of a worker who was stopped do not count.</param>
    /// <param name="order">All the items, in a <see cref="RandomOrder" />.</param>
    /// <param name="wasGiven">Whether any worker has got an item.</param>
    public static PoolSample Of(LabelFit fit, int[] order, Func<int, bool> wasGiven)
    {
        var answers = fit.Answers.OfWorkers(fit.Workers.Length, worker => !fit.Workers[worker].IsStopped);
        int[] unknown = Array.FindAll(order, item => !fit.Pool.IsKnown(item));

        // Only a head of the order is a random sample. After items are added, it takes a while to grow back.
        int[] head = [.. unknown.TakeWhile(wasGiven)];
        double probability = (double)head.Length / unknown.Length;
        var drawn = Array.ConvertAll(head, item => new DrawnItem(item, probability, FirstAnswerTo(item)));

        int[] items = [.. Enumerable.Range(0, order.Length)];
        return new PoolSample(
            ShareEstimator.Estimate(fit.Pool.Classes, items, item => fit.Pool.Known?[item], drawn, predict: null),
            Array.FindAll(unknown, item => FirstAnswerTo(item) is null)
        );

        int? FirstAnswerTo(int item) => answers.LabelsFor(item) is [var first, ..] ? first : null;
    }
}
