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

    public IReadOnlyList<string> Classes => Settings.Schema.Target.Classes;

    public static new ValueTask<OpenedLabelCampaign?> BindAsync(HttpContext context, ParameterInfo parameter) =>
        new((OpenedLabelCampaign)Of(context));

    public override LabelTotals ReadTotals() => (LabelTotals)base.ReadTotals();

    public override async Task<StatisticsDocument> StatisticsAsync(
        StatisticQuery query,
        CancellationToken cancellation
    ) =>
        query.IsEmpty
            ? StatisticsBy(await AdviceAsync(cancellation))
            : throw new InputException("A label campaign gives its class shares alone, so ask for nothing else.");

    /// <summary>Advice that knows all that has been stored so far.</summary>
    public Task<PoolAdvice> AdviceAsync(CancellationToken cancellation) => Live.Adviser.CurrentAsync(cancellation);

    /// <summary>
    /// Each class's share by the spot check, and first that of the campaign's own class, if it has one.
    /// </summary>
    public StatisticsDocument StatisticsBy(PoolAdvice advice)
    {
        var shares = advice.Labels?.Inference.ClassShares;
        if (shares is null && Settings.ShareClass is null)
        {
            return new(
                [],
                Warning: "This campaign chooses its items, so its answers cannot support an estimate. "
                    + "A spot check gives the class shares: see the page 'spot-check', or 'emptor labels check'."
            );
        }

        shares ??= ShareEstimator.Estimate(Classes, items: [], _ => null, drawn: [], predict: null);
        var ownFirst = shares.Index().OrderBy(share => share.Index != Settings.ShareClass);
        return new([.. ownFirst.Select(share => StatisticDocument.Of(share.Item))]);
    }

    public override async Task<CampaignStatus> ReadStatusAsync()
    {
        var snapshot = await Live.ReadAsync();
        if (Live.Finish.CheckIfDue(snapshot) is not { } check)
        {
            return StatusAt(snapshot);
        }

        await Task.WhenAny(check, Task.Delay(PoolDocument.LongestWaitForFit));
        return await base.ReadStatusAsync();
    }

    public override CampaignStatus StatusAt(Snapshot snapshot)
    {
        var totals = (LabelTotals)snapshot.Totals;
        return CampaignStatus.Of(Live, snapshot) with
        {
            BudgetIsSpent = Live.Plan.IsSpent(totals),
            Items = totals.Items - totals.ErasedItems,
            MachineCosts = Settings.Tiers.Any(tier => tier.Machine) ? totals.MachineCosts : null,
            Statistic = Settings.ShareClass is { } own ? ShareEstimator.NameOf(Classes[own]) : null,
        };
    }
}
