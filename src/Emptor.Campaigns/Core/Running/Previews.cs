namespace Emptor.Campaigns;

/// <summary>
/// A preview is a campaign of its own, with one invite and play money. So its pages are the very ones that participants
/// get, and nothing that happens in it can reach the real books. Thread-safe.
/// </summary>
internal sealed class Previews(Store store, TimeProvider clock, KindList kinds)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(1);

    /// <param name="id">The draft or campaign to show.</param>
    /// <param name="file">Its file.</param>
    /// <returns>The token of the preview's invite, and when it stops working.</returns>
    public (string Token, DateTime Expires) Start(string id, CampaignFile file)
    {
        var now = clock.Now();
        var shown = file.ForPreview(now, now + Lifetime) with { SharedLink = null };

        using var db = store.Write();
        var (settings, previewId) = (shown.Check(), CampaignPlan.NewId());
        kinds.Of(settings).FillPreview(db, previewId, shows: id);
        var plan = kinds.Create(db, previewId, now, settings);
        db.AddPreview(plan.Id, shows: id, expires: now + Lifetime);
        var campaign = plan.Open(db, now);
        string token = campaign.Invitations.Invite(["preview"])[0];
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
            expired.ForEach(id => kinds.RemovePreview(db, id));
            db.Commit();
        }

        store.Scrub();
    }
}
