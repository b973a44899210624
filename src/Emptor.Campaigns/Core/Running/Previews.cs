using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Running;

/// <summary>
/// A preview is a campaign of its own, with one invite and play money. So its pages are the very ones that sellers get,
/// and nothing that happens in it can reach the real books. Thread-safe.
/// </summary>
internal sealed class Previews(Store store, TimeProvider clock)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(1);

    /// <param name="id">The draft or campaign to show.</param>
    /// <param name="file">Its file.</param>
    /// <returns>The token of the preview's invite, and when it stops working.</returns>
    public (string Token, DateTime Expires) Start(string id, CampaignFile file)
    {
        var now = clock.Now();
        var deadline = file.Deadline > now ? file.Deadline : now + Lifetime;
        var played = file with { SharedLink = null, Deadline = file.Deadline is null ? null : deadline };
        var plan = new CampaignPlan(CampaignPlan.NewId(), now, new CampaignSettings(played), DrawSecret.New());

        using var db = store.Write();
        db.AddPreview(plan.Id, shows: id, expires: now + Lifetime);
        Campaign.Create(db, plan);
        var campaign = new Campaign(db, plan, now);
        string token = campaign.Invite(["preview"])[0];
        campaign.Save();
        db.Commit();
        return (token, now + Lifetime);
    }

    public void RemoveExpired()
    {
        if (store.Read(db => db.ExpiredPreviews(clock.Now())) is not [_, ..] expired)
        {
            return;
        }

        using (var db = store.Write())
        {
            expired.ForEach(db.RemovePreview);
            db.Commit();
        }

        store.Scrub();
    }
}
