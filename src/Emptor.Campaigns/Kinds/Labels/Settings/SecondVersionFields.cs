using System.Text.Json;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// What a label campaign's file has beyond today's fields if it is of version 2, in which both kinds had one file. They
/// are kept, since programs read them back. Only the price and the strategy, which trains the model, have an effect.
/// </summary>
internal sealed record SecondVersionFields(
    Money MaxPrice,
    int Arrivals = CampaignLimits.Participants,
    string Protocol = "direct",
    string Strategy = LabelSettings.UsualStrategy,
    bool LabelBlind = false,
    string WhenCrowded = "lower-cap",
    bool? LabelIsNeverNegative = null,
    PilotEntry? Pilot = null
)
{
    /// <exception cref="InputException">One is wrong.</exception>
    public static SecondVersionFields Of(LabelCampaignFile file)
    {
        Require(file.Version > 1 && file.Price is null, "version", "3 in a campaign with a pool and a price");
        var fields = CampaignJson.Read<SecondVersionFields>(CampaignJson.Write(file.OfOtherKinds ?? []));
        Require(
            fields.Arrivals == CampaignLimits.Participants,
            "arrivals",
            "absent: with 'pool', the campaign buys labels"
        );
        Require(fields.Protocol == "direct", "protocol", "absent: with 'pool', the campaign buys labels");
        CampaignJson.Parse<CrowdingRule>(fields.WhenCrowded, "whenCrowded");
        fields.Pilot?.Check();
        return fields;
    }

    public Dictionary<string, JsonElement> ByName() =>
        CampaignJson.Read<Dictionary<string, JsonElement>>(CampaignJson.Write(this));

    /// <summary>The file without these fields.</summary>
    public LabelCampaignFile TakeFrom(LabelCampaignFile file) =>
        file with
        {
            OfOtherKinds = file.OfOtherKinds?.ExceptBy(ByName().Keys, field => field.Key).ToDictionary(),
        };
}
