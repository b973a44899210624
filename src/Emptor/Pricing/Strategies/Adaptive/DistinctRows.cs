namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The purchases, with each row of a table counted once. With more arrivals than rows, a simulation can sell a row
/// twice, and a kernel or a tree would then find a held-out record among those that it learnt from. Different people
/// who give the same answers stay apart.
/// </summary>
internal sealed class DistinctRows
{
    /// <summary>For each row, the places of its copies among the purchases.</summary>
    private readonly int[][] _copies;

    public DistinctRows(PurchasedRecord[] purchases)
    {
        var rows = Enumerable
            .Range(0, purchases.Length)
            .GroupBy(place => (purchases[place].Record.Features.Storage, purchases[place].Record.Label));
        _copies = [.. rows.Select(places => places.ToArray())];
        Holdings = Array.ConvertAll(_copies, places => places.Select(place => purchases[place]).Aggregate(Merge));
    }

    /// <summary>One for each row, which stands for as many sellers as all its copies did.</summary>
    public PurchasedRecord[] Holdings { get; }

    /// <summary>Gives every purchase the errors of its row.</summary>
    public HeldOutErrors ForEachCopy(HeldOutErrors errors)
    {
        int[] places = [.. errors.Rows.SelectMany(row => _copies[row])];
        return new HeldOutErrors(places, Repeat(errors.HeldOut), Repeat(errors.Likely), Repeat(errors.Least));

        double[] Repeat(double[] values) =>
            [.. errors.Rows.SelectMany((row, i) => Enumerable.Repeat(values[i], _copies[row].Length))];
    }

    private static PurchasedRecord Merge(PurchasedRecord first, PurchasedRecord copy) =>
        first with
        {
            BuyProbability = 1 / ((1 / first.BuyProbability) + (1 / copy.BuyProbability)),
        };
}
