namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The sum of a label campaign's events so far.</summary>
internal sealed record LabelTotals(Money Budget, int Arrivals) : Totals(Budget, Arrivals)
{
    /// <summary>The number of items in the pool.</summary>
    public int Items { get; init; }

    /// <summary>The number of workers who get no more items.</summary>
    public int Dismissals { get; init; }

    public override int Bought() => Balance.Answers();

    /// <summary>Each item that was assigned, each end of that, and each dismissal.</summary>
    public int PoolEvents() => (2 * Balance.Offers) - Balance.OpenOffers + Dismissals;
}
