using System.Reflection;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Estimates;

namespace Emptor.Server.Kinds.Records;

/// <summary>The record campaign that a request is about.</summary>
internal sealed class OpenedRecordCampaign(CampaignModule module, LiveCampaign live, Caller caller)
    : OpenedCampaign(module, live, caller),
        IBindableFromHttpContext<OpenedRecordCampaign>
{
    public override LiveRecordCampaign Live => (LiveRecordCampaign)base.Live;

    public override RecordSettings Settings => Live.Settings;

    public static new ValueTask<OpenedRecordCampaign?> BindAsync(HttpContext context, ParameterInfo parameter) =>
        new((OpenedRecordCampaign)Of(context));

    public override RecordTotals ReadTotals() => (RecordTotals)base.ReadTotals();

    public Pacer PacerAt(Snapshot snapshot) => Live.Plan.PacerOf((RecordSnapshot)snapshot, Live.Now);

    public override async Task<StatisticsDocument> StatisticsAsync(StatisticQuery query, CancellationToken cancellation)
    {
        var sample = await Live.Samples.LoadAsync(cancellation);

        // A large regression takes a while, and must hold no thread that a bid could need.
        var statistics = await OwnThread.RunAsync(() => query.Run(sample.ToSample(Settings.Schema), Settings.Quantity));
        return StatisticsDocument.Of(statistics, sample.Weights);
    }

    public override CampaignStatus StatusAt(Snapshot snapshot)
    {
        var totals = (RecordTotals)snapshot.Totals;
        var pacer = PacerAt(snapshot);
        int expected = totals.Balance.ArrivalsUsed() + pacer.Account.ArrivalsToCome;
        return CampaignStatus.Of(Live, snapshot) with
        {
            Protocol = Settings.Protocol,
            Records = totals.Purchases - totals.Erased,
            Withdrawn = totals.Withdrawn,
            ExpectedArrivals = totals.Deadline is null ? null : expected,
            HasEnoughData = pacer.HasEnoughData,
            Statistic = Settings.Quantity?.ToString(),
        };
    }
}
