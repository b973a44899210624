using Emptor.Campaigns.Kinds.Records;
using Microsoft.AspNetCore.Components;

namespace Emptor.Server.Kinds.Records;

/// <summary>What a seller's page knows of their sale.</summary>
/// <param name="WordingRead">What they read then.</param>
/// <param name="Record">What they sold, if it is still held and this link may show it.</param>
internal sealed record OwnSale(CampaignWording? WordingRead, OwnRecord? Record);

/// <param name="HeldUntil">When the place that the seller holds expires, if they hold one.</param>
internal sealed record OwnPlace(DateTime? HeldUntil);

/// <summary>A part of a seller's page.</summary>
public abstract class SellerComponent : ParticipantComponent
{
    private protected new RecordSettings Settings => (RecordSettings)base.Settings;

    [CascadingParameter]
    private protected SellerInvite Invite { get; set; } = null!;

    [CascadingParameter]
    private protected OwnPlace Place { get; set; } = null!;

    [CascadingParameter]
    private protected OwnSale Sale { get; set; } = null!;
}
