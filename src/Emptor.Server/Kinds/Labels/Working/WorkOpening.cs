using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>How a worker's page opens.</summary>
/// <param name="Tier">The worker's tier.</param>
/// <param name="View">The view that they see first.</param>
internal sealed record WorkOpening(TierEntry Tier, string View)
{
    /// <summary>Someone who would get no item is told so before they press anything.</summary>
    public static WorkOpening Of(TierEntry tier, Phase phase, bool isDismissed) =>
        new(
            tier,
            phase switch
            {
                _ when tier.Machine => "machine",
                _ when isDismissed => CampaignJson.Name(WorkState.Dismissed),
                Phase.Closed => CampaignJson.Name(WorkState.Closed),
                Phase.Paused => CampaignJson.Name(WorkState.Paused),
                _ => "start",
            }
        );
}
