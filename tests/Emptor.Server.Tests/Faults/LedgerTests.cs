using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Pricing;

namespace Emptor.Server.Tests.Faults;

/// <summary>
/// The ledger is the last guard of the money, so it must refuse events that no route would produce. Each test starts
/// with three sellers invited, one purchase for 1.00 with a fee of 0.10, and one offer open.
/// </summary>
public class LedgerTests
{
    private static readonly Money One = Money.FromMajor(1);
    private static readonly Money Two = Money.FromMajor(2);
    private static readonly Money Dime = Money.FromMajor(0.1m);
    private static readonly Money Cent = Money.FromMajor(0.01m);

    private static readonly Offered Offer = new(Invite: 3, Model: 1, Cap: Two, Ceiling: Two, default, default);
    private static readonly Sold Sale = new(Invite: 2, Two, Purchase: 2, One, Dime, Cost: One, 1, RecordHash: "");
    private static readonly Refused Refusal = new(Invite: 2, Two, OfferState.Declined);
    private static readonly PaidOut Payout = new(Payout: 1, Through: 1, Total: One, Fees: Dime);
    private static readonly TransferStarted Transfer = new(Transfer: 1, Payout: 1, TransferKind.Bonus, Dime);
    private static readonly Closed Close = new(Spent: One + Dime, Secret: "");

    /// <summary>Events that are all sound but the last, and a word of the reason that it is refused.</summary>
    private static readonly Dictionary<string, (JournalEvent[] Events, string Reason)> Faults = new()
    {
        ["no sellers"] = ([new Invited(0)], "out of range"),
        ["too many sellers"] = ([new Invited(CampaignLimits.Participants - 3), new Invited(1)], "out of range"),
        ["a model out of order"] = ([new Published(3, 0, "", null)], "out of order"),
        ["an offer in a pause"] = ([new Paused(), Offer], "paused"),
        ["an offer to nobody"] = ([Offer with { Invite = 0 }], "not invited"),
        ["an offer to a stranger"] = ([Offer with { Invite = 4 }], "not invited"),
        ["an old model"] = ([Offer with { Model = 0 }], "latest model"),
        ["a low cap"] = ([Offer with { Cap = One, Ceiling = One }], "cap"),
        ["a purchase out of order"] = ([Sale with { Purchase = 1 }], "out of order"),
        ["a part of a step"] = ([Sale with { Price = One + Money.FromMicros(1) }], "price step"),
        ["a price below the cost"] = ([Sale with { Cost = One + Cent }], "cover"),
        ["a negative cost"] = ([Sale with { Cost = Money.Zero - Cent }], "cover"),
        ["no chance of the sale"] = ([Sale with { BuyProbability = 0 }], "probability"),
        ["more than certainty"] = ([Sale with { BuyProbability = 1.01 }], "probability"),
        ["another fee"] = ([Sale with { Fee = Cent }], "fee"),
        ["two pauses"] = ([new Paused(), new Paused()], "cannot happen"),
        ["a resumption without a pause"] = ([new Resumed()], "cannot happen"),
        ["a void after the payout"] = ([Payout, new Voided(1, One)], "after its payout"),
        ["a payout twice"] = ([Payout, Payout with { Payout = 2 }], "unpaid"),
        ["a payout without its fees"] = ([Payout with { Fees = Money.Zero }], "unpaid"),
        ["a compensation without its fee"] = ([new Compensated(1, One, Money.Zero)], "fee"),
        ["a sale under an unknown wording"] = ([Sale with { Wording = 2 }], "wording"),
        ["recruits who cost more than is counted"] = ([new Recruiting(1, One)], "charges more"),
        ["a transfer while one is in doubt"] = ([Payout, Transfer, Transfer with { Transfer = 2 }], "outcome"),
        ["the end of no transfer"] = ([new TransferEnded(0, Paid: true)], "not open"),
        ["a close with an open offer"] = ([Close], "still open"),
        ["a close with an offer of nothing"] = ([Refusal, Offer with { Ceiling = Money.Zero }, Close], "still open"),
        ["a close with another sum"] = ([Refusal, Close with { Spent = One }], "sum"),
        ["an event after the close"] = ([Refusal, Close, new Invited(1)], "already closed"),
    };

    private readonly RecordLedger _ledger;

    public LedgerTests()
    {
        var terms = new Terms
        {
            Budget = Money.FromMajor(10),
            Arrivals = 5,
            MaxPrice = Two,
            PriceStep = Cent,
            Fee = Fee.Of(0.1m, Money.Zero, Cent),
        };
        _ledger = new RecordLedger(terms, new RecordTotals(terms.Budget, terms.Arrivals), version: 1);
        Apply(new Invited(3), new Published(1, 0, "", null));
        Apply(Offer with { Invite = 1 }, Sale with { Invite = 1, Purchase = 1, Cost = Money.Zero });
        Apply(Offer with { Invite = 2 });
    }

    public static TheoryData<string> FaultNames { get; } = [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void An_event_that_breaks_a_rule_is_refused_and_changes_nothing(string fault)
    {
        var (events, reason) = Faults[fault];
        Apply(events[..^1]);
        var before = _ledger.Totals;

        var error = Assert.Throws<InvalidOperationException>(() => Apply(events[^1]));

        Assert.Contains(reason, error.Message);
        Assert.Equal(before, _ledger.Totals);
    }

    [Fact]
    public void After_the_close_a_void_still_takes_its_price_and_fee_out_of_the_payout()
    {
        var larger = Sale with { Price = Two, Fee = Dime + Dime };
        Apply(larger, Close with { Spent = Money.FromMajor(3.3m) });

        Apply(new Erased(2), new Voided(2, Two), new Published(2, 0, "", null), Payout with { Through = 2 });

        var totals = _ledger.Totals;
        Assert.Equal((One + Dime, Dime), (totals.Balance.Spent, totals.Balance.Fees));
        Assert.Equal((Money.Zero, Money.Zero), (totals.Unpaid, totals.UnpaidFees));
        Assert.Equal((1, 1, 2), (totals.Erased, totals.Voided, totals.PaidThrough));
    }

    [Fact]
    public void A_top_up_is_free_to_spend_at_once()
    {
        var before = _ledger.Account.Free;

        Apply(new ToppedUp(Money.FromMajor(11), Arrivals: 5));

        Assert.Equal(before + One, _ledger.Account.Free);
    }

    private void Apply(params JournalEvent[] events) => Array.ForEach(events, _ledger.Apply);
}
