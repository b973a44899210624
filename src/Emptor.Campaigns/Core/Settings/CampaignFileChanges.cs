using System.Text.Json;
using System.Text.Json.Nodes;

namespace Emptor.Campaigns;

/// <summary>Tells one state of a campaign file from another.</summary>
internal static class CampaignFileChanges
{
    /// <summary>The names of the fields that differ, in the file's order.</summary>
    public static List<string> ChangesTo(this CampaignFile before, CampaignFile after)
    {
        var (fields, otherFields) = (FieldsOf(before), FieldsOf(after));
        var names = fields.Concat(otherFields).Select(field => field.Key).Distinct();
        return [.. names.Where(name => !JsonNode.DeepEquals(fields[name], otherFields[name]))];
    }

    /// <summary>A text that differs after any change to the file.</summary>
    public static string Fingerprint(this CampaignFile file) => Keys.HexHash(FieldsOf(file).ToJsonString());

    private static JsonObject FieldsOf(CampaignFile file) =>
        JsonSerializer.SerializeToNode(file, CampaignJson.Options)?.AsObject() ?? [];
}
