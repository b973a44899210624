namespace Emptor.Campaigns;

/// <summary>
/// Campaigns before their launch. A draft is only a file that has been checked: it has no journal, and all of it can
/// change. Thread-safe.
/// </summary>
internal sealed class Drafts(Store store, TimeProvider clock, KindList kinds)
{
    public DraftSummary Add(CampaignSettings settings)
    {
        settings.CheckDraft();
        var draft = new DraftSummary(CampaignPlan.NewId(), settings.File.Name, clock.Now());
        using var db = store.Write();
        db.AddDraft(draft, CampaignJson.Write(settings.File));
        db.Commit();
        return draft;
    }

    public CampaignFile? Find(string id) =>
        CampaignPlan.IsId(id) && store.Read(db => db.FindDraft(id)) is { } file ? kinds.Read(file) : null;

    /// <returns>False if there is no such draft, or no longer.</returns>
    public bool Replace(string id, CampaignSettings settings)
    {
        settings.CheckDraft();
        return store.Write(db => db.ReplaceDraft(id, settings.File.Name, CampaignJson.Write(settings.File)));
    }

    /// <returns>False if there is no such draft, or no longer.</returns>
    public bool Discard(string id) => store.Write(db => db.TakeDraft(id)) is not null;

    /// <summary>Makes a draft into a campaign with the same id. If it has been launched, this does nothing.</summary>
    /// <exception cref="InputException">Its deadline has passed. It is still a draft.</exception>
    public void Launch(string id)
    {
        using var db = store.Write();
        if (db.TakeDraft(id) is not { } file)
        {
            return;
        }

        kinds.Create(db, id, clock.Now(), kinds.Parse(file));
        db.Commit();
    }
}
