namespace Emptor.Campaigns;

/// <summary>Whether a campaign makes offers. A paused one still honours those that are open.</summary>
internal enum Phase
{
    Open,
    Paused,
    Closed,
}

/// <summary>The sum of a campaign's events so far. Each kind adds its own counts.</summary>
internal abstract record Totals(Money Budget, int Arrivals)
{
    public Phase Phase { get; init; }

    public DateTime? Deadline { get; init; }

    public Money? PointWorth { get; init; }

    /// <summary>The margin of error at which it stops, if it buys a number and should stop.</summary>
    public double? Margin { get; init; }

    public Balance Balance { get; init; }

    public int Invites { get; init; }

    /// <summary>The number of the last purchase, if the kind pays for each on its own.</summary>
    public int Purchases { get; init; }

    public int Rewordings { get; init; }

    public int Payouts { get; init; }

    /// <summary>The number of the last purchase that a payout has taken.</summary>
    public int PaidThrough { get; init; }

    /// <summary>The number of answers that there were at the last payout, which took their base pay.</summary>
    public int AnswersPaid { get; init; }

    /// <summary>
    /// The number of extra payments: compensations, gathered earnings, and repeats of those that bounced.
    /// </summary>
    public int Extras { get; init; }

    /// <summary>The number of those that a payout has taken.</summary>
    public int ExtrasPaid { get; init; }

    public int PayeeChanges { get; init; }

    /// <summary>Whether a panel has been asked for participants.</summary>
    public bool HasRecruited { get; init; }

    /// <summary>The number of requests to a panel to pay.</summary>
    public int Transfers { get; init; }

    /// <summary>Whether it is not yet known if the last of them was carried out.</summary>
    public bool TransferIsOpen { get; init; }

    /// <summary>What participants are owed and no payout has taken.</summary>
    public Money Unpaid { get; init; }

    public Money UnpaidFees { get; init; }

    /// <summary>How many things the campaign has paid for, and not taken back.</summary>
    public abstract int Bought();

    /// <summary>The planned arrivals that have not come. With a deadline it can be below zero.</summary>
    public int ArrivalsLeft() => Arrivals - Balance.ArrivalsUsed();

    /// <summary>The number of the wording that is in force.</summary>
    public int Wording() => Rewordings + 1;
}
