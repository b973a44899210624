namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Whether a seller gets an offer now, must wait for one, or is turned away.</summary>
internal sealed class Admission(RecordCampaign campaign)
{
    /// <summary>If no offer has ended for this long, waiting is unlikely to bring a larger cap.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(20);

    /// <summary>After this long in line, a seller gets whatever cap there is.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    /// <summary>Why a seller who holds no place gets no offer, whoever waits, or null if they do.</summary>
    public static Refusal? WhyNoOffers(Phase phase, Pacer pacer, int heldPlaces = 0) =>
        phase switch
        {
            Phase.Closed => Refusal.CampaignClosed,
            Phase.Paused => Refusal.CampaignPaused,
            _ when !pacer.Account.HasArrivalsBesides(heldPlaces) || pacer.HasEnoughData => Refusal.CampaignFull,
            _ when pacer.Account.IsSpent => Refusal.BudgetSpent,
            _ => null,
        };

    public void RefuseUnlessOffering()
    {
        campaign.RefuseIfClosed();
        if (WhyNoOffers(campaign.Ledger.Phase, campaign.Pacer, campaign.HeldPlaces) is not { } refusal)
        {
            return;
        }

        string message = refusal switch
        {
            Refusal.CampaignPaused => "The campaign is paused. The invite stays valid, so try again later.",
            Refusal.BudgetSpent =>
                "The campaign has spent its budget. The invite stays valid, in case its operator adds more.",
            _ when campaign.Pacer.HasEnoughData && campaign.Totals.Margin is not null =>
                "The campaign's number is as precise as was asked. Its operator can change the plan.",
            _ when campaign.Pacer.HasEnoughData =>
                "The campaign has all the data that is worth its price. Its operator can change the plan.",
            _ when campaign.Ledger.Account.HasArrivalsLeft =>
                "Sellers who are filling in the form hold the last places. The invite stays valid, in case one leaves.",
            _ => "The campaign has made all the offers that it planned. Its operator can add more arrivals.",
        };
        throw new RefusalException(refusal, message);
    }

    /// <summary>The cap of the offer that a seller gets now.</summary>
    /// <param name="invite">The seller's.</param>
    /// <param name="mayWait">False only for a seller who holds a place.</param>
    /// <exception cref="RefusalException">They get none, or none yet. One who must wait keeps their turn.</exception>
    public Money Admit(int invite, bool mayWait)
    {
        bool holdsPlace = campaign.Places.IsHeldBy(invite);
        if (!holdsPlace)
        {
            RefuseUnlessOffering();
        }

        var account = campaign.Ledger.Account;
        account.OthersWithPlaces = campaign.HeldPlaces - (holdsPlace ? 1 : 0);
        campaign.Pacer.LookAhead(campaign.EventTime, campaign.Totals);
        int sellersAhead = campaign.Line.SellersAhead(invite, campaign.EventTime);
        var (cap, isShort) = campaign.Pacer.NextCap(sellersAhead);
        bool isAffordable = holdsPlace || account.CanAffordOffers(campaign.HeldPlaces + sellersAhead + 1);
        bool mustWait = !isAffordable || (mayWait && isShort && WaitingHelps(invite));
        if (!mustWait)
        {
            Dismiss(invite);
            return cap;
        }

        if (holdsPlace)
        {
            campaign.Places.KeepWhileWaiting(invite);
        }

        if (campaign.Settings.WhenCrowded == CrowdingRule.Share)
        {
            campaign.Line = campaign.Line.With(invite, campaign.EventTime);
        }

        throw new RefusalException(
            Refusal.CampaignCrowded,
            "Other sellers' open offers hold the last of the money. The invite stays valid, so try again shortly."
        );
    }

    /// <summary>Frees a seller's place, and their turn in the line.</summary>
    public void Dismiss(int invite)
    {
        campaign.Places.Release(invite);
        if (!campaign.Line.Places.IsEmpty)
        {
            campaign.Line = campaign.Line.Without(invite, campaign.EventTime);
        }
    }

    /// <summary>Notes that an offer has ended, so that those which are still open may soon end too.</summary>
    public void NoteOfferEnded()
    {
        if (campaign.Settings.WhenCrowded == CrowdingRule.Share)
        {
            bool othersAreOpen = campaign.Ledger.Account.Balance.OpenOffers > 0;
            campaign.Line = campaign.Line with { LastOfferEnded = othersAreOpen ? campaign.EventTime : null };
        }
    }

    private bool WaitingHelps(int invite) =>
        campaign.Settings.WhenCrowded switch
        {
            CrowdingRule.Share => campaign.EventTime - campaign.Line.LastOfferEnded < LongestSilence
                && campaign.Line.TimeWaited(invite, campaign.EventTime) < LongestWait,
            CrowdingRule.Wait => true,
            _ => false,
        };
}
