using System.Runtime.InteropServices;

namespace Emptor.Labels;

/// <summary>The answers that are known, in the order in which they came.</summary>
internal sealed class AnswerLog
{
    private readonly List<int> _items = [];
    private readonly List<int> _workers = [];
    private readonly List<byte> _labels = [];

    /// <summary>It ends with the last answer that states one, so it is empty if none does.</summary>
    private readonly List<float?> _confidences = [];

    public int Count => _items.Count;

    public IEnumerable<(int Item, int Worker, byte Label)> All => _items.Zip(_workers, _labels);

    public void Add(int item, int worker, int label, double? confidence = null)
    {
        if (confidence is { } stated)
        {
            _confidences.AddRange(new float?[Count - _confidences.Count]);
            _confidences.Add((float)stated);
        }

        _items.Add(item);
        _workers.Add(worker);
        _labels.Add((byte)label);
    }

    /// <summary>Tells the first so many answers from others, within one process.</summary>
    public int Fingerprint(int count)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_items)[..count]));
        hash.AddBytes(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_workers)[..count]));
        hash.AddBytes(CollectionsMarshal.AsSpan(_labels)[..count]);
        return hash.ToHashCode();
    }

    public AnswersByItem ByItem(int itemCount) => Sort(itemCount, Count).Answers;

    /// <summary>Puts the first so many answers in the order of their items, by a counting sort.</summary>
    /// <returns>The answers, and the place in this log of each.</returns>
    public (AnswersByItem Answers, int[] Places) Sort(int itemCount, int count)
    {
        var items = CollectionsMarshal.AsSpan(_items)[..count];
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
        var places = new int[count];
        var answers = new AnswersByItem(starts, new int[count], new byte[count])
        {
            Confidences = _confidences.Count > 0 ? new float?[count] : null,
        };
        for (int place = 0; place < count; place++)
        {
            int sorted = next[items[place]]++;
            places[sorted] = place;
            answers.Workers[sorted] = _workers[place];
            answers.Labels[sorted] = _labels[place];
            answers.Confidences?[sorted] = place < _confidences.Count ? _confidences[place] : null;
        }

        return (answers, places);
    }
}
