namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The sum of a record campaign's events so far.</summary>
internal sealed record RecordTotals(Money Budget, int Arrivals) : Totals(Budget, Arrivals)
{
    /// <summary>The number of the model that new offers price by.</summary>
    public int Model { get; init; }

    /// <summary>Purchases whose record is gone, the voided ones among them.</summary>
    public int Erased { get; init; }

    public int Voided { get; init; }

    /// <summary>Purchases whose seller erased the record.</summary>
    public int Withdrawn { get; init; }

    /// <summary>How many times a record has been left out of the model, or put back.</summary>
    public int Reviewed { get; init; }

    public static RecordTotals At(Created start) =>
        new(start.Budget, start.Arrivals)
        {
            Deadline = start.Deadline,
            PointWorth = start.PointWorth,
            Margin = start.Margin,
        };

    public override int Bought() => Purchases - Voided;

    /// <summary>How many times the records to learn from have changed, other than by a purchase.</summary>
    public int Amendments() => Erased + Reviewed;
}
