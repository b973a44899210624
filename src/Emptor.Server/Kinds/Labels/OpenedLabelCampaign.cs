using System.Reflection;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Estimates;
using Emptor.Labels;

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

    public override async Task<StatisticsDocument> StatisticsAsync(
        StatisticQuery query,
        CancellationToken cancellation
    ) =>
        query.IsEmpty
            ? StatisticsBy(await Live.Adviser.CurrentAsync(cancellation))
            : throw new InputException("A label campaign gives its class shares alone, so ask for nothing else.");

    /// <summary>The share of the campaign's own class, and then those of the others.</summary>
    public StatisticsDocument StatisticsBy(PoolAdvice advice)
    {
        if (Settings.ShareClass is not { } own)
        {
            return new(
                [],
                Warning: "This campaign chooses its items, so its answers cannot support an estimate. "
                    + "A spot check gives the class shares: see 'emptor labels spot-check'."
            );
        }

        var shares = advice.Sample?.Shares
            ?? ShareEstimator.Estimate(Settings.Schema.Target.Classes, items: [], _ => null, drawn: [], predict: null);
        return new([.. shares.Where((_, label) => label != own).Prepend(shares[own]).Select(StatisticDocument.Of)]);
    }

    public override CampaignStatus StatusAt(Snapshot snapshot) =>
        CampaignStatus.Of(Live, snapshot) with
        {
            Items = ((LabelTotals)snapshot.Totals).Items,
            Statistic = Settings.ShareClass is { } own
                ? ShareEstimator.NameOf(Settings.Schema.Target.Classes[own])
                : null,
        };
}
