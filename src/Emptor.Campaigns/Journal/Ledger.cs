using System.Diagnostics.CodeAnalysis;
using Emptor.Pricing;

namespace Emptor.Campaigns.Journal;

/// <summary>
/// Applies events to the totals, for a live campaign and for its audit alike. An event that breaks a rule throws
/// <see cref="InvalidOperationException"/>.
/// </summary>
internal sealed class Ledger(Terms initialTerms, Totals totals)
{
    private Totals _totals = totals;

    public Account Account { get; } =
        new(initialTerms with { Budget = totals.Budget, Arrivals = totals.Arrivals }, totals.Balance);

    public Totals Totals
    {
        get
        {
            // The account keeps the balance, which is copied here only when it is asked for.
            if (_totals.Balance != Account.Balance)
            {
                _totals = _totals with { Balance = Account.Balance };
            }

            return _totals;
        }
    }

    public Phase Phase => _totals.Phase;

    public void Apply(JournalEvent happened)
    {
        bool mayFollowClose = happened is Published or Erased or Voided or PaidOut;
        Ensure(Phase != Phase.Closed || mayFollowClose, "The campaign was already closed.");
        _totals = happened switch
        {
            Invited invited => Invite(invited),
            Published published => Publish(published),
            Offered offered => Offer(offered),
            Refused refused => Refuse(refused),
            Sold sold => Sell(sold),
            Paused when Phase == Phase.Open => _totals with { Phase = Phase.Paused },
            Resumed when Phase == Phase.Paused => _totals with { Phase = Phase.Open },
            ToppedUp toppedUp => TopUp(toppedUp),
            Erased => _totals with { Erased = _totals.Erased + 1 },
            Voided voided => Void(voided),
            PaidOut paidOut => PayOut(paidOut),
            Closed closed => Close(closed),
            _ => throw new InvalidOperationException("The event cannot happen at this point."),
        };
    }

    public static void Ensure([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidOperationException(fault);
        }
    }

    private Totals Invite(Invited invited)
    {
        int room = CampaignLimits.Sellers - _totals.Invites;
        Ensure(invited.Sellers > 0 && invited.Sellers <= room, "The number of sellers is out of range.");
        return _totals with { Invites = _totals.Invites + invited.Sellers };
    }

    private Totals Publish(Published published)
    {
        Ensure(published.Model == _totals.Model + 1, "The model's number is out of order.");
        return _totals with { Model = published.Model };
    }

    private Totals Offer(Offered offered)
    {
        bool wasInvited = offered.Invite >= 1 && offered.Invite <= _totals.Invites;
        Ensure(Phase == Phase.Open, "An offer was made while the campaign was paused.");
        Ensure(wasInvited, "The offer is for a seller who was not invited.");
        Ensure(offered.Model == _totals.Model, "The offer does not use the latest model.");
        Ensure(offered.Cap == Account.Cap, "The cap is not the lesser of the max price and the free money.");
        Account.Reserve(offered.Ceiling);
        return _totals;
    }

    private Totals Refuse(Refused refused)
    {
        Account.Settle(refused.Ceiling, Money.Zero);
        return _totals;
    }

    private Totals Sell(Sold sold)
    {
        Ensure(sold.Purchase == _totals.Purchases + 1, "The purchase's number is out of order.");
        Ensure(sold.Price.Micros % Account.Terms.PriceStep.Micros == 0, "The price is no multiple of the price step.");
        Ensure(sold.Cost >= Money.Zero && sold.Cost <= sold.Price, "The price does not cover the cost.");
        Ensure(sold.BuyProbability is > 0 and <= 1, "The buy probability is not above 0 and at most 1.");
        Ensure(sold.Fee == Account.Terms.Fee.On(sold.Price), "The fee is not the one for that price.");
        Account.Settle(sold.Ceiling, sold.Price);
        return _totals with
        {
            Purchases = sold.Purchase,
            Unpaid = _totals.Unpaid + sold.Price,
            UnpaidFees = _totals.UnpaidFees + sold.Fee,
        };
    }

    private Totals TopUp(ToppedUp toppedUp)
    {
        Account.TopUp(toppedUp.Budget, toppedUp.Arrivals);
        return _totals with { Budget = toppedUp.Budget, Arrivals = toppedUp.Arrivals };
    }

    private Totals Void(Voided voided)
    {
        Ensure(voided.Purchase > _totals.PaidThrough, "The purchase was voided after its payout.");
        Account.Refund(voided.Price);
        return _totals with
        {
            Voided = _totals.Voided + 1,
            Unpaid = _totals.Unpaid - voided.Price,
            UnpaidFees = _totals.UnpaidFees - Account.Terms.Fee.On(voided.Price),
        };
    }

    private Totals PayOut(PaidOut paidOut)
    {
        var expected = new PaidOut(_totals.Payouts + 1, _totals.Purchases, _totals.Unpaid, _totals.UnpaidFees);
        Ensure(paidOut == expected, "The payout is not exactly what was unpaid.");
        return _totals with
        {
            Payouts = paidOut.Payout,
            PaidThrough = paidOut.Through,
            Unpaid = Money.Zero,
            UnpaidFees = Money.Zero,
        };
    }

    private Totals Close(Closed closed)
    {
        var balance = Account.Balance;
        Ensure(
            balance.OpenOffers == 0 && balance.Reserved == Money.Zero,
            "The campaign closed with offers still open."
        );
        Ensure(closed.Spent == balance.Spent, "The money spent is not the sum of the purchases.");
        return _totals with { Phase = Phase.Closed };
    }
}
