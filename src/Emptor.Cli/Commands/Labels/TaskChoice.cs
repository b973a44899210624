using Emptor.Files.Tables;
using Emptor.Labels;

namespace Emptor.Cli.Commands.Labels;

/// <summary>Chooses a batch of tasks, none of which would be paid for in vain.</summary>
internal sealed class TaskChoice
{
    private readonly PoolInput _input;
    private readonly HashSet<string> _annotators;

    /// <summary>For each item, the first that annotators cannot tell from it. That one stands for them all.</summary>
    private readonly int[] _originals;

    /// <summary>The answers so far, with those to a copy given to its original.</summary>
    private readonly Answer[] _answers;

    private readonly ILookup<int, string> _answeredBy;
    private readonly HashSet<int> _trusted;
    private readonly HashSet<int> _waiting;

    /// <param name="input">The pool and the answers so far.</param>
    /// <param name="copies">The sets of items that look the same.</param>
    /// <param name="annotators">Those who will do the tasks, or none if they are new.</param>
    public TaskChoice(PoolInput input, int[][] copies, IEnumerable<string> annotators)
    {
        (_input, _annotators) = (input, [.. annotators]);
        _originals = [.. Enumerable.Range(0, input.Pool.Items.Count)];
        foreach (int[] same in copies)
        {
            Array.ForEach(same, copy => _originals[copy] = same[0]);
        }

        _answers =
        [
            .. input
                .Answers.EachAnswer(input.Pool)
                .Select(answer => answer with { Item = input.Pool.Items[NumberOf(answer.Item)] })
                .DistinctBy(answer => (answer.Item, answer.Worker)),
        ];
        _answeredBy = _answers
            .Where(answer => _annotators.Contains(answer.Worker))
            .ToLookup(answer => NumberOf(answer.Item), answer => answer.Worker);
        _trusted = [.. input.Trusted.Items.Select(item => _originals[item])];
        _waiting =
        [
            .. (input.Files?.Waiting ?? []).Where(name => input.Pool.FindItem(name) is not null).Select(NumberOf),
        ];
    }

    /// <summary>Why items that are not trusted get no task.</summary>
    public IEnumerable<Notice> Notices
    {
        get
        {
            var open = Enumerable.Range(0, _originals.Length).Where(item => !_input.Trusted.Has(item)).ToList();
            (int Count, string Reason, string? Setting)[] reasons =
            [
                (open.Count(IsCopy), "that look the same as another", null),
                (open.Count(IsDoneByAll), $"that {Phrase.List(_annotators)} answered before", "Annotators"),
                (open.Count(_waiting.Contains), "whose tasks still wait in Label Studio", null),
            ];
            return reasons
                .Where(one => one.Count > 0)
                .Select(one => new Notice(
                    $"Passed over {Phrase.Count(one.Count)} of the items {one.Reason}.",
                    one.Setting
                ));
        }
    }

    /// <summary>Those of the annotators who have answered an item.</summary>
    public string[] AnsweredBy(int item) => [.. _answeredBy[item]];

    /// <summary>
    /// What a buyer who has the answers so far would ask a new worker, of the costliest kind among them.
    /// </summary>
    public int[] Choose(int count, CancellationToken cancellation)
    {
        // Whoever asks for so many tasks gets them, so nothing but the count ends the batch, and no item is a check.
        var buyer = new LabelBuyer(
            _input.Pool,
            new LabelBuyerOptions
            {
                Budget = Money.Limit,
                Confidence = Math.BitDecrement(1),
                CheckShare = 0,
                Threads = Threads.All with { Cancellation = cancellation },
            }
        );
        foreach (var answer in _answers)
        {
            buyer.Add(answer);
        }

        var prices = _input.Answers.Workers.Where(worker => !worker.IsTrusted).Select(worker => worker.Price);
        var names = Enumerable.InfiniteSequence(1, 1).Select(number => $"annotator {number}");
        var newcomer = new LabelWorker(
            names.Except(_input.Answers.WorkerNames).First(),
            Money.Covering(prices.DefaultIfEmpty().Max())
        );
        return [.. BestFirst(buyer, newcomer).Where(IsWorthATask).Distinct().Take(count)];
    }

    private IEnumerable<int> BestFirst(LabelBuyer buyer, LabelWorker worker)
    {
        while (buyer.Ask(worker) is { } question)
        {
            yield return question.ItemNumber;
        }

        // The buyer gives up on an item that many answers leave uncertain. Such items fill what is left of the batch.
        foreach (int item in buyer.Infer().MostWorthAsking(_originals.Length))
        {
            yield return item;
        }
    }

    private bool IsWorthATask(int item) =>
        !IsCopy(item) && !_trusted.Contains(item) && !IsDoneByAll(item) && !_waiting.Contains(item);

    private bool IsCopy(int item) => _originals[item] != item;

    private bool IsDoneByAll(int item) => _annotators.Count > 0 && _answeredBy[item].Count() == _annotators.Count;

    private int NumberOf(string item) => _originals[_input.Pool.FindItem(item).GetValueOrDefault()];
}
