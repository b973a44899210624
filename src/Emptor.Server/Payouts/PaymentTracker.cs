using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Server.Access;

namespace Emptor.Server.Payouts;

/// <summary>How far a payment has got.</summary>
internal enum PaymentState
{
    /// <summary>No batch has it yet.</summary>
    Unpaid,

    /// <summary>It is in a batch that has not left Emptor.</summary>
    Batched,

    /// <summary>Its batch has been handed over for payment. Emptor cannot see it arrive.</summary>
    Sent,

    /// <summary>It came back, and a later payment takes its place.</summary>
    Bounced,
}

/// <summary>One of a seller's payments.</summary>
/// <param name="Reference">What a payout's files call it.</param>
/// <param name="Amount">What the seller gets.</param>
/// <param name="State">How far it has got.</param>
/// <param name="Batch">The batch that has it.</param>
/// <param name="SentAt">When that was handed over, if it is known.</param>
/// <param name="IsCompensation">True if it is for no record.</param>
/// <param name="Reason">The reason for a compensation. A seller does not get it.</param>
internal sealed record PaymentDocument(
    string Reference,
    Money Amount,
    PaymentState State,
    int? Batch = null,
    DateTime? SentAt = null,
    bool? IsCompensation = null,
    string? Reason = null
);

/// <summary>Says how far payments have got, for one request. It reads each batch only once.</summary>
internal sealed class PaymentTracker(OpenedCampaign campaign)
{
    private readonly Dictionary<int, PayoutDocument> _batches = [];

    public PaymentDocument Describe(SellerPayment payment)
    {
        var (state, sentAt) = StateOf(payment);
        string? reason = payment.Extra?.Reason;
        return new PaymentDocument(
            $"{campaign.Id}-{payment.Item.Reference}",
            state == PaymentState.Bounced ? payment.Item.Amount : payment.Item.WithoutBounced().Amount,
            state,
            payment.Payout,
            sentAt,
            IsCompensation: reason is null ? null : true,
            Reason: campaign.CallerIsOperator ? reason : null
        );
    }

    private (PaymentState State, DateTime? SentAt) StateOf(SellerPayment payment)
    {
        if (payment.Payout is not { } number)
        {
            return (PaymentState.Unpaid, null);
        }

        var inBatch = payment.Item.WithoutBounced().Amount;
        if (inBatch == Money.Zero)
        {
            return (PaymentState.Bounced, null);
        }

        if (Batch(number).GoesThroughProlific())
        {
            var paid = payment.Transferred.Where(part => part.State == TransferState.Paid).ToList();
            bool isPaid = paid.Total(part => part.Item.Amount) == inBatch;
            return isPaid ? (PaymentState.Sent, paid.Max(part => part.Started)) : (PaymentState.Batched, null);
        }

        // Whether a batch of release 1.0.0 was fetched is not known, and nobody is told of money that may not be
        // coming.
        var fetch = Batch(number).Fetches?.FirstOrDefault(fetch => fetch.IsComplete);
        return fetch is null ? (PaymentState.Batched, null) : (PaymentState.Sent, fetch.At);
    }

    private PayoutDocument Batch(int number)
    {
        if (!_batches.TryGetValue(number, out var batch))
        {
            batch = _batches[number] = campaign.BriefPayout(number);
        }

        return batch;
    }
}
