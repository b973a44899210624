namespace Emptor.Campaigns;

/// <summary>Makes batches of payments, and notes when their files leave. Each command is safe to repeat.</summary>
internal sealed class Payouts(Campaign campaign)
{
    /// <summary>Takes all that is unpaid into one batch, or gives the batch that this key has already made.</summary>
    public PayoutRow PayOut(string? idempotencyKey)
    {
        if (idempotencyKey is not null && campaign.Db.FindPayout(campaign.Id, idempotencyKey) is { } earlier)
        {
            return earlier;
        }

        campaign.BeforePayout();
        var totals = campaign.Totals;
        var payout = new PayoutRow(
            Number: totals.Payouts + 1,
            Created: campaign.EventTime,
            FirstPurchase: totals.PaidThrough + 1,
            LastPurchase: totals.Purchases,
            Total: totals.Unpaid,
            Fees: totals.UnpaidFees
        )
        {
            FirstExtra = totals.ExtrasPaid + 1,
            LastExtra = totals.Extras,
        };
        if (campaign.Settings.HasBasePay)
        {
            payout = payout with { FirstAnswer = totals.AnswersPaid + 1, LastAnswer = totals.Balance.Answers() };
        }

        campaign.Append(campaign.Ledger.NextPayout);
        campaign.Db.AddPayout(campaign.Id, payout, idempotencyKey);
        return payout;
    }

    /// <summary>Notes that a batch's file is being sent. It may be asked that none has been before.</summary>
    public void RecordFetch(FetchRow fetch, bool mustBeFirst)
    {
        if (campaign.Db.TransfersOf(campaign.Id, fetch.Payout).Count > 0)
        {
            throw new RefusalException(
                Refusal.AlreadyPaid,
                $"Batch {fetch.Payout} is paid through Prolific, so a file would pay it twice."
            );
        }

        if (mustBeFirst && campaign.Db.Fetches(campaign.Id).Any(earlier => earlier.Payout == fetch.Payout))
        {
            throw new RefusalException(
                Refusal.AlreadyFetched,
                $"Batch {fetch.Payout} has been fetched meanwhile, so find out whether someone else is paying it."
            );
        }

        campaign.Db.AddFetch(campaign.Id, fetch);
        campaign.Db.FixPayees(campaign.Id, fetch.Payout, campaign.Totals.PayeeChanges);
    }
}
