using System.Text.Json;
using System.Text.Json.Serialization;

namespace Emptor.Campaigns;

/// <summary>
/// Something that happened in a campaign. Each carries its results, so a replay needs whole numbers only, and none
/// names a participant or holds their data. Each kind adds its own. <c>docs/reference/journal.md</c> describes them.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
internal abstract record JournalEvent;

/// <summary>The first event of a journal, with the terms that the rest are checked against.</summary>
[StoredAs("created")]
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
) : JournalEvent, IAnnounced
{
    public const string FormatName = "emptor-journal";
    public const int LatestVersion = 3;

    /// <summary>A journal gets this version unless it needs more, so that earlier tools can audit it.</summary>
    public const int UsualVersion = 2;

    public Money? MinPrice { get; init; }

    public Money? BasePay { get; init; }

    public DateTime? Deadline { get; init; }

    public Money? PointWorth { get; init; }

    public double? Margin { get; init; }

    /// <summary>Further fields that a kind adds. Most are marks, which are true or absent.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Marks { get; init; }

    public bool Has(string mark) => Marks?.GetValueOrDefault(mark).ValueKind == JsonValueKind.True;

    public Created With(string mark) => With(mark, JsonElement.Parse("true"));

    public Created With(string field, JsonElement value) => this with { Marks = new(Marks ?? []) { [field] = value } };

    public (string Type, EventData Data) Announce() => ("campaign.created", new() { Budget = Budget });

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
}

/// <summary>This many participants were invited for the first time, into a tier if it names one.</summary>
[StoredAs("invited")]
internal sealed record Invited([property: JsonPropertyName("sellers")] int Count, string? Tier = null) : JournalEvent;

/// <summary>What a participant gets for answering, and the fee on that.</summary>
internal sealed record BasePayment(Money Amount, Money Fee)
{
    /// <summary>Null if the terms have no base pay.</summary>
    public static BasePayment? Of(Terms terms) =>
        terms.BasePay == Money.Zero ? null : new(terms.BasePay, terms.Fee.OnBasePay);
}

[StoredAs("paused")]
internal sealed record Paused : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() => ("campaign.paused", new());
}

[StoredAs("resumed")]
internal sealed record Resumed : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() => ("campaign.resumed", new());
}

/// <summary>The budget and the arrivals were raised to these totals.</summary>
[StoredAs("topped-up")]
internal sealed record ToppedUp(Money Budget, int Arrivals) : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() => ("campaign.topped_up", new() { Budget = Budget });
}

/// <summary>The plan was replaced by this one.</summary>
[StoredAs("planned")]
internal sealed record Planned(int Arrivals, DateTime? Deadline = null, Money? PointWorth = null, double? Margin = null)
    : JournalEvent;

/// <summary>What participants read was corrected, and has this number from now on.</summary>
[StoredAs("reworded")]
internal sealed record Reworded(int Wording, string ConsentHash) : JournalEvent;

/// <summary>
/// A participant's money goes somewhere else from now on. The store has who and where, under this number.
/// </summary>
[StoredAs("payee-changed")]
internal sealed record PayeeChanged(int Change) : JournalEvent;

/// <summary>
/// A participant is owed an amount for no work. Such payments and those that bounced share their numbers.
/// </summary>
[StoredAs("compensated")]
internal sealed record Compensated(int Extra, Money Amount, Money Fee) : JournalEvent;

/// <summary>A payment of a batch, or a part of it, came back with its fee, and is owed as an extra payment.</summary>
[StoredAs("bounced")]
internal sealed record Bounced(int Extra, int Payout, string Payment, Money Amount, Money Fee) : JournalEvent;

/// <summary>A batch took all that was unpaid: the purchases up to a number, any base pay and any extras.</summary>
[StoredAs("paid-out")]
internal sealed record PaidOut(int Payout, int Through, Money Total, Money Fees, Money? BasePay = null)
    : JournalEvent,
        IAnnounced
{
    public (string Type, EventData Data) Announce() => ("payout.made", new() { Payout = Payout, Total = Total });
}

/// <summary>A panel is about to be asked for this many participants, whose base pay it charges this much for.</summary>
[StoredAs("recruiting")]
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
[StoredAs("transfer-started")]
internal sealed record TransferStarted(int Transfer, int Payout, TransferKind Kind, Money Amount) : JournalEvent;

/// <summary>It is known whether the panel paid: from the panel, unless it says that the operator said so.</summary>
[StoredAs("transfer-ended")]
internal sealed record TransferEnded(int Transfer, bool Paid, bool? ByOperator = null) : JournalEvent;

/// <summary>The operator found that a panel never paid so much of a transfer that it had accepted.</summary>
[StoredAs("transfer-undone")]
internal sealed record TransferUndone(int Transfer, Money Amount) : JournalEvent;

/// <summary>The campaign ended, and published the secret behind its draws.</summary>
[StoredAs("closed")]
internal sealed record Closed(Money Spent, string Secret) : JournalEvent, IAnnounced
{
    public (string Type, EventData Data) Announce() => ("campaign.closed", new());
}
