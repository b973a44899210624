namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// What a seller can do. A request that is repeated gets its first answer again, and changes nothing.
/// </summary>
internal sealed class Sales(RecordCampaign campaign)
{
    /// <summary>Refuses a bid in a campaign that shows menus, and a menu in a campaign that takes bids.</summary>
    public static void RequireProtocol(RecordSettings settings, bool broker)
    {
        bool takesBids = settings.Protocol == Protocol.Broker;
        if (broker != takesBids)
        {
            throw new RefusalException(
                Refusal.WrongProtocol,
                broker ? "This campaign takes no bids. Ask for an offer." : "This campaign shows no menus. Send a bid."
            );
        }
    }

    /// <summary>The menu of an invite's offer, which is made now if there is none yet.</summary>
    public MenuDocument Offer(int invite, string? commitment)
    {
        RequireProtocol(campaign.Settings, broker: false);
        var protocol = campaign.Settings.Protocol;
        var offer = campaign.FindOffer(invite);
        if (offer is null)
        {
            string? promised = Commitment.IsNeededUnder(protocol) ? Commitment.Read(commitment, protocol) : null;
            offer = OpenCommittedOffer(invite, promised);
            campaign.Db.SaveOffer(campaign.Id, offer);
            campaign.ScheduleExpiry(offer.Expires);
        }
        else if (
            offer.Commitment is not null
            && commitment is not null
            && Commitment.Read(commitment, protocol) != offer.Commitment
        )
        {
            throw new RefusalException(Refusal.InviteUsed, "This invite's offer was made for another commitment.");
        }

        if (offer.Menu is null || campaign.Plan.FindModel(campaign.Db, offer.Model) is not { } model)
        {
            throw AlreadyEnded(offer);
        }

        return model.Show(offer.Menu, offer.Expires);
    }

    /// <returns>The purchase, or null if the record's price does not cover the cost, which ends the offer.</returns>
    public PurchaseRow? Accept(int invite, Submission submission, Money agreedPrice, string? salt)
    {
        RequireProtocol(campaign.Settings, broker: false);
        campaign.Wordings.CheckWordingRead(submission.WordingRead);
        if (campaign.FindOffer(invite) is not { } offer)
        {
            campaign.RefuseIfClosed();
            throw new RefusalException(Refusal.NoOffer, "Ask for the offer before accepting it.");
        }

        if (offer.State != OfferState.Open)
        {
            return RepeatAnswer(offer, submission);
        }

        var opening = offer.Commitment is null
            ? null
            : CheckCommitment(campaign.Settings.Protocol, offer, submission, Commitment.ReadSalt(salt));
        return Settle(offer, submission, agreedPrice, opening);
    }

    /// <returns>The purchase, or null if there was no sale.</returns>
    public PurchaseRow? Bid(int invite, Submission submission)
    {
        RequireProtocol(campaign.Settings, broker: true);
        campaign.Wordings.CheckWordingRead(submission.WordingRead);
        if (campaign.FindOffer(invite) is { } earlier)
        {
            return RepeatAnswer(earlier, submission);
        }

        var offer = campaign.Offers.OpenOffer(invite);
        return Settle(offer, submission, agreedPrice: Money.Zero);
    }

    /// <summary>A seller may say no under any protocol, and before seeing an offer.</summary>
    /// <returns>Whether they have earned base pay.</returns>
    public bool Decline(int invite)
    {
        var shown = campaign.FindOffer(invite);
        if (shown is null && campaign.Settings.CountsOnlyAnswers)
        {
            Leave(invite);
            return false;
        }

        var offer = shown ?? campaign.Offers.OpenOffer(invite);
        if (offer.State is OfferState.Sold or OfferState.Closed)
        {
            throw AlreadyEnded(offer);
        }

        if (offer.State == OfferState.Open)
        {
            offer = campaign.Offers.Refuse(offer, OfferState.Declined);
            campaign.Db.SaveOffer(campaign.Id, shown is null ? offer with { Menu = null } : offer);
        }

        return offer.Answer is not null;
    }

    /// <summary>Ends an invite that has had no offer. It moves no money, so the journal has no event for it.</summary>
    private void Leave(int invite)
    {
        if (!campaign.Places.IsHeldBy(invite))
        {
            campaign.Admission.RefuseUnlessOffering();
        }

        campaign.Admission.Dismiss(invite);
        var ended = new OfferRow(invite, OfferState.Declined, campaign.Totals.Model, Expires: campaign.Now);
        campaign.Db.SaveOffer(campaign.Id, ended);
    }

    private OfferRow OpenCommittedOffer(int invite, string? commitment)
    {
        if (commitment is null || campaign.Settings.Protocol != Protocol.Sealed)
        {
            return campaign.Offers.OpenOffer(invite) with { Commitment = commitment };
        }

        string nonce = Keys.NewSalt();
        var offer = campaign.Offers.OpenOffer(invite, SealOpening.SealOf(commitment, nonce));
        return offer with { Commitment = commitment, Nonce = nonce };
    }

    /// <returns>What opens the offer's seal, if it has one.</returns>
    private static SealOpening? CheckCommitment(Protocol protocol, OfferRow offer, Submission submission, string salt)
    {
        // The seller may have hashed the cost as they wrote it, or as Emptor writes it.
        string[] spellings = [submission.CostText, submission.Cost.ToString()];
        string? cost = Array.Find(spellings, text =>
            Commitment.Under(protocol, text, salt, submission.Cells) == offer.Commitment
        );
        if (cost is null)
        {
            string subject = protocol == Protocol.Sealed ? "record, the cost" : "cost";
            throw new RefusalException(
                Refusal.CommitmentMismatch,
                $"The {subject} and the salt are not those of the commitment. The offer is still open."
            );
        }

        return offer.Nonce is { } nonce ? new SealOpening(cost, salt, nonce) : null;
    }

    /// <summary>Ends an open offer: with a purchase if the record's price covers its cost, and else without.</summary>
    private PurchaseRow? Settle(OfferRow offer, Submission submission, Money agreedPrice, SealOpening? opening = null)
    {
        if (campaign.Offers.Quote(offer, submission) is not { } quote)
        {
            SaveSettled(campaign.Offers.Refuse(offer, OfferState.Declined));
            return null;
        }

        if (quote.Price < agreedPrice)
        {
            string price = campaign.Settings.Currency.Show(quote.Price);
            throw new RefusalException(
                Refusal.PriceMismatch,
                $"The record's price is {price}, which is less than you agreed to. "
                    + "Nothing was kept, and the offer is still open."
            );
        }

        var purchase = campaign.Offers.Buy(offer, quote, submission, opening);
        var sold = offer with { State = OfferState.Sold, Purchase = purchase.Number };
        if (opening is not null)
        {
            // These tell of the record, so from now on they are kept with it, and erased with it.
            sold = sold with { Commitment = null, Nonce = null };
        }

        SaveSettled(campaign.Offers.CountAnswer(sold));
        return purchase;
    }

    private void SaveSettled(OfferRow offer)
    {
        bool wasShown = campaign.Settings.Protocol != Protocol.Broker;
        var settled = offer with { GotRecord = true, Menu = wasShown ? offer.Menu : null };
        campaign.Db.SaveOffer(campaign.Id, settled);
    }

    /// <summary>
    /// Answers as before if this may be the request that ended the offer, and refuses any other. Nothing is kept of a
    /// refused record, so after a refusal every request counts as a repeat.
    /// </summary>
    private PurchaseRow? RepeatAnswer(OfferRow offer, Submission submission)
    {
        if (!offer.GotRecord)
        {
            throw AlreadyEnded(offer);
        }

        if (offer.Purchase is not { } number)
        {
            return null;
        }

        var purchase = campaign.Db.RequirePurchase(campaign.Id, number);
        if (purchase.State == PurchaseState.Voided)
        {
            throw new RefusalException(
                Refusal.SaleVoided,
                "This sale was cancelled. The record was erased, and will not be paid for."
            );
        }

        return CouldHaveMade(purchase, submission) ? purchase : throw AlreadyEnded(offer);
    }

    /// <summary>Compares what is still stored: the cost as it was rounded up, and the record unless erased.</summary>
    private bool CouldHaveMade(PurchaseRow purchase, Submission submission)
    {
        var step = campaign.Settings.Terms.PriceStep;
        bool hasSameCost = submission.Cost <= purchase.Cost && submission.Cost > purchase.Cost - step;
        bool hasOtherRecord = purchase.Record is { } stored && !stored.Cells.SequenceEqual(submission.Cells);
        return hasSameCost && !hasOtherRecord;
    }

    private static RefusalException AlreadyEnded(OfferRow offer) =>
        offer.State switch
        {
            OfferState.Expired => new(Refusal.OfferExpired, "The offer has expired."),
            OfferState.Closed => new(Refusal.CampaignClosed, "The campaign is closed."),
            _ => new(Refusal.InviteUsed, "This invite has been used."),
        };
}
