using System.Collections.Concurrent;

namespace Emptor.Campaigns;

/// <summary>All the campaigns of a store. Each is in memory only while it is in use. Thread-safe.</summary>
internal sealed class CampaignRegistry(CampaignHost host, KindList kinds) : IAsyncDisposable
{
    /// <summary>Opening a campaign again costs a reading of its data, and a fit.</summary>
    private static readonly TimeSpan IdleLimit = TimeSpan.FromMinutes(10);

    private readonly ConcurrentDictionary<string, LiveCampaign> _open = new(StringComparer.Ordinal);

    public Store Store => host.Store;

    public KindList Kinds => kinds;

    /// <summary>The server's sentence encoder, if it has one.</summary>
    public SentenceEncoder? Encoder { get; init; }

    public Drafts Drafts { get; } = new(host.Store, host.Clock, kinds);

    public Previews Previews { get; } = new(host.Store, host.Clock, kinds);

    /// <summary>A new campaign, or the one that the same request has made before.</summary>
    public LiveCampaign Create(CampaignSettings settings, Creation? creation = null)
    {
        settings = settings.With(Encoder);
        if (settings.LacksEncoder)
        {
            throw new InputException(
                "The campaign names a sentence encoder that the server was not started with.",
                "encoder"
            );
        }

        string id = CampaignPlan.NewId();
        return Find(
            Store.Write(db =>
                db.ClaimOrFindEarlier(creation, id) ?? kinds.Create(db, id, host.Clock.Now(), settings).Id
            )
        );
    }

    /// <exception cref="RefusalException">There is no such campaign, or it is still a draft.</exception>
    public LiveCampaign Find(string id)
    {
        var campaign = FindWithPreviews(id);
        return campaign.Plan.PreviewOf is null ? campaign : throw Missing(id);
    }

    /// <summary>The same, for a participant, whose invite may be to a preview.</summary>
    public LiveCampaign FindWithPreviews(string id)
    {
        if (_open.TryGetValue(id, out var campaign))
        {
            campaign.NoteUse();
            return campaign;
        }

        var plan = Store.Read(db => kinds.Find(db, id, Encoder)) ?? throw Missing(id);
        return Open(plan);
    }

    /// <summary>Does what is due although no request has come, such as expiring offers and restarting refits.</summary>
    public async Task DoPendingWorkAsync()
    {
        ForgetIdleCampaigns();
        Store.RetryScrub();
        foreach (string id in Store.Read(db => db.CampaignsDue(host.Clock.Now())))
        {
            try
            {
                await FindWithPreviews(id).DoPendingWorkAsync();
            }
            catch (Exception error) when (error is not RefusalException { Refusal: Refusal.Busy })
            {
                host.Report(id, error);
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

    private LiveCampaign Open(CampaignPlan plan) => _open.GetOrAdd(plan.Id, kinds.Of(plan.Settings).Run(plan, host));
}
