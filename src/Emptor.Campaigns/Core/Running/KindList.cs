using System.Text.Json;
using System.Text.Json.Serialization;

namespace Emptor.Campaigns;

/// <summary>The kinds that there are. A file or a journal is of the first that takes it.</summary>
internal sealed class KindList(IReadOnlyList<CampaignKind> kinds)
{
    public CampaignKind Of(CampaignSettings settings) => kinds.Single(kind => kind.Buys == settings.Buys);

    /// <summary>Reads a campaign file, and checks it.</summary>
    /// <exception cref="InputException">It is no valid campaign file.</exception>
    public CampaignSettings Parse(string json)
    {
        try
        {
            return Read(json).Check();
        }
        catch (JsonException error)
        {
            throw CampaignJson.Explain(error, "The campaign file");
        }
    }

    /// <summary>Only reads a file. Its version is checked first, since a later one may have new fields.</summary>
    public CampaignFile Read(string json)
    {
        var heading = CampaignJson.Read<Heading>(json);
        CampaignSettings.CheckVersion(heading.Format, heading.Version);
        if (heading.Fields.Keys.Except(FieldsOfAllKinds()).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"The campaign file has the unknown field {Phrase.Quote(unknown)}.", unknown);
        }

        return kinds.Select(kind => kind.ReadFile(json, heading.Fields)).OfType<CampaignFile>().First();
    }

    public Auditor NewAuditor() => new(start => kinds.Select(kind => kind.AuditOf(start)).OfType<Audit>().First());

    /// <summary>Stores a new campaign.</summary>
    public CampaignPlan Create(Session db, string id, DateTime now, CampaignSettings settings)
    {
        var plan = Of(settings).PlanOf(new CampaignRow(id, now, DrawSecret.New()), settings);
        plan.Create(db);
        return plan;
    }

    public CampaignPlan? Find(Session db, string id, SentenceEncoder? encoder = null)
    {
        if (!CampaignPlan.IsId(id) || db.FindCampaign(id) is not var (row, file))
        {
            return null;
        }

        var settings = Parse(file).With(encoder);
        return Of(settings).PlanOf(row, settings);
    }

    public void RemovePreview(Session db, string id)
    {
        foreach (var kind in kinds)
        {
            kind.RemoveRows(db, id);
        }

        db.RemovePreview(id);
    }

    private static IEnumerable<string> FieldsOfAllKinds()
    {
        var json = CampaignJson.Options;
        var files = json.GetTypeInfo(typeof(CampaignFile)).PolymorphismOptions?.DerivedTypes ?? [];
        return files.SelectMany(file => json.GetTypeInfo(file.DerivedType).Properties).Select(field => field.Name);
    }

    private sealed record Heading(string? Format = null, int Version = 0)
    {
        [JsonExtensionData]
        public Dictionary<string, JsonElement> Fields { get; init; } = [];
    }
}
