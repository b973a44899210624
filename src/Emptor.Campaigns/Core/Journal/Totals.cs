using System.Text.Json.Serialization;
using Emptor.Pricing;

namespace Emptor.Campaigns.Journal;

/// <summary>Whether a campaign makes offers. A paused one still honours those that are open.</summary>
internal enum Phase
{
    Open,
    Paused,
    Closed,
}

/// <summary>The sum of a campaign's events so far.</summary>
internal sealed record Totals(Money Budget, int Arrivals)
{
    public Phase Phase { get; init; }

    public DateTime? Deadline { get; init; }

    public Money? PointWorth { get; init; }

    public Balance Balance { get; init; }

    public int Invites { get; init; }

    /// <summary>The number of the model that new offers price by.</summary>
    public int Model { get; init; }

    /// <summary>The number of the last purchase. Erased and voided ones keep theirs.</summary>
    public int Purchases { get; init; }

    /// <summary>Purchases whose record is gone, the voided ones among them.</summary>
    public int Erased { get; init; }

    public int Voided { get; init; }

    /// <summary>Purchases whose seller erased the record.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Withdrawn { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Rewordings { get; init; }

    /// <summary>How many times a record has been left out of the model, or put back.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Reviewed { get; init; }

    public int Payouts { get; init; }

    /// <summary>The number of the last purchase that a payout has taken.</summary>
    public int PaidThrough { get; init; }

    /// <summary>The number of answers that there were at the last payout, which took their base pay.</summary>
    public int AnswersPaid { get; init; }

    /// <summary>
    /// The number of extra payments: compensations, earnings for labels, and repeats of those that bounced.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Extras { get; init; }

    /// <summary>The number of those that a payout has taken.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int ExtrasPaid { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int PayeeChanges { get; init; }

    /// <summary>Whether a panel has been asked for sellers.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasRecruited { get; init; }

    /// <summary>The number of requests to a panel to pay.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Transfers { get; init; }

    /// <summary>Whether it is not yet known if the last of them was carried out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool TransferIsOpen { get; init; }

    /// <summary>The number of items in a label campaign's pool.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Items { get; init; }

    /// <summary>The number of its workers who get no more items.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Dismissals { get; init; }

    /// <summary>What sellers are owed and no payout has taken.</summary>
    public Money Unpaid { get; init; }

    public Money UnpaidFees { get; init; }

    /// <summary>The purchases that were not voided or, in a label campaign, the answers.</summary>
    public int Bought() => Items > 0 ? Balance.Answers() : Purchases - Voided;

    /// <summary>The planned arrivals that have not come. With a deadline it can be below zero.</summary>
    public int ArrivalsLeft() => Arrivals - Balance.ArrivalsUsed();

    /// <summary>The number of the wording that is in force.</summary>
    public int Wording() => Rewordings + 1;

    /// <summary>How many times the records to learn from have changed, other than by a purchase.</summary>
    public int Amendments() => Erased + Reviewed;

    /// <summary>In a label campaign, each item that was assigned, each end of that, and each dismissal.</summary>
    public int PoolEvents() => (2 * Balance.Offers) - Balance.OpenOffers + Dismissals;
}
