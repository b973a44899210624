using System.Diagnostics.Metrics;

namespace Emptor.Campaigns;

/// <summary>What this process has committed, for OpenTelemetry or any other listener.</summary>
internal static class Meters
{
    public const string Name = "Emptor";

    private static readonly Meter Meter = new(Name);
    private static readonly InstrumentAdvice<double> BucketsInSeconds = new()
    {
        HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
    };
    private static readonly Counter<long> Offers = Meter.CreateCounter<long>("emptor.offers", "{offer}", "Offers made");
    private static readonly Counter<long> Purchases = Meter.CreateCounter<long>(
        "emptor.purchases",
        "{purchase}",
        "Records bought"
    );
    private static readonly Gauge<double> Spent = Meter.CreateGauge<double>(
        "emptor.spent",
        description: "Money spent, in major units"
    );
    private static readonly Gauge<double> Reserved = Meter.CreateGauge<double>(
        "emptor.reserved",
        description: "Money that open offers hold"
    );
    private static readonly Gauge<double> Budget = Meter.CreateGauge<double>(
        "emptor.budget",
        description: "The budget"
    );
    private static readonly Histogram<int> BatchSize = Meter.CreateHistogram<int>(
        "emptor.batch.size",
        "{request}",
        "Requests that share a commit"
    );
    private static readonly Histogram<double> BatchTime = Duration("emptor.batch.duration", "A batch, with its commit");
    private static readonly Histogram<double> FitTime = Duration(
        "emptor.fit.duration",
        "A fit of the model that the buyer keeps"
    );

    public static Counter<long> FailedBatches { get; } =
        Meter.CreateCounter<long>("emptor.batch.failures", "{batch}", "Batches that were not acknowledged");

    public static Histogram<double> RefitTime { get; } =
        Duration("emptor.refit.duration", "A refit of the pricing model");

    public static void Fitted(CampaignPlan plan, TimeSpan time) => FitTime.Record(time.TotalSeconds, CampaignTag(plan));

    public static void Committed(CampaignPlan plan, Totals before, Totals after, int requests, TimeSpan time)
    {
        var campaign = CampaignTag(plan);
        Offers.Add(after.Balance.Offers - before.Balance.Offers, campaign);
        Purchases.Add(after.Purchases - before.Purchases, campaign);
        Spent.Record(after.Balance.Spent.ToDouble(), campaign);
        Reserved.Record(after.Balance.Reserved.ToDouble(), campaign);
        Budget.Record(after.Budget.ToDouble(), campaign);
        BatchSize.Record(requests);
        BatchTime.Record(time.TotalSeconds);
    }

    private static KeyValuePair<string, object?> CampaignTag(CampaignPlan plan) => new("emptor.campaign", plan.Id);

    private static Histogram<double> Duration(string name, string description) =>
        Meter.CreateHistogram(name, "s", description, tags: null, BucketsInSeconds);
}
