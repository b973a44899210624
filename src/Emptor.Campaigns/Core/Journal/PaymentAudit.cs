using static Emptor.Campaigns.Ledger;

namespace Emptor.Campaigns;

/// <summary>
/// Follows each payment into its batch. So only a real one can bounce, and only once, and a panel is never asked to pay
/// more than a batch holds.
/// </summary>
/// <param name="ledger">The ledger, which takes each event first.</param>
internal sealed class PaymentAudit(Ledger ledger)
{
    private readonly Dictionary<string, Owed> _payments = [];

    /// <summary>What each batch holds that has neither bounced nor been transferred.</summary>
    private readonly Dictionary<int, Money> _leftInBatch = [];

    /// <summary>The transfers that were accepted, each with what of it has not been undone.</summary>
    private readonly Dictionary<int, TransferStarted> _paidTransfers = [];

    private TransferStarted? _lastTransfer;

    /// <exception cref="InvalidOperationException">The event does not fit the payments so far.</exception>
    public void Follow(JournalEvent happened)
    {
        switch (happened)
        {
            case Compensated compensated:
                Owe(PaymentReference.OfExtra(compensated.Extra), compensated.Amount, compensated.Fee);
                break;
            case PaidOut paidOut:
                _leftInBatch[paidOut.Payout] = paidOut.Total;
                break;
            case TransferStarted started:
                TakeFromBatch(started.Payout, started.Amount);
                _lastTransfer = started;
                break;
            case TransferEnded { Paid: false } when _lastTransfer is { } failed:
                _leftInBatch[failed.Payout] += failed.Amount;
                break;
            case TransferEnded { Paid: true } when _lastTransfer is { } paid:
                _paidTransfers[paid.Transfer] = paid;
                break;
            case TransferUndone undone:
                Undo(undone);
                break;
            case Bounced bounced:
                Repeat(bounced);
                break;
        }
    }

    /// <summary>A batch takes all that is unpaid, so a new payment will be in the next one.</summary>
    public void Owe(string reference, Money amount, Money fee, BasePayment? basePay = null) =>
        _payments[reference] = new Owed(
            amount + (basePay?.Amount ?? Money.Zero),
            fee + (basePay?.Fee ?? Money.Zero),
            Payout: ledger.Totals.Payouts + 1,
            ledger.Account.Balance.Answers(),
            HasTwoParts: basePay is not null
        );

    public void OweBasePay(int answer, BasePayment? basePay)
    {
        if (basePay is not null)
        {
            Owe(PaymentReference.OfAnswer(answer), basePay.Amount, basePay.Fee);
        }
    }

    /// <summary>Cancels a payment that no batch has yet, except for its base pay.</summary>
    public void KeepOnlyBasePay(string reference)
    {
        _payments.Remove(reference, out var cancelled);
        OweBasePay(cancelled.Answer, BasePayment.Of(ledger.Account.Terms));
    }

    private void Undo(TransferUndone undone)
    {
        var paid = _paidTransfers.GetValueOrDefault(undone.Transfer);
        Ensure(
            paid is not null && undone.Amount > Money.Zero && undone.Amount <= paid.Amount,
            "That transfer did not pay so much."
        );
        _paidTransfers[paid.Transfer] = paid with { Amount = paid.Amount - undone.Amount };
        _leftInBatch[paid.Payout] += undone.Amount;
    }

    private void Repeat(Bounced bounced)
    {
        bool isKnown = _payments.Remove(bounced.Payment, out var payment);
        bool wasInBatch = isKnown && payment.Payout == bounced.Payout && payment.Payout <= ledger.Totals.Payouts;
        Ensure(wasInBatch, "That batch has no such payment, or it has bounced before.");
        Ensure(IsWholeOrPart(bounced, payment), "The amount is not the payment's.");
        TakeFromBatch(bounced.Payout, bounced.Amount);

        bool keepsBothParts = payment.HasTwoParts && bounced.Amount == payment.Amount;
        _payments[PaymentReference.OfExtra(bounced.Extra)] = new Owed(
            bounced.Amount,
            bounced.Fee,
            ledger.Totals.Payouts + 1,
            payment.Answer,
            keepsBothParts
        );
    }

    /// <summary>
    /// The base pay and the price can reach a participant by different ways, so one of them can bounce alone.
    /// </summary>
    private bool IsWholeOrPart(Bounced bounced, Owed payment)
    {
        var terms = ledger.Account.Terms;
        var claimed = (bounced.Amount, bounced.Fee);
        bool isBasePay = claimed == (terms.BasePay, terms.Fee.OnBasePay);
        bool isPrice = claimed == (payment.Amount - terms.BasePay, payment.Fee - terms.Fee.OnBasePay);
        bool isWhole = claimed == (payment.Amount, payment.Fee);
        return bounced.Amount > Money.Zero && (isWhole || (payment.HasTwoParts && (isBasePay || isPrice)));
    }

    private void TakeFromBatch(int payout, Money amount)
    {
        Ensure(amount <= _leftInBatch.GetValueOrDefault(payout), "That is more than is left to pay of the batch.");
        _leftInBatch[payout] -= amount;
    }

    private readonly record struct Owed(Money Amount, Money Fee, int Payout, int Answer, bool HasTwoParts);
}
