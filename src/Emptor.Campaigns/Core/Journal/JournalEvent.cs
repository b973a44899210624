using System.Text.Json.Serialization;
using Emptor.Campaigns.Settings;
using Emptor.Pricing;

namespace Emptor.Campaigns.Journal;

/// <summary>
/// Something that happened in a campaign. Each carries its results, so a replay needs whole numbers only, and none
/// names a seller or holds a record. <c>docs/journal.md</c> describes them.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(Created), "created")]
[JsonDerivedType(typeof(Invited), "invited")]
[JsonDerivedType(typeof(Published), "published")]
[JsonDerivedType(typeof(Offered), "offered")]
[JsonDerivedType(typeof(Refused), "refused")]
[JsonDerivedType(typeof(Sold), "sold")]
[JsonDerivedType(typeof(Paused), "paused")]
[JsonDerivedType(typeof(Resumed), "resumed")]
[JsonDerivedType(typeof(ToppedUp), "topped-up")]
[JsonDerivedType(typeof(Planned), "planned")]
[JsonDerivedType(typeof(Reworded), "reworded")]
[JsonDerivedType(typeof(Erased), "erased")]
[JsonDerivedType(typeof(LeftOut), "left-out")]
[JsonDerivedType(typeof(PutBack), "put-back")]
[JsonDerivedType(typeof(Voided), "voided")]
[JsonDerivedType(typeof(PayeeChanged), "payee-changed")]
[JsonDerivedType(typeof(Compensated), "compensated")]
[JsonDerivedType(typeof(Bounced), "bounced")]
[JsonDerivedType(typeof(PaidOut), "paid-out")]
[JsonDerivedType(typeof(Recruiting), "recruiting")]
[JsonDerivedType(typeof(TransferStarted), "transfer-started")]
[JsonDerivedType(typeof(TransferEnded), "transfer-ended")]
[JsonDerivedType(typeof(ItemsAdded), "items-added")]
[JsonDerivedType(typeof(Assigned), "assigned")]
[JsonDerivedType(typeof(Answered), "answered")]
[JsonDerivedType(typeof(Released), "released")]
[JsonDerivedType(typeof(Dismissed), "dismissed")]
[JsonDerivedType(typeof(Earned), "earned")]
[JsonDerivedType(typeof(Closed), "closed")]
internal abstract record JournalEvent;

/// <summary>The first event of a journal, with the terms that the rest are checked against.</summary>
internal sealed record Created(
    string Format,
    int Version,
    string Campaign,
    string Currency,
    Money Budget,
    int Arrivals,
    Money MaxPrice,
    Money PriceStep,
    FeeEntry Fee,
    Money Coin,
    string FileHash,
    string SecretHash
) : JournalEvent
{
    public const string FormatName = "emptor-journal";
    public const int LatestVersion = 2;

    public Money? MinPrice { get; init; }

    public Money? BasePay { get; init; }

    public DateTime? Deadline { get; init; }

    public Money? PointWorth { get; init; }

    /// <summary>True under the sealed protocol, and absent otherwise.</summary>
    public bool? Sealed { get; init; }

    /// <summary>True if the campaign buys labels, and absent otherwise.</summary>
    public bool? Labels { get; init; }

    /// <summary>True in a <see cref="RenumberedJournal"/>, and absent otherwise.</summary>
    public bool? Renumbered { get; init; }

    public Terms ToTerms() =>
        new()
        {
            Budget = Budget,
            Arrivals = Arrivals,
            MaxPrice = MaxPrice,
            PriceStep = PriceStep,
            MinPrice = MinPrice ?? Money.Zero,
            BasePay = BasePay ?? Money.Zero,
            Fee = Pricing.Fee.Of(Fee.Rate, Fee.Fixed, Coin),
        };

    public Totals ToTotals() => new(Budget, Arrivals) { Deadline = Deadline, PointWorth = PointWorth };
}

/// <summary>This many sellers were invited for the first time.</summary>
internal sealed record Invited(int Sellers) : JournalEvent;

/// <summary>A model became the one that new offers price by.</summary>
internal sealed record Published(int Model, int Purchases, string ModelHash, PriceRule Rule) : JournalEvent;

/// <summary>
/// An invite got its menu, and its number in the journal. The ceiling, the most that the menu can pay, is reserved.
/// </summary>
internal sealed record Offered(int Invite, int Model, Money Cap, Money Ceiling, DrawnLevel Main, DrawnLevel Floor)
    : JournalEvent
{
    /// <summary>
    /// Under the sealed protocol: a hash that fixes the seller's record and cost before they see this.
    /// </summary>
    public string? Seal { get; init; }
}

/// <summary>One lottery of an offer. A level of null is infinite, and offers every record the cap.</summary>
internal readonly record struct DrawnLevel(double Draw, double? Level = null);

/// <summary>An offer ended without a sale, and its ceiling is free again.</summary>
internal sealed record Refused(int Invite, Money Ceiling, OfferState Reason, BasePayment? BasePay = null)
    : JournalEvent;

/// <summary>What a seller gets for answering, and the fee on that.</summary>
internal sealed record BasePayment(Money Amount, Money Fee)
{
    /// <summary>Null if the terms have no base pay.</summary>
    public static BasePayment? Of(Terms terms) =>
        terms.BasePay == Money.Zero ? null : new(terms.BasePay, terms.Fee.OnBasePay);
}

/// <summary>An offer ended in a purchase. Its fee is what the price adds to the fee on the base pay.</summary>
internal sealed record Sold(
    int Invite,
    Money Ceiling,
    int Purchase,
    Money Price,
    Money Fee,
    Money Cost,
    double BuyProbability,
    string RecordHash,
    BasePayment? BasePay = null
) : JournalEvent
{
    /// <summary>The wording, and so the consent text, that its seller read. It is absent for the first.</summary>
    public int? Wording { get; init; }
}

internal sealed record Paused : JournalEvent;

internal sealed record Resumed : JournalEvent;

/// <summary>The budget and the arrivals were raised to these totals.</summary>
internal sealed record ToppedUp(Money Budget, int Arrivals) : JournalEvent;

/// <summary>The plan was replaced by this one.</summary>
internal sealed record Planned(int Arrivals, DateTime? Deadline = null, Money? PointWorth = null) : JournalEvent;

/// <summary>What sellers read was corrected, and has this number from now on.</summary>
internal sealed record Reworded(int Wording, string ConsentHash) : JournalEvent;

/// <summary>A purchase's record was removed, by the operator unless it says that its seller did it.</summary>
internal sealed record Erased(int Purchase, bool? BySeller = null) : JournalEvent;

/// <summary>The model no longer learns from a purchase's record, which is still held and paid for.</summary>
internal sealed record LeftOut(int Purchase) : JournalEvent;

/// <summary>The model learns again from a record that was left out.</summary>
internal sealed record PutBack(int Purchase) : JournalEvent;

/// <summary>An erased purchase's money went back to the budget.</summary>
internal sealed record Voided(int Purchase, Money Price) : JournalEvent;

/// <summary>A seller's money goes somewhere else from now on. The store has who and where, under this number.</summary>
internal sealed record PayeeChanged(int Change) : JournalEvent;

/// <summary>
/// A seller is owed an amount for no record. Such payments and those that bounced share their numbers.
/// </summary>
internal sealed record Compensated(int Extra, Money Amount, Money Fee) : JournalEvent;

/// <summary>A payment of a batch, or a part of it, came back with its fee, and is owed as an extra payment.</summary>
internal sealed record Bounced(int Extra, int Payout, string Payment, Money Amount, Money Fee) : JournalEvent;

/// <summary>A batch took all that was unpaid: the purchases up to a number, any base pay and any extras.</summary>
internal sealed record PaidOut(int Payout, int Through, Money Total, Money Fees, Money? BasePay = null) : JournalEvent;

/// <summary>A panel is about to be asked for this many sellers, whose base pay it charges this much for.</summary>
internal sealed record Recruiting(int Places, Money Cost) : JournalEvent;

/// <summary>How a panel is asked to pay. The numbers are stored.</summary>
internal enum TransferKind
{
    /// <summary>Approving a submission pays the study's reward. Approving it again does nothing.</summary>
    Approval = 0,

    /// <summary>A bonus is paid again whenever it is asked for again.</summary>
    Bonus = 1,
}

/// <summary>A panel is about to be asked to pay a part of a batch. Only one such request is ever open.</summary>
internal sealed record TransferStarted(int Transfer, int Payout, TransferKind Kind, Money Amount) : JournalEvent;

/// <summary>It is known whether the panel paid: from the panel, unless it says that the operator said so.</summary>
internal sealed record TransferEnded(int Transfer, bool Paid, bool? ByOperator = null) : JournalEvent;

/// <summary>The campaign ended, and published the secret behind its draws.</summary>
internal sealed record Closed(Money Spent, string Secret) : JournalEvent;
