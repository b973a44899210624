using System.Diagnostics.CodeAnalysis;
using Emptor.Pricing;

namespace Emptor.Campaigns.Journal;

/// <summary>
/// Applies events to the totals, for a live campaign and for its audit alike. An event that breaks a rule throws
/// <see cref="InvalidOperationException"/>.
/// </summary>
/// <param name="initialTerms">The terms at the start.</param>
/// <param name="totals">The sum of the events so far.</param>
/// <param name="version">The journal's version. In the first, an expired offer uses up its arrival.</param>
internal sealed class Ledger(Terms initialTerms, Totals totals, int version)
{
    private Totals _totals = totals;

    public Account Account { get; } = new(TermsUnder(initialTerms, totals), totals.Balance);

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

    /// <summary>The payout that would take all that is unpaid.</summary>
    public PaidOut NextPayout
    {
        get
        {
            int unpaidAnswers = Account.Balance.Answers() - _totals.AnswersPaid;
            var basePay = BasePayment.Of(Account.Terms)?.Amount.Times(unpaidAnswers);
            return new PaidOut(_totals.Payouts + 1, _totals.Purchases, _totals.Unpaid, _totals.UnpaidFees, basePay);
        }
    }

    /// <summary>Whether an offer that ends for this reason is no answer, and so costs nothing.</summary>
    public bool Lapses(OfferState reason) => reason == OfferState.Expired && version > 1;

    public void Apply(JournalEvent happened)
    {
        Ensure(Phase != Phase.Closed || MayFollowClose(happened), "The campaign was already closed.");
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
            Planned planned => Replan(planned),
            Reworded reworded when reworded.Wording == _totals.Wording() + 1 => _totals with
            {
                Rewordings = _totals.Rewordings + 1,
            },
            Erased erased => _totals with
            {
                Erased = _totals.Erased + 1,
                Withdrawn = _totals.Withdrawn + (erased.BySeller is true ? 1 : 0),
            },
            LeftOut or PutBack => _totals with { Reviewed = _totals.Reviewed + 1 },
            Voided voided => Void(voided),
            PayeeChanged changed when changed.Change == _totals.PayeeChanges + 1 => _totals with
            {
                PayeeChanges = changed.Change,
            },
            Compensated compensated => Compensate(compensated),
            Bounced bounced => OweExtra(bounced.Extra, bounced.Amount, bounced.Fee),
            PaidOut paidOut => PayOut(paidOut),
            Recruiting recruiting => Recruit(recruiting),
            TransferStarted started => StartTransfer(started),
            TransferEnded ended => EndTransfer(ended),
            ItemsAdded { Items: > 0 } added => _totals with { Items = checked(_totals.Items + added.Items) },
            Assigned assigned => Assign(assigned),
            Answered answered => PayFor(answered),
            Released => Release(),
            Dismissed => _totals with { Dismissals = _totals.Dismissals + 1 },
            Earned earned => OweExtra(earned.Extra, Money.Zero, Money.Zero),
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

    private static bool MayFollowClose(JournalEvent happened)
    {
        bool isAboutRecords = happened is Published or Erased or LeftOut or PutBack;
        bool isAboutPaying = happened is Voided or PayeeChanged or Compensated or Bounced or Earned or PaidOut;
        return isAboutRecords || isAboutPaying || happened is Reworded or TransferStarted or TransferEnded;
    }

    private static Terms TermsUnder(Terms initialTerms, Totals totals) =>
        initialTerms with
        {
            Budget = totals.Budget,
            Arrivals = totals.Arrivals,
            HasDeadline = totals.Deadline is not null,
            PointWorth = totals.PointWorth,
        };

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

        // Sharing the free money, keeping some for the time up to a deadline, or answering lies lowers a cap.
        bool mayBeLower = version > 1 || Account.Terms.HasDeadline;
        bool capIsRight = mayBeLower ? offered.Cap <= Account.Cap : offered.Cap == Account.Cap;
        Ensure(capIsRight, "The cap does not follow from the max price and the free money.");
        Account.Reserve(offered.Ceiling);
        return _totals;
    }

    private Totals Refuse(Refused refused)
    {
        if (!Lapses(refused.Reason))
        {
            return Settle(refused.Ceiling, Money.Zero, refused.BasePay);
        }

        Ensure(refused.BasePay is null, "An offer that expired has no base pay.");
        Account.Lapse(refused.Ceiling);
        return _totals;
    }

    /// <summary>Ends an offer, and adds what its seller gets to what is unpaid.</summary>
    private Totals Settle(Money ceiling, Money price, BasePayment? basePay)
    {
        var terms = Account.Terms;
        Ensure(basePay == BasePayment.Of(terms), "The base pay is not that of the terms.");
        Account.Settle(ceiling, price);
        return _totals with
        {
            Unpaid = _totals.Unpaid + terms.BasePay + price,
            UnpaidFees = _totals.UnpaidFees + terms.Fee.OnBasePay + terms.Fee.On(price),
        };
    }

    private Totals Sell(Sold sold)
    {
        Ensure(sold.Purchase == _totals.Purchases + 1, "The purchase's number is out of order.");
        Ensure(sold.Price.IsMultipleOf(Account.Terms.PriceStep), "The price is no multiple of the price step.");
        Ensure(sold.Price >= Account.Terms.MinPrice, "The price is below the min price.");
        Ensure(sold.Cost >= Money.Zero && sold.Cost <= sold.Price, "The price does not cover the cost.");
        Ensure(sold.BuyProbability is > 0 and <= 1, "The buy probability is not above 0 and at most 1.");
        Ensure(sold.Fee == Account.Terms.Fee.On(sold.Price), "The fee is not the one for that price.");
        Ensure(!(sold.Wording < 1 || sold.Wording > _totals.Wording()), "There has been no such wording.");
        return Settle(sold.Ceiling, sold.Price, sold.BasePay) with { Purchases = sold.Purchase };
    }

    private Totals Assign(Assigned assigned)
    {
        Ensure(Phase == Phase.Open, "An item was given out while the campaign was paused.");
        Ensure(assigned.Worker >= 1 && assigned.Worker <= _totals.Invites, "The worker was not invited.");
        Ensure(assigned.Item >= 1 && assigned.Item <= _totals.Items, "The pool has no such item.");
        Account.Reserve(Account.Terms.MaxPrice);
        return _totals;
    }

    /// <summary>The money is unpaid from now on. Its <see cref="Earned"/> only says which payment has it.</summary>
    private Totals PayFor(Answered answered)
    {
        var terms = Account.Terms;
        Ensure(answered.Price == terms.MaxPrice, "The pay is not that of the terms.");
        Ensure(
            answered.Fee == terms.Fee.OnTop(answered.Earlier, answered.Price),
            "The fee is not the one for that pay."
        );
        Account.Settle(answered.Price, answered.Price, answered.Earlier);
        return _totals with
        {
            Unpaid = _totals.Unpaid + answered.Price,
            UnpaidFees = _totals.UnpaidFees + answered.Fee,
        };
    }

    private Totals Release()
    {
        Account.Lapse(Account.Terms.MaxPrice);
        return _totals;
    }

    private Totals TopUp(ToppedUp toppedUp)
    {
        Account.TopUp(toppedUp.Budget, toppedUp.Arrivals);
        return _totals with { Budget = toppedUp.Budget, Arrivals = toppedUp.Arrivals };
    }

    private Totals Replan(Planned planned)
    {
        Account.Replan(planned.Arrivals, hasDeadline: planned.Deadline is not null, planned.PointWorth);
        return _totals with
        {
            Arrivals = planned.Arrivals,
            Deadline = planned.Deadline,
            PointWorth = planned.PointWorth,
        };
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

    private Totals Compensate(Compensated compensated)
    {
        var amount = compensated.Amount;
        Ensure(compensated.Fee == Account.Terms.Fee.OnItsOwn(amount), "The fee is not the one for that amount.");
        Account.Compensate(amount);
        return OweExtra(compensated.Extra, amount, compensated.Fee);
    }

    private Totals OweExtra(int number, Money amount, Money fee)
    {
        Ensure(number == _totals.Extras + 1, "The extra payment's number is out of order.");
        return _totals with
        {
            Extras = number,
            Unpaid = _totals.Unpaid + amount,
            UnpaidFees = _totals.UnpaidFees + fee,
        };
    }

    private Totals PayOut(PaidOut paidOut)
    {
        Ensure(paidOut == NextPayout, "The payout is not exactly what was unpaid.");
        return _totals with
        {
            Payouts = paidOut.Payout,
            PaidThrough = paidOut.Through,
            AnswersPaid = Account.Balance.Answers(),
            ExtrasPaid = _totals.Extras,
            Unpaid = Money.Zero,
            UnpaidFees = Money.Zero,
        };
    }

    private Totals Recruit(Recruiting recruiting)
    {
        var basePay = Account.Terms.RecruitCost.Times(recruiting.Places);
        Ensure(recruiting.Places > 0 && basePay <= Account.Free, "The free money does not cover so many recruits.");
        Ensure(recruiting.Cost <= basePay, "The panel charges more than the base pay and its fee.");
        return _totals with { HasRecruited = true };
    }

    private Totals StartTransfer(TransferStarted started)
    {
        Ensure(!_totals.TransferIsOpen, "A transfer was started before the outcome of the last one was known.");
        Ensure(started.Transfer == _totals.Transfers + 1, "The transfer's number is out of order.");
        Ensure(started.Amount > Money.Zero, "The transfer is of nothing.");
        return _totals with { Transfers = started.Transfer, TransferIsOpen = true };
    }

    private Totals EndTransfer(TransferEnded ended)
    {
        Ensure(_totals.TransferIsOpen && ended.Transfer == _totals.Transfers, "That transfer is not open.");
        return _totals with { TransferIsOpen = false };
    }

    private Totals Close(Closed closed)
    {
        var balance = Account.Balance;
        Ensure(
            balance.OpenOffers == 0 && balance.Reserved == Money.Zero,
            "The campaign closed with offers still open."
        );
        Ensure(closed.Spent == balance.Spent, "The money spent is not the sum of the payments.");
        return _totals with { Phase = Phase.Closed };
    }
}
