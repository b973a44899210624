using Microsoft.AspNetCore.Components;

namespace Emptor.Server;

/// <summary>A part of a dashboard page that is about one campaign.</summary>
public abstract class CampaignComponent : ComponentBase
{
    [CascadingParameter]
    private protected OpenedCampaign Campaign { get; set; } = null!;

    /// <summary>What the page calls one who takes part.</summary>
    private protected string Participant => Campaign.Settings.File.Participant();

    private protected string Show(Money amount) => Campaign.Settings.Currency.Show(amount);
}
