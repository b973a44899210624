namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The purchases, with each row of a table counted once. With more arrivals than rows, a simulation can sell a row
/// twice, and a kernel or a tree would then find a held-out record among those that it learnt from. Different people
/// who give the same answers stay apart.
/// </summary>
internal sealed class DistinctRows
{
    /// <summary>For each row, the indexes of its copies among the purchases.</summary>
    private readonly int[][] _copies;

    public DistinctRows(PurchasedRecord[] purchases)
    {
        // The copies of a row share the memory that holds its features.
        var indexesByRow = Enumerable
            .Range(0, purchases.Length)
            .GroupBy(index => (purchases[index].Record.Features.Storage, purchases[index].Record.Label));
        _copies = [.. indexesByRow.Select(indexes => indexes.ToArray())];
        Merged = Array.ConvertAll(_copies, indexes => indexes.Select(index => purchases[index]).Aggregate(Merge));
    }

    /// <summary>One for each row, which stands for as many sellers as all its copies did.</summary>
    public PurchasedRecord[] Merged { get; }

    /// <summary>Gives every purchase the errors of its row.</summary>
    public HeldOutErrors ForEachCopy(HeldOutErrors errors)
    {
        int[] indexes = [.. errors.Rows.SelectMany(row => _copies[row])];
        var repeated = errors.Rows.SelectMany((row, i) => Enumerable.Repeat(errors.Errors[i], _copies[row].Length));
        return errors with { Rows = indexes, Errors = [.. repeated] };
    }

    private static PurchasedRecord Merge(PurchasedRecord first, PurchasedRecord copy)
    {
        double sellers = (1 / first.BuyProbability) + (1 / copy.BuyProbability);
        return first with { BuyProbability = 1 / sellers };
    }
}
