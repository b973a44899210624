namespace Emptor.Server;

/// <summary>Puts something right for a seller, and says what follows. The API and the dashboard both use it.</summary>
internal static class CorrectionRequests
{
    public static async Task<Correction> SetPayeeAsync(this OpenedCampaign campaign, PayeeRequest request)
    {
        var (changed, seller) = await campaign.CorrectAsync(request.Seller, (c, entry) =>
            c.Corrections.SetPayee(entry, request.Payee)
        );

        string detail = $"Payments to {Phrase.Quote(seller.Seller)} now go to {Phrase.Quote(seller.Payee)}.";
        if (Recipients.IsBrokenAddress(seller.Payee))
        {
            detail += " That does not look like a whole e-mail address, so check it.";
        }

        if (campaign.BatchesHandedOver(seller).LastOrDefault() is > 0 and var latest)
        {
            detail +=
                $" Batch {latest} has been handed over, and stays as it was. "
                + "If its payment did not arrive, mark that as bounced.";
        }

        return new Correction(changed, detail, seller);
    }

    public static async Task<Correction> RevokeAsync(this OpenedCampaign campaign, RevokeRequest request)
    {
        var (changed, seller) = await campaign.CorrectAsync(request.Seller, (c, entry) => c.Corrections.Revoke(entry));
        string detail =
            $"The links of {Phrase.Quote(seller.Seller)} no longer work. "
            + "Anything that they have earned is still paid. "
            + "Inviting them again, alone, gives a new link to the same place.";
        return new Correction(changed, detail, seller);
    }

    public static async Task<Correction> CompensateAsync(this OpenedCampaign campaign, CompensationRequest request)
    {
        var (changed, seller) = await campaign.CorrectAsync(request.Seller, (c, entry) =>
            c.Corrections.Compensate(entry, request.Amount, request.Reason)
        );
        string amount = campaign.Settings.Currency.Show(request.Amount);
        string detail = changed
            ? $"{Phrase.Quote(seller.Seller)} gets {amount} in the next payout."
            : $"{Phrase.Quote(seller.Seller)} was given {amount} for that reason before, so nothing was added. "
                + "To pay it a second time, give another reason.";
        return new Correction(changed, detail, seller);
    }

    public static async Task<Correction> BounceAsync(this OpenedCampaign campaign, BounceRequest request)
    {
        string? paidFrom = request.Format is { } format ? CampaignJson.Name(format) : null;
        var (changed, seller) = await campaign.CorrectAsync(request.Seller, (c, entry) =>
            c.Bounces.Bounce(entry, request.Batch, paidFrom)
        );
        var owed = seller
            .Payments.Where(payment => payment.State == PaymentState.Unpaid)
            .Total(payment => payment.Amount);
        string detail = changed
            ? $"The next payout pays {campaign.Settings.Currency.Show(owed)} to "
                + $"{Phrase.Quote(seller.Payee)}. If that is wrong, correct the payee."
            : "That payment was marked as bounced before, so nothing was added.";
        return new Correction(changed, detail, seller);
    }

    /// <summary>The batches that have left Emptor with a payment to a seller, which has not bounced.</summary>
    public static IEnumerable<int> BatchesHandedOver(this OpenedCampaign campaign, ParticipantDocument seller) =>
        seller
            .Payments.Where(payment => payment.State != PaymentState.Bounced)
            .Select(payment => payment.Batch)
            .OfType<int>()
            .Distinct()
            .Where(batch => campaign.RequirePayout(batch).IsHandedOver);

    private static async Task<(bool Changed, ParticipantDocument Seller)> CorrectAsync(
        this OpenedCampaign campaign,
        string seller,
        Func<Campaign, RosterEntry, bool> correct
    )
    {
        bool changed = await campaign.Live.DoAsync(c => correct(c, c.Roster.Require(seller)));
        var entry = campaign.ReadRoster(roster => roster.Require(seller));
        return (changed, ParticipantDocument.Of(entry, new PaymentTracker(campaign)));
    }
}
