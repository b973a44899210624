using Emptor.Campaigns.Settings;

namespace Emptor.Server.Access;

/// <summary>Marks a route that serves only campaigns which buy records, or only those which buy labels.</summary>
internal sealed record CampaignKind(bool BuysLabels)
{
    public static CampaignKind Records { get; } = new(BuysLabels: false);

    public static CampaignKind Labels { get; } = new(BuysLabels: true);

    /// <exception cref="RefusalException">The request's route is for the other kind of campaign.</exception>
    public static void Require(HttpContext context, CampaignSettings settings)
    {
        if (
            context.GetEndpoint()?.Metadata.GetMetadata<CampaignKind>() is { } kind
            && kind.BuysLabels != settings.BuysLabels
        )
        {
            throw settings.WrongKind();
        }
    }
}
