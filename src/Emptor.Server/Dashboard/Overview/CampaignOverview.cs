using Emptor.Campaigns.Running;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Reports;
using Emptor.Server.Access;
using Emptor.Server.Operating;
using Emptor.Server.Payouts;

namespace Emptor.Server.Dashboard.Overview;

/// <summary>The figures that a campaign's overview shows.</summary>
internal sealed class CampaignOverview(OpenedCampaign campaign, Snapshot snapshot)
{
    private const int ChartPoints = 100;

    public CampaignSettings Settings => campaign.Settings;

    public CampaignStatus Status { get; } = CampaignStatus.Of(campaign.Live, snapshot);

    /// <summary>The batches of payments, which only the operator sees.</summary>
    public IReadOnlyList<PayoutDocument> Payouts { get; } = campaign.CallerIsOperator ? campaign.Payouts() : [];

    /// <summary>Whether it is connected to a study on Prolific.</summary>
    public bool HasStudy { get; } = campaign.HasStudy();

    /// <summary>A number that grows whenever the page would change.</summary>
    public required long Revision { get; init; }

    public Assessment? Assessment { get; init; }

    public bool LiesSeemCommon { get; init; }

    /// <summary>Whether that is being worked out anew.</summary>
    public bool ReviewIsPending { get; init; }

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

    private int Answers { get; } = snapshot.Totals.Balance.Answers();

    public IEnumerable<Warning> Warnings() => new OverviewWarnings(campaign, snapshot, this).All();

    public Chart SpendingChart()
    {
        int answersPerPoint = ((ArrivalsInAll - 1) / ChartPoints) + 1;
        List<ChartPoint> spent = [new(0, 0)];
        foreach (var (answer, amount) in campaign.Store.Read(db => db.SpendByAnswer(campaign.Id, answersPerPoint)))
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
