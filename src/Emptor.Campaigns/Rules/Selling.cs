using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>What a seller can do. A request that is repeated gets its first answer again, and changes nothing.</summary>
internal static class Selling
{
    public static void RequireProtocol(CampaignSettings settings, bool broker)
    {
        if (broker != (settings.Protocol == Protocol.Broker))
        {
            throw new RefusalException(
                Refusal.WrongProtocol,
                broker ? "This campaign takes no bids. Ask for an offer." : "This campaign shows no menus. Send a bid."
            );
        }
    }

    public static MenuDocument Offer(this Campaign campaign, int invite, string? commitment)
    {
        RequireProtocol(campaign.Settings, broker: false);
        var offer = campaign.FindOffer(invite);
        bool commits = campaign.Settings.Protocol == Protocol.Commit && (offer is null || commitment is not null);
        commitment = commits ? Commitment.Read(commitment) : null;
        if (offer is null)
        {
            offer = campaign.OpenOffer(invite) with { Commitment = commitment };
            campaign.Db.SaveOffer(campaign.Id, offer);
            campaign.ExpectExpiry(offer.Expires);
        }
        else if (commits && commitment != offer.Commitment)
        {
            throw new RefusalException(Refusal.InviteUsed, "This invite's offer was made for another commitment.");
        }

        return offer.Menu is { } menu && campaign.Plan.FindModel(campaign.Db, offer.Model) is { } model
            ? model.Show(menu, offer.Expires)
            : throw Ended(offer);
    }

    /// <returns>The purchase, or null if the record's price does not cover the cost, which ends the offer.</returns>
    public static PurchaseRow? Accept(
        this Campaign campaign,
        int invite,
        Submission submission,
        Money agreedPrice,
        string? salt
    )
    {
        RequireProtocol(campaign.Settings, broker: false);
        if (campaign.FindOffer(invite) is not { } offer)
        {
            campaign.RefuseIfClosed();
            throw new RefusalException(Refusal.NoOffer, "Ask for the offer before accepting it.");
        }

        if (offer.State != OfferState.Open)
        {
            return campaign.Repeat(offer, submission);
        }

        if (
            offer.Commitment is { } promised
            && Commitment.ReadSalt(salt) is var given
            && promised != Commitment.Of(submission.CostText, given)
            && promised != Commitment.Of(submission.Cost, given)
        )
        {
            throw new RefusalException(
                Refusal.CommitmentMismatch,
                "The cost and the salt are not those of the commitment. The offer is still open."
            );
        }

        return campaign.Settle(offer, submission, agreedPrice);
    }

    /// <returns>The purchase, or null if there was no sale.</returns>
    public static PurchaseRow? Bid(this Campaign campaign, int invite, Submission submission)
    {
        RequireProtocol(campaign.Settings, broker: true);
        return campaign.FindOffer(invite) is { } offer
            ? campaign.Repeat(offer, submission)
            : campaign.Settle(campaign.OpenOffer(invite), submission, Money.Zero);
    }

    /// <summary>A seller may say no under any protocol, and before seeing an offer.</summary>
    public static void Decline(this Campaign campaign, int invite)
    {
        var shown = campaign.FindOffer(invite);
        var offer = shown ?? campaign.OpenOffer(invite);
        if (offer.State is OfferState.Sold or OfferState.Closed)
        {
            throw Ended(offer);
        }

        if (offer.State == OfferState.Open)
        {
            var ended = campaign.Refuse(offer, OfferState.Declined);
            campaign.Db.SaveOffer(campaign.Id, shown is null ? ended with { Menu = null } : ended);
        }
    }

    private static PurchaseRow? Settle(this Campaign campaign, OfferRow offer, Submission submission, Money agreedPrice)
    {
        var sale = campaign.Quote(offer, submission);
        if (sale?.Price < agreedPrice)
        {
            throw new RefusalException(
                Refusal.PriceMismatch,
                $"The record's price is {campaign.Settings.Currency.Show(sale.Value.Price)}, which is less than you agreed to. "
                    + "Nothing was kept, and the offer is still open."
            );
        }

        var purchase = sale is { } quoted ? campaign.Buy(offer, quoted, submission.Cells) : null;
        var ended = purchase is null
            ? campaign.Refuse(offer, OfferState.Declined)
            : offer with
            {
                State = OfferState.Sold,
                Purchase = purchase.Number,
            };
        Offered? menu = campaign.Settings.Protocol == Protocol.Broker ? null : offer.Menu;
        campaign.Db.SaveOffer(campaign.Id, ended with { Fingerprint = submission.Fingerprint, Menu = menu });
        return purchase;
    }

    private static PurchaseRow? Repeat(this Campaign campaign, OfferRow offer, Submission submission) =>
        offer.Fingerprint != submission.Fingerprint ? throw Ended(offer)
        : offer.Purchase is { } number ? campaign.Db.FindPurchase(campaign.Id, number)
        : null;

    private static RefusalException Ended(OfferRow offer) =>
        offer.State switch
        {
            OfferState.Expired => new(Refusal.OfferExpired, "The offer has expired."),
            OfferState.Closed => new(Refusal.CampaignClosed, "The campaign is closed."),
            _ => new(Refusal.InviteUsed, "This invite has been used."),
        };
}
