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

    /// <summary>The points of error that lower prices would give up, once that can be measured.</summary>
    public double? GainFromMoney => Assessment?.Curve?.GainFromMoney(RecordsNow, RecordsAtTheEnd, Settings.HasBasePay);

    /// <summary>Whether sellers can still come and sell, now or after a pause.</summary>
    public bool IsBuying =>
        Status.State != Phase.Closed
        && !Status.NeedsMoreBudget()
        && !Status.NeedsMoreArrivals()
        && !Status.HasStopped();

    /// <summary>
    /// A guess at the error once the rest of the sellers have come, while there is reason to make one.
    /// </summary>
    public double? Forecast =>
        IsBuying && !IsTooEarly && Assessment is { Error: { } error, Curve: { } curve }
            ? curve.Forecast(error.Value, RecordsNow, Math.Max(RecordsNow, RecordsAtTheEnd))
            : null;

    /// <summary>Whether there is no estimate of the error, or one too wide to mean anything.</summary>
    public bool IsTooEarly => Assessment is not { Error: { } error, Guess: { } guess } || guess.CannotBeToldFrom(error);

    public ModelSummary Summary => new(this);

    private int Answers => Snapshot.Totals.Balance.Answers();

    private Progress Progress => new(Answers, Status.Records, Settings.Problem.WarmStart.Count);

    private double RecordsNow => Progress.RecordsAfter(Answers);

    private double RecordsAtTheEnd => Progress.RecordsAfter(ArrivalsInAll);

    /// <param name="campaign">The campaign.</param>
    /// <param name="snapshot">How it stands.</param>
    /// <param name="revision">That of the page.</param>
    /// <param name="patience">How long to wait for a fit.</param>
    public static async Task<RecordOverview> ReadAsync(
        OpenedRecordCampaign campaign,
        RecordSnapshot snapshot,
        long revision,
        TimeSpan patience
    )
    {
        bool isClosed = snapshot.Totals.Phase == Phase.Closed;
        var models = campaign.Live.Models;
        var reviewing = campaign.Live.Reviews.LiesSeemCommonAsync(latest: isClosed, patience);
        var (assessment, isPending) = await models.RecentAssessmentAsync(latest: isClosed, patience);
        var lies = await reviewing;
        return new RecordOverview(campaign, snapshot)
        {
            Revision = revision,
            IsPending = isPending || lies.IsPending,
            Assessment = assessment,
            LiesSeemCommon = lies.AreCommon,
            EstimateIsPending = isPending,
        };
    }

    public static async Task<Page> ShowAsync(OpenedRecordCampaign campaign, RecordSnapshot snapshot, long revision)
    {
        var overview = await ReadAsync(campaign, snapshot, revision, LongestWaitForFit);
        var latest = PurchaseListing.Latest(campaign, snapshot.Totals, snapshot.Totals.Purchases, LatestPurchases);
        var statistics = campaign.Settings.Quantity is null
            ? new StatisticsDocument([])
            : await campaign.StatisticsAsync(new StatisticQuery(), CancellationToken.None);
        return Page.Of<OverviewPage>(campaign, overview, latest, statistics);
    }

    public OverviewWarnings Warnings() => new(Campaign, Snapshot, this);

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

        // A compensation belongs to no answer, so it is a step at the end of the line.
        var balance = Snapshot.Totals.Balance;
        spent.Add(spent[^1] with { Y = spent[^1].Y + (balance.Compensation + balance.CompensationFees).ToDouble() });
        List<ChartPoint> plan = [new(0, 0), new(ArrivalsInAll, Status.Budget.ToDouble())];
        return new Chart(
            new ChartAxis("Sellers who have answered"),
            new ChartAxis(Status.Currency),
            [new("Plan", Colour: 5, plan, Stroke.Dashed), new("Spent", Colour: 0, spent, Stroke.Line)]
        );
    }
}
