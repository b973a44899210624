namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The sum of a label campaign's events so far.</summary>
internal sealed record LabelTotals(Money Budget, int Arrivals) : Totals(Budget, Arrivals)
{
    /// <summary>The number of items that were added.</summary>
    public int Items { get; init; }

    /// <summary>The number of those that have been erased.</summary>
    public int ErasedItems { get; init; }

    /// <summary>The number of times that a worker was stopped.</summary>
    public int Dismissals { get; init; }

    /// <summary>The number of answers that were imported, with those that replaced earlier ones.</summary>
    public int Imports { get; init; }

    /// <summary>
    /// The number of the pool's events that must be weighed before anyone gets an item: imports, draws, erasures and
    /// reinstatements.
    /// </summary>
    public int Revisions { get; init; }

    /// <summary>The number of labels that the operator gave, or that workers changed.</summary>
    public int Corrections { get; init; }

    /// <summary>The part of what is spent that machines cost, and that no payout has.</summary>
    public Money MachineCosts { get; init; }

    public override int Bought() => Balance.Answers();

    /// <summary>The number of the pool's events that can change a label.</summary>
    public int News() => Balance.Answers() + Dismissals + Revisions + Corrections;

    /// <summary>The news, and each item that was given out or given back.</summary>
    public int PoolEvents() => News() + Balance.Offers + Balance.Lapsed;
}
