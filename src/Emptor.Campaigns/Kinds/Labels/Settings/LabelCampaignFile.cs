using System.Text.Json.Serialization;
using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The file of a campaign that buys labels. <c>emptor labels create</c> makes one.</summary>
internal sealed record LabelCampaignFile : CampaignFile
{
    /// <summary>In a label campaign: what one answer pays.</summary>
    public Money? Price { get; init; }

    /// <summary>With this, the campaign buys labels for the buyer's own items, and no records.</summary>
    [JsonPropertyOrder(Last)]
    public required PoolEntry Pool { get; init; }

    /// <summary>A campaign that buys labels for items like those of a pool. It holds no item.</summary>
    public static LabelCampaignFile ForPool(LabelPool pool, Money budget, Money price, string? question)
    {
        var schema = pool.Features?.Schema ?? new Schema([], PoolFeatures.TargetFor(pool.Classes));
        return new LabelCampaignFile
        {
            Format = FormatName,
            Version = LatestVersion,
            Name = "Label some items",
            Budget = budget,
            Price = price,
            OfferTimeoutSeconds = PoolEntry.UsualTimeoutSeconds,
            Questions = new() { [schema.Target.Column] = question ?? "Which label fits?" },
            Pool = new PoolEntry(),
            Label = SchemaConverter.Label(schema),
            Features = SchemaConverter.Features(schema),
            MeanNorm = Math.Round(pool.Features?.Problem.MeanNorm ?? 1, MeanNormDecimals),
            Learner = CampaignJson.Name(LearnerKind.Auto),
        };
    }

    public override string Participant() => "worker";

    public override bool UsesWord(string key) =>
        key.Split('.')[0] is "work" or "payment" or "join" or "closed" or "contact"
        || key
            is "intro.aBuyer"
                or "intro.needsScript"
                or "intro.how"
                or "error.connection"
                or "error.busy"
                or "end.finish";

    public override LabelSettings Check() => new(this, Version < 3 ? SecondVersionFields.Of(this) : null);
}
