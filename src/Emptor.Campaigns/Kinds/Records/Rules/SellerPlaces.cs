namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// Keeps the promise of base pay. A seller who opens the form holds one of the arrivals, and the money for their base
/// pay and the lowest price, until they get their offer or their time is up.
/// </summary>
/// <remarks>A place moves no money, so the journal has no event for it.</remarks>
internal sealed class SellerPlaces(RecordCampaign campaign)
{
    /// <summary>A seller who is told to wait for money has finished in time, and asks again within this.</summary>
    private static readonly TimeSpan TimeToAskAgain = TimeSpan.FromMinutes(1);

    /// <summary>Gives a seller who has had no offer a place, if they have none and there is one.</summary>
    public void Take(int invite)
    {
        bool isOffering = Admission.WhyNoOffers(campaign.Ledger.Phase, campaign.Pacer, campaign.HeldPlaces) is null;
        bool isAffordable = campaign.Ledger.Account.CanAffordOffers(campaign.HeldPlaces + 1);
        if (!isOffering || !isAffordable || IsHeldBy(invite) || campaign.FindOffer(invite) is not null)
        {
            return;
        }

        var expires = campaign.Now + campaign.Settings.OfferTimeout;
        campaign.Db.SavePlace(campaign.Id, invite, expires);
        campaign.ScheduleExpiry(expires);
        campaign.HeldPlaces++;
    }

    public bool IsHeldBy(int invite) =>
        campaign.HeldPlaces > 0 && campaign.Db.FindPlace(campaign.Id, invite) is not null;

    public void KeepWhileWaiting(int invite)
    {
        if (campaign.Db.FindPlace(campaign.Id, invite) < campaign.Now + TimeToAskAgain)
        {
            campaign.Db.SavePlace(campaign.Id, invite, campaign.Now + (2 * TimeToAskAgain));
        }
    }

    public void Release(int invite) =>
        campaign.HeldPlaces -= campaign.HeldPlaces > 0 ? campaign.Db.RemovePlace(campaign.Id, invite) : 0;

    /// <returns>When the first of the remaining places expires, or null if none remains.</returns>
    public DateTime? ReleaseExpired()
    {
        if (campaign.HeldPlaces == 0)
        {
            return null;
        }

        campaign.HeldPlaces -= campaign.Db.RemovePlacesExpiredBy(campaign.Id, campaign.Now);
        return campaign.Db.FirstExpiryOfPlaces(campaign.Id);
    }

    /// <summary>At the close each place becomes an offer that ends at once, and so earns the base pay.</summary>
    public void PayAll()
    {
        bool isSealed = campaign.Settings.Protocol == Protocol.Sealed;
        foreach (int invite in campaign.Db.InvitesWithPlaces(campaign.Id))
        {
            // A sealed campaign's offers all have a seal. This one's can never be opened.
            string? seal = isSealed ? SealOpening.SealOf(commitment: "", Keys.NewSalt()) : null;
            var offer = campaign.Offers.OpenOffer(invite, seal, mayWait: false);
            campaign.Db.SaveOffer(campaign.Id, campaign.Offers.Refuse(offer, OfferState.Closed) with { Menu = null });
        }
    }
}
