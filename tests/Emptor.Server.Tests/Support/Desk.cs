using System.Text.Json;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;

namespace Emptor.Server.Tests.Support;

/// <summary>Campaigns without a server, whose draws follow from a seed.</summary>
internal static class Desk
{
    public static readonly DateTime Start = new(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>A store whose commits do not wait for the disk.</summary>
    public static SqliteStore QuickStore(string folder)
    {
        var store = new SqliteStore(folder);
        using var session = store.Write();
        session.RunScript("COMMIT; PRAGMA synchronous = OFF");
        return store;
    }

    public static CampaignPlan Create(Store store, JsonNode file, int seed, int sellers)
    {
        byte[] secret = new byte[DrawSecret.Length];
        new Random(seed).NextBytes(secret);
        var plan = new CampaignPlan(
            CampaignPlan.NewId(),
            Start,
            CampaignSettings.Parse(file.ToJsonString()),
            new DrawSecret(secret)
        );
        store.Write(db =>
        {
            Campaign.Create(db, plan);
            var campaign = new Campaign(db, plan, Start);
            campaign.Invite([.. Enumerable.Range(1, sellers).Select(i => $"seller{i}")]);
            return campaign.Save();
        });
        return plan;
    }

    public static Submission Submit(CampaignPlan plan, int row, decimal cost) =>
        new(
            plan.Settings,
            JsonSerializer.SerializeToElement(Clinic.Record(row)),
            JsonSerializer.SerializeToElement(cost)
        );
}
