using System.Runtime.InteropServices;
using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>Some answers that have been checked against a pool, with numbers in place of names.</summary>
/// <param name="Answers">The answers.</param>
/// <param name="Prices">The price of each, in the same order.</param>
/// <param name="WorkerNames">Each worker's name.</param>
internal sealed record AnswerTable(AnswersByItem Answers, Money[] Prices, IReadOnlyList<string> WorkerNames)
{
    /// <summary>Each worker's mean price, in major units.</summary>
    public double[] WorkerPrices { get; } = MeanPrices(Answers, Prices, WorkerNames.Count);

    public static AnswerTable None(LabelPool pool) => new(new AnswerLog().ByItem(pool.Items.Count), [], []);

    /// <param name="pool">The items and the classes.</param>
    /// <param name="answers">The answers.</param>
    /// <param name="locate">Says where an answer came from, if that is more than its number.</param>
    /// <exception cref="InputException">An answer does not fit the pool, or repeats another.</exception>
    public static AnswerTable Of(LabelPool pool, IEnumerable<Answer> answers, Func<int, string>? locate = null)
    {
        ArgumentNullException.ThrowIfNull(pool);
        ArgumentNullException.ThrowIfNull(answers);
        locate ??= index => $"answer {Wording.Count(index + 1)}";
        OrderedDictionary<string, int> workerNamed = new(StringComparer.Ordinal);
        List<int> items = [];
        List<(int Worker, byte Label, Money Price)> rest = [];
        foreach (var (index, answer) in answers.Index())
        {
            if (Fault(pool, answer, out int item, out int label) is { } fault)
            {
                throw new InputException($"In {locate(index)}, {fault.Message}", fault.Setting);
            }

            workerNamed.TryAdd(answer.Worker, workerNamed.Count, out int worker);
            items.Add(item);
            rest.Add((worker, (byte)label, answer.Price));
        }

        CheckSize(items.Count, workerNamed.Count, pool.Classes.Count);
        var (starts, order) = AnswersByItem.Sort(CollectionsMarshal.AsSpan(items), pool.Items.Count);
        int[] workers = Array.ConvertAll(order, index => rest[index].Worker);
        var table = new AnswerTable(
            new AnswersByItem(starts, workers, Array.ConvertAll(order, index => rest[index].Label)),
            Array.ConvertAll(order, index => rest[index].Price),
            [.. workerNamed.Keys]
        );
        table.CheckForRepeats(pool, place => locate(order[place]));
        return table;
    }

    public static void CheckSize(long answers, long workers, int classes)
    {
        if (answers is < 1 or > Limits.Answers)
        {
            throw new InputException(
                $"There must be 1 to {Wording.Count(Limits.Answers)} answers, and there are {Wording.Count(answers)}."
            );
        }

        long mostWorkers = Limits.ConfusionCells / (classes * classes);
        if (workers > mostWorkers)
        {
            throw new InputException(
                $"There are {Wording.Count(workers)} workers, "
                    + $"and with {classes} classes the limit is {Wording.Count(mostWorkers)}."
            );
        }
    }

    private static InputException? Fault(LabelPool pool, Answer answer, out int item, out int label)
    {
        item = pool.FindItem(answer.Item ?? "") ?? -1;
        label = pool.FindClass(answer.Label ?? "") ?? -1;
        if (item < 0)
        {
            return new InputException($"the item {Wording.Quote(answer.Item ?? "")} is not among the items.");
        }

        if (string.IsNullOrWhiteSpace(answer.Worker) || string.IsNullOrWhiteSpace(answer.Label))
        {
            return new InputException("the worker or the label is blank. Fill it in, or remove the answer.");
        }

        if (label < 0)
        {
            return new InputException(
                $"the label {Wording.Quote(answer.Label)} is not one of the classes {Wording.List(pool.Classes)}.",
                nameof(pool.Classes)
            );
        }

        return answer.Price < Money.Zero ? new InputException("the price is below zero.") : null;
    }

    private static double[] MeanPrices(AnswersByItem answers, Money[] prices, int workers)
    {
        var means = new double[workers];
        var counts = new int[workers];
        foreach (var (answer, worker) in answers.Workers.Index())
        {
            means[worker] += (prices[answer].ToDouble() - means[worker]) / ++counts[worker];
        }

        return means;
    }

    private void CheckForRepeats(LabelPool pool, Func<int, string> locate)
    {
        var latestOf = new int[WorkerNames.Count];
        Array.Fill(latestOf, -1);
        for (int item = 0; item < Answers.ItemCount; item++)
        {
            for (int answer = Answers.Starts[item]; answer < Answers.Starts[item + 1]; answer++)
            {
                int worker = Answers.Workers[answer];
                if (latestOf[worker] >= Answers.Starts[item])
                {
                    throw new InputException(
                        $"In {locate(answer)}, {Wording.Quote(WorkerNames[worker])} answers the item "
                            + $"{Wording.Quote(pool.Items[item])} again, after {locate(latestOf[worker])}. Remove one."
                    );
                }

                latestOf[worker] = answer;
            }
        }
    }
}
