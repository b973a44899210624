using System.Runtime.CompilerServices;
using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>Some answers that have been checked against a pool, with numbers in place of names.</summary>
/// <param name="Prices">The price of each, in the same order.</param>
/// <param name="WorkerNames">Each worker's name.</param>
/// <param name="IsTrusted">For each worker, whether their answers are taken as true.</param>
internal sealed record AnswerTable(
    AnswersByItem Answers,
    Money[] Prices,
    IReadOnlyList<string> WorkerNames,
    bool[] IsTrusted
)
{
    /// <summary>Each worker, with their mean price.</summary>
    public WorkerProfile[] Workers =>
        [.. MeanPrices().Zip(IsTrusted, (price, isTrusted) => new WorkerProfile(price, isTrusted))];

    public static AnswerTable None(LabelPool pool) => new(new AnswerLog().ByItem(pool.Items.Count), [], [], []);

    /// <param name="pool">The items and the classes.</param>
    /// <param name="locate">Says where an answer came from, if that is more than its number.</param>
    /// <exception cref="InputException">An answer does not fit the pool, or repeats another.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static AnswerTable Of(LabelPool pool, IEnumerable<Answer> answers, Func<int, string>? locate = null)
    {
        ArgumentNullException.ThrowIfNull(pool);
        ArgumentNullException.ThrowIfNull(answers);
        locate ??= index => $"answer {Phrase.Count(index + 1)}";
        Dictionary<string, int> workerNamed = new(StringComparer.Ordinal);
        List<bool> isTrusted = [];
        var log = new AnswerLog();
        List<Money> prices = [];
        foreach (var answer in answers)
        {
            if (Fault(pool, answer, out int item, out int label) is { } fault)
            {
                throw new InputException($"In {locate(log.Count)}, {fault.Message}", fault.Setting);
            }

            if (!workerNamed.TryGetValue(answer.Worker, out int worker))
            {
                workerNamed.Add(answer.Worker, worker = workerNamed.Count);
                isTrusted.Add(answer.IsTrusted);
            }

            if (isTrusted[worker] != answer.IsTrusted)
            {
                throw new InputException($"In {locate(log.Count)}, {MixedTrust(answer.Worker)}");
            }

            log.Add(item, worker, label, answer.Confidence);
            prices.Add(answer.Price);
        }

        CheckSize(log.Count, workerNamed.Count, pool.Classes.Count);
        var (byItem, places) = log.Sort(pool.Items.Count, log.Count);
        var table = new AnswerTable(
            byItem,
            Array.ConvertAll(places, place => prices[place]),
            [.. workerNamed.OrderBy(named => named.Value).Select(named => named.Key)],
            [.. isTrusted]
        );
        table.CheckForRepeats(pool, answer => locate(places[answer]));
        return table;
    }

    /// <summary>The numbers of one answer's item and class.</summary>
    /// <exception cref="InputException">It does not fit the pool.</exception>
    public static (int Item, int Label) Check(LabelPool pool, Answer answer) =>
        Fault(pool, answer, out int item, out int label) is { } fault
            ? throw new InputException($"In the answer, {fault.Message}", fault.Setting)
            : (item, label);

    public static void CheckSize(long answers, long workers, int classes)
    {
        if (answers is < 1 or > Limits.Answers)
        {
            throw new InputException(
                $"There must be 1 to {Phrase.Count(Limits.Answers)} answers, and there are {Phrase.Count(answers)}."
            );
        }

        CheckWorkers(workers, classes);
    }

    public static void CheckWorkers(long workers, int classes)
    {
        if (workers > Limits.WorkersFor(classes))
        {
            throw new InputException(
                $"There are {Phrase.Count(workers)} workers, "
                    + $"and with {classes} classes the limit is {Phrase.Count(Limits.WorkersFor(classes))}."
            );
        }
    }

    public static string MixedTrust(string worker) =>
        $"{Phrase.Quote(worker)} is trusted in one place and not in another. Give the two different names.";

    /// <summary>The same answers, of which those of some workers are taken as true.</summary>
    /// <exception cref="InputException">One of the workers has given no answer.</exception>
    public AnswerTable Trusting(IReadOnlyCollection<string> workers) =>
        workers.Except(WorkerNames).FirstOrDefault() is { } unknown
            ? throw new InputException(
                $"No answer is by {Phrase.Quote(unknown)}. The workers are {Phrase.List(WorkerNames)}.",
                "Trusted"
            )
            : this with
            {
                IsTrusted = [.. WorkerNames.Select(workers.Contains)],
            };

    /// <summary>These answers, and those of other workers.</summary>
    public AnswerTable With(AnswerTable others, LabelPool pool)
    {
        CheckSize(
            Answers.Count + (long)others.Answers.Count,
            WorkerNames.Count + others.WorkerNames.Count,
            pool.Classes.Count
        );
        var log = new AnswerLog();
        Answers.AddTo(log, firstWorker: 0);
        others.Answers.AddTo(log, firstWorker: WorkerNames.Count);
        Money[] prices = [.. Prices, .. others.Prices];
        var (byItem, places) = log.Sort(pool.Items.Count, log.Count);
        return new AnswerTable(
            byItem,
            Array.ConvertAll(places, place => prices[place]),
            [.. WorkerNames, .. others.WorkerNames],
            [.. IsTrusted, .. others.IsTrusted]
        );
    }

    /// <summary>Every answer, item by item. Each has its worker's mean price.</summary>
    public IEnumerable<Answer> EachAnswer(LabelPool pool)
    {
        var prices = Array.ConvertAll(MeanPrices(), Money.Covering);
        for (int item = 0; item < Answers.ItemCount; item++)
        {
            for (int answer = Answers.Starts[item]; answer < Answers.Starts[item + 1]; answer++)
            {
                int worker = Answers.Workers[answer];
                yield return new Answer(pool.Items[item], WorkerNames[worker], pool.Classes[Answers.Labels[answer]])
                {
                    Price = prices[worker],
                    IsTrusted = IsTrusted[worker],
                    Confidence = Answers.Confidences?[answer],
                };
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static InputException? Fault(LabelPool pool, Answer answer, out int item, out int label)
    {
        item = pool.FindItem(answer.Item ?? "") ?? -1;
        label = pool.FindClass(answer.Label ?? "") ?? -1;
        if (item < 0)
        {
            return new InputException($"the item {Phrase.Quote(answer.Item ?? "")} is not among the items.");
        }

        if (string.IsNullOrWhiteSpace(answer.Worker) || string.IsNullOrWhiteSpace(answer.Label))
        {
            return new InputException("the worker or the label is blank. Fill it in, or remove the answer.");
        }

        if (label < 0)
        {
            return new InputException(
                $"the label {Phrase.Quote(answer.Label)} is not one of the classes {Phrase.List(pool.Classes)}.",
                nameof(pool.Classes)
            );
        }

        if (answer.Confidence is { } confidence && !float.IsFinite((float)confidence))
        {
            return new InputException("the confidence is not a finite number.");
        }

        return answer.Price < Money.Zero ? new InputException("the price is below zero.") : null;
    }

    private double[] MeanPrices()
    {
        var means = new double[WorkerNames.Count];
        var counts = new int[WorkerNames.Count];
        for (int answer = 0; answer < Prices.Length; answer++)
        {
            int worker = Answers.Workers[answer];
            means[worker] += (Prices[answer].ToDouble() - means[worker]) / ++counts[worker];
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
                        $"In {locate(answer)}, {Phrase.Quote(WorkerNames[worker])} answers the item "
                            + $"{Phrase.Quote(pool.Items[item])} again, after {locate(latestOf[worker])}. Remove one."
                    );
                }

                latestOf[worker] = answer;
            }
        }
    }
}
