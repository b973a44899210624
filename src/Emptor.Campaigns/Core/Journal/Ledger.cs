using System.Diagnostics.CodeAnalysis;

namespace Emptor.Campaigns;

/// <summary>
/// Applies events to the totals, for a live campaign and for its audit alike. An event that breaks a rule throws
/// <see cref="InvalidOperationException"/>.
/// </summary>
/// <param name="initialTerms">The terms at the start.</param>
/// <param name="totals">The sum of the events so far.</param>
internal abstract class Ledger(Terms initialTerms, Totals totals)
{
    private Totals _totals = totals;

    public Account Account { get; } = new(TermsUnder(initialTerms, totals), totals.Balance);

    public virtual Totals Totals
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

    public void Apply(JournalEvent happened)
    {
        Ensure(Phase != Phase.Closed || MayFollowClose(happened), "The campaign was already closed.");
        _totals = happened switch
        {
            Invited invited => Invite(invited),
            Paused when Phase == Phase.Open => _totals with { Phase = Phase.Paused },
            Resumed when Phase == Phase.Paused => _totals with { Phase = Phase.Open },
            ToppedUp toppedUp => TopUp(toppedUp),
            Planned planned => Replan(planned),
            Reworded reworded when reworded.Wording == _totals.Wording() + 1 => _totals with
            {
                Rewordings = _totals.Rewordings + 1,
            },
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
            TransferUndone undone when undone.Transfer <= _totals.Transfers => _totals,
            Closed closed => Close(closed),
            _ => ApplyOwn(happened) ?? throw new InvalidOperationException("The event cannot happen at this point."),
        };
    }

    public static void Ensure([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidOperationException(fault);
        }
    }

    /// <summary>The totals after one of the kind's own events, or null if it has no such event.</summary>
    protected abstract Totals? ApplyOwn(JournalEvent happened);

    protected virtual bool MayFollowClose(JournalEvent happened) =>
        happened
            is Reworded
                or PayeeChanged
                or Compensated
                or Bounced
                or PaidOut
                or TransferStarted
                or TransferEnded
                or TransferUndone;

    /// <summary>The totals with more that is unpaid.</summary>
    protected Totals Owe(Money amount, Money fee) =>
        _totals with
        {
            Unpaid = _totals.Unpaid + amount,
            UnpaidFees = _totals.UnpaidFees + fee,
        };

    private static Terms TermsUnder(Terms initialTerms, Totals totals) =>
        initialTerms with
        {
            Budget = totals.Budget,
            Arrivals = totals.Arrivals,
            HasDeadline = totals.Deadline is not null,
            PointWorth = totals.PointWorth,
            Margin = totals.Margin,
        };

    private Totals Invite(Invited invited)
    {
        int room = CampaignLimits.Participants - _totals.Invites;
        Ensure(invited.Count > 0 && invited.Count <= room, "The number of sellers is out of range.");

        return _totals with
        {
            Invites = _totals.Invites + invited.Count,
        };
    }

    private Totals TopUp(ToppedUp toppedUp)
    {
        Account.TopUp(toppedUp.Budget, toppedUp.Arrivals);
        return _totals with { Budget = toppedUp.Budget, Arrivals = toppedUp.Arrivals };
    }

    private Totals Replan(Planned planned)
    {
        Account.Replan(planned.Arrivals, hasDeadline: planned.Deadline is not null, planned.PointWorth, planned.Margin);
        return _totals with
        {
            Arrivals = planned.Arrivals,
            Deadline = planned.Deadline,
            PointWorth = planned.PointWorth,
            Margin = planned.Margin,
        };
    }

    private Totals Compensate(Compensated compensated)
    {
        var amount = compensated.Amount;
        Ensure(compensated.Fee == Account.Terms.Fee.OnItsOwn(amount), "The fee is not the one for that amount.");
        Account.Compensate(amount);
        return OweExtra(compensated.Extra, amount, compensated.Fee);
    }

    protected Totals OweExtra(int number, Money amount, Money fee)
    {
        Ensure(number == _totals.Extras + 1, "The extra payment's number is out of order.");
        return Owe(amount, fee) with { Extras = number };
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
