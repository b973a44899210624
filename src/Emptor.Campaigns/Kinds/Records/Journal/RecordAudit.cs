using static Emptor.Campaigns.Ledger;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Ties each event to its offer or purchase, and after the close checks every draw.</summary>
internal sealed class RecordAudit(Created start)
    : Audit(start, new RecordLedger(start.ToTerms(), RecordTotals.At(start), start.Version))
{
    private readonly Dictionary<int, (long Entry, double Main, double Floor)> _drawsByInvite = [];
    private readonly Dictionary<int, Offered> _openOffersByInvite = [];

    /// <summary>The price of each purchase, in order.</summary>
    private readonly List<Money> _prices = [];
    private readonly HashSet<int> _erasedPurchases = [];
    private readonly HashSet<int> _voidedPurchases = [];
    private readonly HashSet<int> _leftOutPurchases = [];
    private PriceRule? _rule;

    public SealAudit Seals { get; } = new(start);

    protected override void Check(long entry, JournalEvent happened)
    {
        switch (happened)
        {
            case Invited invited:
                Ensure(invited.Tier is null, "A seller has no tier.");
                break;
            case Published published:
                _rule = published.Rule;
                break;
            case Offered offered:
                CheckOffer(entry, offered, Ledger.Account.Terms.PriceStep);
                break;
            case Refused refused:
                EndOffer(refused.Invite, refused.Ceiling);
                Payments.OweBasePay(Ledger.Account.Balance.Answers(), refused.BasePay);
                break;
            case Sold sold:
                CheckBuyProbability(sold, EndOffer(sold.Invite, sold.Ceiling));
                _prices.Add(sold.Price);
                Payments.Owe(PaymentReference.OfPurchase(sold.Purchase), sold.Price, sold.Fee, sold.BasePay);
                break;
            case Erased erased:
                CheckErasure(erased.Purchase);
                break;
            case LeftOut leftOut:
                Ensure(
                    IsHeld(leftOut.Purchase) && _leftOutPurchases.Add(leftOut.Purchase),
                    "There is no such record to leave out."
                );
                break;
            case PutBack putBack:
                Ensure(
                    IsHeld(putBack.Purchase) && _leftOutPurchases.Remove(putBack.Purchase),
                    "There is no such record to put back."
                );
                break;
            case Voided voided:
                CheckRefund(voided);
                Payments.KeepOnlyBasePay(PaymentReference.OfPurchase(voided.Purchase));
                break;
            case Closed closed:
                CheckDraws(DrawSecret.FromHex(closed.Secret));
                break;
        }

        Seals.Follow(entry, happened);
    }

    private void CheckOffer(long entry, Offered offered, Money step)
    {
        bool isFirstOffer = _drawsByInvite.TryAdd(offered.Invite, (entry, offered.Main.Draw, offered.Floor.Draw));
        Ensure(isFirstOffer, "The invite got a second offer.");
        Ensure(_rule is not null, "No model had been published.");
        Ensure(
            offered.Floor.Points is null && FollowsItsPoints(offered.Main),
            "The price does not follow from its chances."
        );

        // Math.Pow may differ in the last bit on another machine, and so the ceiling by one step.
        var difference = _rule.Ceiling(offered, step) - offered.Ceiling;
        Ensure(Math.Abs(difference.Micros) <= step.Micros, "The ceiling does not follow from the draws.");
        _openOffersByInvite.Add(offered.Invite, offered);
    }

    private static bool FollowsItsPoints(DrawnLevel drawn) =>
        drawn.Points is not { } points
        || (
            points is [{ Chance: 1 }, ..]
            && points
                .Zip(points.Skip(1))
                .All(pair => pair.First.Price < pair.Second.Price && pair.First.Chance >= pair.Second.Chance)
            && new Lottery(points).PointAt(drawn.Draw).Price.ToDouble() == drawn.Level
        );

    /// <summary>Where the price ignores the record, the buy probability can be checked without the record.</summary>
    private static void CheckBuyProbability(Sold sold, Offered offered) =>
        Ensure(
            offered.Main.Points is not { } points
                || new Lottery(points).BuyProbability(worth: 1, sold.Cost) == sold.BuyProbability,
            "The buy probability is not the offer's chance of covering that cost."
        );

    private Offered EndOffer(int invite, Money ceiling)
    {
        _openOffersByInvite.Remove(invite, out var offered);
        Ensure(offered is not null && offered.Ceiling == ceiling, "The invite has no open offer with that ceiling.");
        return offered;
    }

    private bool IsHeld(int purchase) =>
        purchase >= 1 && purchase <= _prices.Count && !_erasedPurchases.Contains(purchase);

    private void CheckErasure(int purchase)
    {
        Ensure(IsHeld(purchase), "There is no such record to erase.");
        _erasedPurchases.Add(purchase);
    }

    private void CheckRefund(Voided voided)
    {
        int purchase = voided.Purchase;
        bool mayBeVoided = _erasedPurchases.Contains(purchase) && !_voidedPurchases.Contains(purchase);
        Ensure(mayBeVoided, "There is no such erased purchase to void.");
        _voidedPurchases.Add(purchase);
        Ensure(voided.Price == _prices[purchase - 1], "The refund is not the purchase's price.");
    }

    private void CheckDraws(DrawSecret secret)
    {
        foreach (var (invite, (entry, main, floor)) in _drawsByInvite)
        {
            var expected = secret.For(invite);
            if (main != expected.Main || floor != expected.Floor)
            {
                throw new AuditException(entry, "Its draw is not the one that the campaign's secret gives its invite.");
            }
        }
    }
}
