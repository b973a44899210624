using System.Collections;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Simulation;

/// <summary>A seller: a record and the least that they would take for it. No strategy ever holds one.</summary>
internal readonly record struct Seller(Example Record, Money Cost);

/// <summary>The sellers of a trial, in order of arrival. They point into the data set's records, so a trial copies none.</summary>
internal sealed class Sellers : IEnumerable<Seller>
{
    private readonly Example[] _records;

    /// <param name="records">The data set.</param>
    /// <param name="rows">Each seller's row in it.</param>
    /// <param name="costs">Each seller's cost, in major units.</param>
    /// <param name="draws">The source of their menus' draws.</param>
    public Sellers(Example[] records, int[] rows, double[] costs, Random draws)
    {
        (_records, Rows, Costs, Draws, Norms) = (
            records,
            rows,
            new Money[rows.Length],
            new Draw[rows.Length],
            new float[rows.Length]
        );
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

    public Money[] Costs { get; }

    public Draw[] Draws { get; }

    public float[] Norms { get; }

    public Seller this[int seller] => new(Record(seller), Costs[seller]);

    public ref readonly Example Record(int seller) => ref _records[Rows[seller]];

    public IEnumerator<Seller> GetEnumerator() =>
        Enumerable.Range(0, Length).Select(seller => this[seller]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
