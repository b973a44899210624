using System.Collections.Concurrent;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Learning;

namespace Emptor.Campaigns.Running;

/// <summary>All the campaigns of a store. Each is in memory only while it is in use. Thread-safe.</summary>
/// <param name="store">Where they are kept.</param>
/// <param name="clock">The time.</param>
/// <param name="report">Takes a campaign's id and a failure that no request is waiting to hear of.</param>
internal sealed class CampaignRegistry(Store store, TimeProvider clock, Action<string, Exception> report)
    : IAsyncDisposable
{
    /// <summary>Opening a campaign again costs a reading of its records, and a fit.</summary>
    private static readonly TimeSpan IdleLimit = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<string, LiveCampaign> _open = new(StringComparer.Ordinal);

    public Store Store => store;

    /// <summary>The server's sentence encoder, if it has one.</summary>
    public SentenceEncoder? Encoder { get; init; }

    public Drafts Drafts { get; } = new(store, clock);

    public Previews Previews { get; } = new(store, clock);

    public LiveCampaign Create(CampaignSettings settings)
    {
        Deadline.RequireAhead(settings.File.Deadline, clock.Now());
        settings = settings.With(Encoder);
        if (settings.LacksEncoder)
        {
            throw new InputException(
                "The campaign names a sentence encoder that the server was not started with.",
                "encoder"
            );
        }

        var plan = new CampaignPlan(CampaignPlan.NewId(), clock.Now(), settings, DrawSecret.New());
        using (var db = store.Write())
        {
            Campaign.Create(db, plan);
            db.Commit();
        }

        return Open(plan);
    }

    /// <exception cref="RefusalException">There is no such campaign, or it is still a draft.</exception>
    public LiveCampaign Find(string id)
    {
        var campaign = FindWithPreviews(id);
        return campaign.Plan.PreviewOf is null ? campaign : throw Missing(id);
    }

    /// <summary>The same, for a seller, whose invite may be to a preview.</summary>
    public LiveCampaign FindWithPreviews(string id)
    {
        if (_open.TryGetValue(id, out var campaign))
        {
            campaign.NoteUse();
            return campaign;
        }

        var plan = store.Read(db => CampaignPlan.Find(db, id, Encoder)) ?? throw Missing(id);
        return Open(plan);
    }

    /// <summary>Does what is due although no request has come, such as expiring offers and restarting refits.</summary>
    public async Task DoPendingWorkAsync()
    {
        ForgetIdleCampaigns();
        store.RetryScrub();
        foreach (string id in store.Read(db => db.CampaignsDue(clock.Now())))
        {
            try
            {
                await FindWithPreviews(id).DoPendingWorkAsync();
            }
            catch (Exception error) when (error is not RefusalException { Refusal: Refusal.Busy })
            {
                report(id, error);
            }
        }

        Previews.RemoveExpired();
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(_open.Values.Select(campaign => campaign.StopAsync()));

    /// <summary>
    /// A request may still hold one that is forgotten. That is safe: it and its successor are like two replicas.
    /// </summary>
    private void ForgetIdleCampaigns()
    {
        foreach (var idle in _open.Where(entry => entry.Value.HasBeenIdleFor(IdleLimit)))
        {
            _open.TryRemove(idle);
        }
    }

    private RefusalException Missing(string id) =>
        Drafts.Find(id) is null
            ? new(Refusal.NotFound, $"There is no campaign {Phrase.Quote(id)}.")
            : new(
                Refusal.CampaignDraft,
                $"The campaign {Phrase.Quote(id)} is still a draft. It must be launched first."
            );

    private LiveCampaign Open(CampaignPlan plan) =>
        _open.GetOrAdd(plan.Id, new LiveCampaign(store, plan, clock, report));
}
