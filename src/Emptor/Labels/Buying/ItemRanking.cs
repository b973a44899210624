namespace Emptor.Labels;

/// <summary>The items that have a score above zero, from the highest. Thread-safe.</summary>
internal sealed class ItemRanking
{
    private readonly float[] _scores;
    private readonly int[] _tieOrder;
    private readonly Lazy<int[]> _items;

    /// <param name="scores">Each item's score.</param>
    /// <param name="tieOrder">A different number for each item. In a tie, the lower comes first.</param>
    public ItemRanking(float[] scores, int[] tieOrder)
    {
        (_scores, _tieOrder) = (scores, tieOrder);
        _items = new Lazy<int[]>(() => Among([.. Enumerable.Range(0, scores.Length)], factorAt: _ => 1));
        Count = scores.Length - scores.Count(0f);
    }

    public int[] Items => _items.Value;

    public int Count { get; }

    public float ScoreOf(int item) => _scores[item];

    /// <summary>Ranks some items alone.</summary>
    /// <param name="candidates">The items.</param>
    /// <param name="factorAt">A factor on the score of the candidate in a place.</param>
    public int[] Among(int[] candidates, Func<int, double> factorAt)
    {
        var keys = new long[candidates.Length];
        var items = new int[candidates.Length];
        int count = 0;
        foreach (var (place, item) in candidates.Index())
        {
            if (_scores[item] > 0)
            {
                // The bits of positive floats sort as the floats do, so one whole number holds the score and the tie.
                long score = BitConverter.SingleToInt32Bits((float)(_scores[item] * factorAt(place)));
                (keys[count], items[count]) = ((-score << 32) + _tieOrder[item], item);
                count++;
            }
        }

        Array.Sort(keys, items, 0, count);
        return items[..count];
    }
}
