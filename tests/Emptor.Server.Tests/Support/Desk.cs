using System.Text.Json;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;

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

    public static RecordPlan Create(Store store, JsonNode file, int seed, int sellers)
    {
        byte[] secret = new byte[DrawSecret.Length];
        new Random(seed).NextBytes(secret);
        var row = new CampaignRow(CampaignPlan.NewId(), Start, new DrawSecret(secret));
        var plan = new RecordPlan(row, CampaignKinds.All.Parse(file.ToJsonString()));
        store.Write(db =>
        {
            plan.Create(db);
            var campaign = new RecordCampaign(db, plan, Start);
            campaign.Invitations.Invite([.. Enumerable.Range(1, sellers).Select(i => $"seller{i}")]);
            return campaign.Save();
        });
        return plan;
    }

    public static Submission Submit(RecordPlan plan, int row, decimal cost) =>
        new(
            plan.Settings,
            JsonSerializer.SerializeToElement(Clinic.Record(row)),
            JsonSerializer.SerializeToElement(cost)
        );
}
