namespace Emptor.Server;

/// <summary>Says how far payments have got, for one request. It reads each batch only once.</summary>
internal sealed class PaymentTracker(OpenedCampaign campaign)
{
    private readonly Dictionary<int, PayoutDocument> _batches = [];

    /// <summary>The caller's own payments, or null if they have none.</summary>
    public PaymentDocument[]? OfCaller()
    {
        var entry = campaign.ReadRoster(roster => roster.Find(campaign.Caller.Invite));
        return entry is { Payments: [_, ..] payments } ? [.. payments.Select(Describe)] : null;
    }

    public PaymentDocument Describe(ParticipantPayment payment)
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

    private (PaymentState State, DateTime? SentAt) StateOf(ParticipantPayment payment)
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
            var paid = payment
                .Transferred.Where(part => part is { State: TransferState.Paid, IsAwaited: false })
                .ToList();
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
