namespace Emptor.Campaigns;

/// <summary>
/// Campaigns before their launch. A draft is a file that has been checked, and whatever its kind stores beside that. It
/// has no journal, and can change. Thread-safe.
/// </summary>
internal sealed class Drafts(Store store, TimeProvider clock, KindList kinds)
{
    /// <summary>A new draft, or the one that the same request has made before.</summary>
    public DraftSummary Add(CampaignSettings settings, Creation? creation = null)
    {
        var draft = new DraftSummary(CampaignPlan.NewId(), settings.File.Name, clock.Now());
        using var db = store.Write();
        if (db.ClaimOrFindEarlier(creation, draft.Id) is { } earlier)
        {
            return db.Drafts().Find(other => other.Id == earlier) ?? draft with { Id = earlier };
        }

        db.AddDraft(draft, CampaignJson.Write(settings.File));
        db.Commit();
        return draft;
    }

    public CampaignFile? Find(string id) =>
        CampaignPlan.IsId(id) && store.Read(db => db.FindDraft(id)) is { } file ? kinds.Read(file) : null;

    /// <returns>False if there is no such draft, or no longer.</returns>
    public bool Replace(string id, CampaignSettings settings)
    {
        using var db = store.Write();
        if (!db.LockDraft(id) || db.FindDraft(id) is not { } file)
        {
            return false;
        }

        var before = kinds.Parse(file);
        kinds.Of(before).CheckNewFile(db, id, before.File, settings.File);
        db.ReplaceDraft(id, settings.File.Name, CampaignJson.Write(settings.File));
        db.Commit();
        return true;
    }

    /// <returns>False if there is no such draft, or no longer.</returns>
    public bool Discard(string id)
    {
        using var db = store.Write();
        if (db.TakeDraft(id) is not { } file)
        {
            return false;
        }

        kinds.Of(kinds.Parse(file)).RemoveRows(db, id);
        db.Commit();
        return true;
    }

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
