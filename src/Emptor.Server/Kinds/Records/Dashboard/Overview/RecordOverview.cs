using Emptor.Campaigns.Kinds.Records;
using Emptor.Estimates;
using Emptor.Reports;

namespace Emptor.Server.Kinds.Records;

/// <summary>The figures that a record campaign's overview shows.</summary>
internal sealed class RecordOverview(OpenedRecordCampaign campaign, RecordSnapshot snapshot)
    : CampaignOverview(campaign, snapshot)
{
    private const int ChartPoints = 100;
    private const int LatestPurchases = 5;
    private static readonly TimeSpan LongestWaitForFit = TimeSpan.FromSeconds(2);

    public override OpenedRecordCampaign Campaign => (OpenedRecordCampaign)base.Campaign;

    public RecordSettings Settings => Campaign.Settings;

    public RecordSnapshot Snapshot { get; } = snapshot;

    public Assessment? Assessment { get; init; }

    public bool LiesSeemCommon { get; init; }

    /// <summary>Whether a newer estimate is being worked out.</summary>
    public bool EstimateIsPending { get; init; }

    /// <summary>What would be spent by now if every planned arrival took an equal share.</summary>
    public Money Planned => Money.FromMicros((long)((Int128)Status.Budget.Micros * Answers / ArrivalsInAll));

    /// <summary>The number of sellers that the budget is paced over.</summary>
    public int ArrivalsInAll => Status.ExpectedArrivals ?? Status.PlannedArrivals;

    /// <summary>The points of error that the money which is left should remove, once that can be measured.</summary>
    public double? GainToCome
    {
        get
        {
            var progress = new Progress(Answers, Status.Records, Settings.Problem.WarmStart.Count);
            double now = progress.RecordsAfter(Answers);
            return Assessment?.Curve?.GainFromMoney(now, progress.RecordsAfter(ArrivalsInAll), Settings.HasBasePay);
        }
    }

    private int Answers => Snapshot.Totals.Balance.Answers();

    public static async Task<Page> ShowAsync(OpenedRecordCampaign campaign, RecordSnapshot snapshot, long revision)
    {
        bool isClosed = snapshot.Totals.Phase == Phase.Closed;
        var models = campaign.Live.Models;
        var reviewing = campaign.Live.Reviews.LiesSeemCommonAsync(latest: isClosed, LongestWaitForFit);
        var (assessment, isPending) = await models.RecentAssessmentAsync(latest: isClosed, LongestWaitForFit);
        var lies = await reviewing;
        var overview = new RecordOverview(campaign, snapshot)
        {
            Revision = revision,
            IsPending = isPending || lies.IsPending,
            Assessment = assessment,
            LiesSeemCommon = lies.AreCommon,
            EstimateIsPending = isPending,
        };
        var latest = PurchaseListing.Latest(campaign, snapshot.Totals, snapshot.Totals.Purchases, LatestPurchases);
        var statistics = campaign.Settings.Quantity is null
            ? new StatisticsDocument([])
            : await campaign.StatisticsAsync(new StatisticQuery(), CancellationToken.None);
        return Page.Of<OverviewPage>(campaign, overview, latest, statistics);
    }

    public IEnumerable<Warning> Warnings() => new OverviewWarnings(Campaign, Snapshot, this).All();

    public Chart SpendingChart()
    {
        int answersPerPoint = ((ArrivalsInAll - 1) / ChartPoints) + 1;
        List<ChartPoint> spent = [new(0, 0)];
        foreach (var (answer, amount) in Campaign.Store.Read(db => db.SpendByAnswer(Campaign.Id, answersPerPoint)))
        {
            spent.Add(new ChartPoint(answer, spent[^1].Y + amount.ToDouble()));
        }

        // The line runs on to the latest answer, though that may have been no sale.
        spent.Add(spent[^1] with { X = Math.Max(Answers, spent[^1].X) });
        double recruitCost = Settings.Terms.RecruitCost.ToDouble();
        spent = spent.ConvertAll(point => point with { Y = point.Y + (point.X * recruitCost) });

        List<ChartPoint> plan = [new(0, 0), new(ArrivalsInAll, Status.Budget.ToDouble())];
        return new Chart(
            new ChartAxis("Sellers who have answered"),
            new ChartAxis(Status.Currency),
            [new("Plan", Colour: 5, plan, Stroke.Dashed), new("Spent", Colour: 0, spent, Stroke.Line)]
        );
    }
}
