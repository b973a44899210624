namespace Emptor.Campaigns;

/// <summary>Moves a payment that did not arrive into the next batch. It is safe to repeat.</summary>
internal sealed class Bounces(Campaign campaign)
{
    /// <summary>
    /// The format that has only the prices. The base pay is then the study's reward, paid by approving.
    /// </summary>
    private const string ProlificFile = "prolific";

    /// <param name="payout">The batch. It may be left out while only one has paid this participant.</param>
    /// <param name="paidFrom">
    /// The format of the file that was paid from. It may be left out unless that is in doubt.
    /// </param>
    /// <returns>False if it had been done before.</returns>
    public bool Bounce(RosterEntry participant, int? payout, string? paidFrom)
    {
        int batch = payout ?? OnlyBatchOf(participant);
        var payments = participant.Payments.Where(payment => payment.Payout == batch).ToList();
        CheckCanBounce(batch, payments);

        var toRepeat = payments
            .Where(payment => payment.Item.Repeat is null)
            .Select(payment => PartThatCanBounce(payment, batch, paidFrom))
            .Where(item => item.Amount > Money.Zero)
            .ToList();
        if (toRepeat.Count == 0 && payments.All(payment => payment.Item.Repeat is null))
        {
            throw new RefusalException(
                Refusal.AlreadyPaid,
                $"Prolific itself pays that person's part of batch {batch}, so it has not bounced."
            );
        }

        foreach (var item in toRepeat)
        {
            int number = campaign.Totals.Extras + 1;
            campaign.Append(new Bounced(number, batch, item.Reference, item.Amount, item.Fee));
            campaign.Db.AddExtra(campaign.Id, new ExtraPayment(number, item, Reason: null, Repeats: item.Reference));
        }

        return toRepeat.Count > 0;
    }

    /// <summary>All of a payment but what Prolific pays, or has been asked to.</summary>
    private PayoutItem PartThatCanBounce(ParticipantPayment payment, int batch, string? paidFrom)
    {
        var paidByProlific = payment.Transferred.Select(done => done.Item.Part).ToHashSet();

        // One who got a bonus has a submission, whose reward Prolific pays by itself in the end.
        bool getsReward = paidByProlific.Contains(PaymentPart.Price);
        if (payment.Item.BasePay > Money.Zero && (getsReward || WasPaidFromProlificFile(batch, paidFrom)))
        {
            paidByProlific.Add(PaymentPart.BasePay);
        }

        return paidByProlific.Aggregate(payment.Item, (item, part) => item.Without(part, campaign.Settings.Terms));
    }

    private bool WasPaidFromProlificFile(int batch, string? paidFrom)
    {
        if (campaign.Db.TransfersOf(campaign.Id, batch).Count > 0)
        {
            return false;
        }

        if (paidFrom is not null)
        {
            return paidFrom == ProlificFile;
        }

        var fetches = campaign.Db.Fetches(campaign.Id).Where(fetch => fetch.Payout == batch);
        string[] formats = [.. fetches.Select(fetch => fetch.Format).Distinct()];
        if (formats.Length > 1 && formats.Contains(ProlificFile))
        {
            throw new InputException(
                $"Batch {batch} was fetched as {string.Join(" and ", formats)}, and Prolific's file has no base pay. "
                    + "So 'format' must say which one you paid from.",
                "format"
            );
        }

        return formats is [ProlificFile];
    }

    /// <summary>To guess the latest would make a repeated command bounce the repeat as well.</summary>
    private static int OnlyBatchOf(RosterEntry participant)
    {
        int[] batches = [.. participant.Payments.Select(payment => payment.Payout).OfType<int>().Distinct()];
        return batches switch
        {
            [var only] => only,
            [] => throw new RefusalException(Refusal.NotFound, "No batch has paid that person, so nothing can bounce."),
            _ => throw new InputException(
                $"Batches {string.Join(", ", batches)} pay that person, so 'batch' must say which one bounced.",
                "batch"
            ),
        };
    }

    private void CheckCanBounce(int batch, List<ParticipantPayment> payments)
    {
        if (payments.Count == 0)
        {
            throw new RefusalException(Refusal.NotFound, $"Batch {batch} has no payment to that person.");
        }

        if (payments.SelectMany(payment => payment.Transferred).Any(done => done.State == TransferState.Open))
        {
            throw new RefusalException(
                Refusal.PaymentInDoubt,
                "It is not yet known whether Prolific has paid that person. Find that out first."
            );
        }

        if (campaign.Db.FindPayout(campaign.Id, batch) is { IsHandedOver: false })
        {
            throw new RefusalException(
                Refusal.NotFetched,
                $"Batch {batch} has not been fetched, so nothing in it has bounced. Its files will have any new payee."
            );
        }
    }
}
