using Emptor.Campaigns.Kinds.Labels;
using Emptor.Reports;

namespace Emptor.Server.Kinds.Labels;

/// <summary>What the overview of a label campaign shows beyond its money.</summary>
/// <param name="Pool">How far the pool has got.</param>
/// <param name="Curve">What the spot check measures, against the money.</param>
internal sealed record PoolOverview(PoolDocument Pool, CurvePoint[] Curve)
{
    public static async Task<Page> ShowAsync(OpenedLabelCampaign campaign, Snapshot snapshot, long revision)
    {
        var totals = (LabelTotals)snapshot.Totals;
        var advice = await campaign.Live.Adviser.CurrentAsync(totals, PoolDocument.LongestWaitForFit);
        var (curve, hasCurve) = await campaign.Live.Curve.GetAsync(advice, PoolDocument.LongestWaitForFit);
        var pool = PoolDocument.Of(campaign, totals, advice);
        var overview = new CampaignOverview(campaign, snapshot)
        {
            Revision = revision,
            IsPending = !pool.IsCurrent || !hasCurve,
        };
        return Page.Of<PoolPage>(
            campaign,
            overview,
            new PoolOverview(pool, curve),
            campaign.StatisticsBy(advice),
            advice
        );
    }

    public Chart Chart(string measured, Currency currency) =>
        new(
            new ChartAxis($"Spent on answers, in {currency.Code}"),
            new ChartAxis(measured) { Percent = true, StartsAtZero = false },
            [
                new ChartSeries("Estimate", Colour: 0, Points(point => point.Estimate)),
                new ChartSeries("Low", Colour: 0, Points(point => point.Low), Stroke.Dashed),
                new ChartSeries("High", Colour: 0, Points(point => point.High), Stroke.Dashed),
            ]
        );

    /// <summary>The same in words, for a screen reader.</summary>
    public string DescribeChart(Currency currency) =>
        string.Join("; ", Curve.Select(point => $"{Display.Percent(point.Estimate)} for {currency.Show(point.Spent)}"));

    private ChartPoint[] Points(Func<CurvePoint, double> valueOf) =>
        Array.ConvertAll(Curve, point => new ChartPoint(point.Spent.ToDouble(), valueOf(point)));
}
