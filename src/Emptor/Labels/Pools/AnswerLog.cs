using System.Runtime.InteropServices;

namespace Emptor.Labels;

/// <summary>The answers that are known, item by item.</summary>
/// <param name="Starts">Where each item's answers start, and one more entry for the end of the last.</param>
/// <param name="Workers">Who gave each.</param>
/// <param name="Labels">What each says.</param>
internal sealed record AnswersByItem(int[] Starts, int[] Workers, byte[] Labels)
{
    public int ItemCount => Starts.Length - 1;

    public int Count => Workers.Length;

    public int CountFor(int item) => Starts[item + 1] - Starts[item];

    public int[] CountByWorker(int workers)
    {
        var counts = new int[workers];
        Array.ForEach(Workers, worker => counts[worker]++);
        return counts;
    }

    /// <summary>A counting sort.</summary>
    /// <param name="items">The item of each of some entries.</param>
    /// <param name="itemCount">The number of items.</param>
    /// <returns>Where each item's entries start, and the entries in that order.</returns>
    public static (int[] Starts, int[] Order) Sort(ReadOnlySpan<int> items, int itemCount)
    {
        var starts = new int[itemCount + 1];
        foreach (int item in items)
        {
            starts[item + 1]++;
        }

        for (int item = 0; item < itemCount; item++)
        {
            starts[item + 1] += starts[item];
        }

        int[] next = [.. starts];
        var order = new int[items.Length];
        for (int entry = 0; entry < items.Length; entry++)
        {
            order[next[items[entry]]++] = entry;
        }

        return (starts, order);
    }
}

/// <summary>The answers that are known, in the order in which they came.</summary>
internal sealed class AnswerLog
{
    private readonly List<int> _items = [];
    private readonly List<int> _workers = [];
    private readonly List<byte> _labels = [];

    public int Count => _items.Count;

    public IEnumerable<(int Item, int Worker, byte Label)> All => _items.Zip(_workers, _labels);

    public void Add(int item, int worker, int label)
    {
        _items.Add(item);
        _workers.Add(worker);
        _labels.Add((byte)label);
    }

    public AnswersByItem ByItem(int itemCount)
    {
        var (starts, order) = AnswersByItem.Sort(CollectionsMarshal.AsSpan(_items), itemCount);
        return new AnswersByItem(
            starts,
            Array.ConvertAll(order, answer => _workers[answer]),
            Array.ConvertAll(order, answer => _labels[answer])
        );
    }
}
