using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>Ends the offers that get no answer in time, or before the close.</summary>
internal static class Expiring
{
    /// <summary>Usually few offers are due, or none, so the pages in which they are read start small.</summary>
    private const int FirstPageSize = 4;
    private const int PageGrowth = 4;
    private const int MaxPageSize = 1_000;

    /// <summary>Makes sure that the campaign is looked at again no later than this time.</summary>
    public static void ScheduleExpiry(this Campaign campaign, DateTime time)
    {
        var scheduled = campaign.PendingWork.ExpireAt;
        if (scheduled is null || time < scheduled)
        {
            campaign.PendingWork = campaign.PendingWork with { ExpireAt = time };
        }
    }

    /// <summary>
    /// Ends every offer whose time is up. It runs before the commands, so none meets an overdue offer.
    /// </summary>
    public static void ExpireOffers(this Campaign campaign)
    {
        if (campaign.PendingWork.ExpireAt <= campaign.Now)
        {
            campaign.EndOffers(campaign.Now, OfferState.Expired);
        }
    }

    /// <summary>Ends the open offers that expire by a given time.</summary>
    public static void EndOffers(this Campaign campaign, DateTime until, OfferState reason)
    {
        var nextExpiry = campaign.Settings.BuysLabels
            ? campaign.ReleaseUntil(until)
            : campaign.RefuseUntil(until, reason);
        campaign.PendingWork = campaign.PendingWork with { ExpireAt = nextExpiry };
        campaign.DropStaleModels();
    }

    /// <returns>When the first of the remaining offers expires, or null if none remains.</returns>
    private static DateTime? RefuseUntil(this Campaign campaign, DateTime until, OfferState reason)
    {
        int pageSize = FirstPageSize;
        while (true)
        {
            var page = campaign.Db.OpenOffers(campaign.Id, pageSize);
            if (page.Count == 0)
            {
                return null;
            }

            foreach (var offer in page)
            {
                if (offer.Expires > until)
                {
                    return offer.Expires;
                }

                campaign.Db.SaveOffer(campaign.Id, campaign.Refuse(offer, reason));
            }

            pageSize = Math.Min(MaxPageSize, PageGrowth * pageSize);
        }
    }
}
