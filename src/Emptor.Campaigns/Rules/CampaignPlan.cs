using System.Security.Cryptography;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>The part of a campaign that never changes once it is stored, and so can be kept in memory.</summary>
internal sealed class CampaignPlan(string id, DateTime created, CampaignSettings settings, DrawSecret secret)
{
    private const string IdLetters = "abcdefghjkmnpqrstuvwxyz23456789";
    private const int IdLength = 12,
        MostModelsKept = 32;
    private readonly Dictionary<int, PricingModel> _models = [];
    private (int, int?) _dropped;

    public string Id => id;

    public DateTime Created => created;

    public CampaignSettings Settings => settings;

    public DrawSecret Secret => secret;

    public static string NewId() => RandomNumberGenerator.GetString(IdLetters, IdLength);

    public static CampaignPlan? Find(Session db, string id) =>
        id.Length == IdLength && id.All(IdLetters.Contains) && db.FindCampaign(id) is var (created, secret, file)
            ? new CampaignPlan(id, created, CampaignSettings.Parse(file), DrawSecret.FromHex(secret))
            : null;

    /// <summary>A published model, or null if it was dropped after an erasure. Only the campaign's writer may ask.</summary>
    public PricingModel? FindModel(Session db, int number)
    {
        if (!_models.ContainsKey(number) && db.FindModel(id, number) is { } stored)
        {
            if (_models.Count == MostModelsKept)
            {
                _models.Remove(_models.Keys.Min());
            }

            _models[number] = new PricingModel(settings, stored);
        }

        return _models.GetValueOrDefault(number);
    }

    /// <summary>Forgets the models that another replica may have dropped.</summary>
    public void CatchUp(PendingWork pending)
    {
        if (_dropped != (pending.LearntErasures, pending.DropModelsBelow))
        {
            _dropped = (pending.LearntErasures, pending.DropModelsBelow);
            ForgetModels();
        }
    }

    /// <summary>Needed when models are dropped, and when a transaction that may have published one is undone.</summary>
    public void ForgetModels() => _models.Clear();
}
