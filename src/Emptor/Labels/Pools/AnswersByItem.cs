namespace Emptor.Labels;

/// <summary>Some answers, item by item. Those of one item are in the order in which they came.</summary>
/// <param name="Starts">Where each item's answers start, and one more entry for the end of the last.</param>
/// <param name="Workers">Who gave each.</param>
/// <param name="Labels">What each says.</param>
internal sealed record AnswersByItem(int[] Starts, int[] Workers, byte[] Labels)
{
    /// <summary>The confidence that each one states, if it does. Null if none does.</summary>
    public float?[]? Confidences { get; init; }

    public int ItemCount => Starts.Length - 1;

    public int Count => Workers.Length;

    public int CountFor(int item) => Starts[item + 1] - Starts[item];

    public ReadOnlySpan<byte> LabelsFor(int item) => Labels.AsSpan(Starts[item], CountFor(item));

    public ReadOnlySpan<int> WorkersFor(int item) => Workers.AsSpan(Starts[item], CountFor(item));

    /// <summary>Each class's share of an item's answers.</summary>
    public void WriteVoteShares(int item, Span<double> shares)
    {
        shares.Clear();
        foreach (byte label in LabelsFor(item))
        {
            shares[label] += 1.0 / CountFor(item);
        }
    }

    /// <param name="log">Gets all the answers.</param>
    /// <param name="firstWorker">The number that the first worker has there.</param>
    public void AddTo(AnswerLog log, int firstWorker)
    {
        for (int item = 0; item < ItemCount; item++)
        {
            for (int answer = Starts[item]; answer < Starts[item + 1]; answer++)
            {
                log.Add(item, firstWorker + Workers[answer], Labels[answer], Confidences?[answer]);
            }
        }
    }

    public int[] CountByWorker(int workers)
    {
        var counts = new int[workers];
        foreach (int worker in Workers)
        {
            counts[worker]++;
        }

        return counts;
    }

    /// <summary>The answers of some workers, who get new numbers.</summary>
    /// <param name="newNumbers">Each worker's new number, or null to leave their answers out.</param>
    public AnswersByItem OfWorkers(int?[] newNumbers)
    {
        int count = Workers.Count(worker => newNumbers[worker] is not null);
        var kept = new AnswersByItem(new int[Starts.Length], new int[count], new byte[count])
        {
            Confidences = Confidences is null ? null : new float?[count],
        };
        int next = 0;
        for (int item = 0; item < ItemCount; item++)
        {
            for (int answer = Starts[item]; answer < Starts[item + 1]; answer++)
            {
                if (newNumbers[Workers[answer]] is { } worker)
                {
                    kept.Workers[next] = worker;
                    kept.Labels[next] = Labels[answer];
                    kept.Confidences?[next] = Confidences?[answer];
                    next++;
                }
            }

            kept.Starts[item + 1] = next;
        }

        return kept;
    }

    /// <summary>The answers of some workers, who keep their numbers.</summary>
    public AnswersByItem OfWorkers(int workers, Func<int, bool> keeps)
    {
        int?[] numbers = [.. Enumerable.Range(0, workers).Select(worker => keeps(worker) ? worker : (int?)null)];
        return numbers.Contains(null) ? OfWorkers(numbers) : this;
    }
}
