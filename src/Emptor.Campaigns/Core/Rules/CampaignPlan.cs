using System.Security.Cryptography;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Learning;

namespace Emptor.Campaigns.Rules;

/// <summary>The part of a campaign that never changes once it is stored, and so can be kept in memory.</summary>
internal sealed class CampaignPlan(string id, DateTime created, CampaignSettings settings, DrawSecret secret)
{
    private const string IdLetters = "abcdefghjkmnpqrstuvwxyz23456789";
    private const int IdLength = 12;
    private const int MaxCachedModels = 32;

    private readonly Dictionary<int, PricingModel> _models = [];

    /// <summary>These change whenever models are dropped from the store.</summary>
    private (int LearntAmendments, int? DropModelsBelow) _lastSeen;

    public string Id => id;

    public DateTime Created => created;

    public CampaignSettings Settings => settings;

    public DrawSecret Secret => secret;

    /// <summary>
    /// Whether the journal numbers invites in the order of the invitation list, as release 1.0.0 did. Otherwise it
    /// numbers them in the order of their offers, which says nothing of the list.
    /// </summary>
    public bool JournalFollowsList { get; private init; }

    /// <summary>If it has only play money: the id of the draft or campaign that it shows.</summary>
    public string? PreviewOf { get; init; }

    /// <summary>For a label campaign. Only the campaign's writer may use it.</summary>
    public PoolState PoolState { get; private set; } = new();

    public int JournalVersion => settings.CountsOnlyAnswers ? Journal.Created.LatestVersion : 1;

    /// <summary>What sellers read at the launch.</summary>
    public CampaignWording FirstWording { get; } = CampaignWording.Of(settings.File, number: 1, created);

    public Ledger LedgerOf(Totals totals) => new(settings.Terms, totals, JournalVersion);

    public static string NewId() => RandomNumberGenerator.GetString(IdLetters, IdLength);

    public static bool IsId(string id) => id.Length == IdLength && id.All(IdLetters.Contains);

    public static CampaignPlan? Find(Session db, string id, SentenceEncoder? encoder = null)
    {
        if (!IsId(id) || db.FindCampaign(id) is not { } row)
        {
            return null;
        }

        var settings = CampaignSettings.Parse(row.File).With(encoder);
        return new CampaignPlan(id, row.Created, settings, DrawSecret.FromHex(row.Secret))
        {
            JournalFollowsList = row.JournalFollowsList,
            PreviewOf = row.PreviewOf,
        };
    }

    /// <summary>
    /// A published model, or null if it was dropped after an erasure. Only the campaign's writer may ask.
    /// </summary>
    public PricingModel? FindModel(Session db, int number)
    {
        if (_models.TryGetValue(number, out var cached))
        {
            return cached;
        }

        if (db.FindModel(id, number) is not { } stored)
        {
            return null;
        }

        if (_models.Count == MaxCachedModels)
        {
            int oldest = _models.Keys.Min();
            _models.Remove(oldest);
        }

        var model = new PricingModel(settings, stored);
        _models[number] = model;
        return model;
    }

    public CampaignWording FindWording(Session db, int number) =>
        number == 1 ? FirstWording : db.FindWording(id, number) ?? throw new InvalidOperationException("No wording.");

    /// <summary>Forgets the models if another replica may have dropped some.</summary>
    public void ForgetDroppedModels(PendingWork pending)
    {
        var current = (pending.LearntAmendments, pending.DropModelsBelow);
        if (current != _lastSeen)
        {
            _lastSeen = current;
            ForgetModels();
        }
    }

    /// <summary>Needed when models are dropped, and when a transaction that may have published one is undone.</summary>
    public void ForgetModels() => _models.Clear();

    /// <summary>Needed when a transaction is undone.</summary>
    public void ForgetPool() => PoolState = new PoolState();
}
