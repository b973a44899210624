using System.Reflection;
using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>The label campaign that a request is about.</summary>
internal sealed class OpenedLabelCampaign(CampaignModule module, LiveCampaign live, Caller caller)
    : OpenedCampaign(module, live, caller),
        IBindableFromHttpContext<OpenedLabelCampaign>
{
    public override LiveLabelCampaign Live => (LiveLabelCampaign)base.Live;

    public override LabelSettings Settings => Live.Settings;

    public static new ValueTask<OpenedLabelCampaign?> BindAsync(HttpContext context, ParameterInfo parameter) =>
        new((OpenedLabelCampaign)Of(context));

    public override LabelTotals ReadTotals() => (LabelTotals)base.ReadTotals();

    public override CampaignStatus StatusAt(Snapshot snapshot) =>
        CampaignStatus.Of(Live, snapshot) with
        {
            Items = ((LabelTotals)snapshot.Totals).Items,
        };
}
