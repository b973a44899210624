using System.Collections;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>
/// The sellers of a trial, in order of arrival. They point into the data set's records, so a trial copies none.
/// </summary>
internal sealed class Sellers : IEnumerable<Seller>
{
    private readonly Example[] _records;

    /// <param name="records">The data set.</param>
    /// <param name="rows">Each seller's row in it.</param>
    /// <param name="costs">Each seller's cost, in major units.</param>
    /// <param name="draws">The source of their menus' draws.</param>
    public Sellers(Example[] records, int[] rows, double[] costs, Random draws)
    {
        _records = records;
        Rows = rows;
        Costs = new Money[rows.Length];
        Draws = new Draw[rows.Length];
        Norms = new float[rows.Length];
        for (int seller = 0; seller < rows.Length; seller++)
        {
            Costs[seller] = Money.Covering(costs[seller]);
            Draws[seller] = Draw.Next(draws);
        }

        for (int seller = 0; seller < rows.Length; seller++)
        {
            Norms[seller] = (float)Record(seller).Features.Norm;
        }
    }

    public int Length => Rows.Length;

    public int[] Rows { get; }

    /// <summary>Whether each seller lies, or null if none does.</summary>
    public bool[]? Lies { get; init; }

    public Money[] Costs { get; }

    public Draw[] Draws { get; }

    /// <summary>The norm of each seller's features, kept here so that reading it does not load the record.</summary>
    public float[] Norms { get; }

    public Seller this[int seller] => new(Record(seller), Costs[seller]);

    public ref readonly Example Record(int seller) => ref _records[Rows[seller]];

    /// <summary>When each seller comes, as a share of the time to a deadline.</summary>
    public double[] ArrivalTimes(Random random) =>
        [.. Enumerable.Range(0, Length).Select(_ => random.NextDouble()).Order()];

    public IEnumerator<Seller> GetEnumerator() =>
        Enumerable.Range(0, Length).Select(seller => this[seller]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
