using Emptor.Reports;
using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>The charts of a simulation's report, in which each strategy keeps one colour.</summary>
internal sealed class SimulationCharts
{
    private const int Grey = 5;
    private const int TargetColour = 4;

    private readonly SimulationSummary _summary;
    private readonly ReportData _data;
    private readonly Dictionary<string, int> _colourOf = [];

    public SimulationCharts(SimulationSummary summary, ReportData data)
    {
        _summary = summary;
        _data = data;

        // Colours follow the order of the strategies, and the one without a budget is always the grey yardstick.
        foreach (var (index, strategy) in summary.Options.Strategies.OrderBy(one => one.HasNoBudget).Index())
        {
            _colourOf.Add(strategy.Name, strategy.HasNoBudget ? Grey : index);
        }

        Profiles = [.. data.Profiles.Where(profile => _colourOf[profile.Strategy] != Grey || _colourOf.Count == 1)];
    }

    /// <summary>The profiles to show. The yardstick's is left out, unless it is the only one.</summary>
    public IReadOnlyList<MarketProfile> Profiles { get; }

    public static double Share(double[] counts, int index) => counts[index] == 0 ? 0 : counts[index] / counts.Sum();

    public Chart ErrorByBudget()
    {
        var budgeted = _data.Curve.Where(result => !_summary.HasNoBudget(result));
        List<ChartSeries> series = [.. budgeted.GroupBy(result => result.Strategy).Select(ErrorCurve)];
        series.Add(Level("every record, linear model", Grey, _data.Everything.Error.Mean));
        if (_summary.TargetError is { } target)
        {
            series.Add(Level("target", TargetColour, target));
        }

        return new Chart(
            new ChartAxis("Budget") { Logarithmic = true },
            new ChartAxis(_summary.ErrorHeading) { Percent = !_summary.IsRegression },
            series
        );
    }

    public Chart SpendOverTime() => new(new ChartAxis("Sellers so far"), new ChartAxis("Spent"), Lines(SpendSoFar));

    public Chart PricesPaid() =>
        new(
            new ChartAxis("Price"),
            new ChartAxis("Share of purchases") { Percent = true },
            Lines(profile => Histogram(profile.BoughtByPrice))
        );

    public Chart BoughtByCost()
    {
        var series = Lines(profile => Histogram(profile.BoughtByCost));
        series.Add(new ChartSeries("all who arrived", Grey, Histogram(Profiles[0].ArrivedByCost), Stroke.Dashed));
        return new Chart(new ChartAxis("Seller's cost"), new ChartAxis("Share of sellers") { Percent = true }, series);
    }

    private ChartSeries ErrorCurve(IGrouping<string, StrategyResult> results)
    {
        var points = results
            .DistinctBy(result => result.Budget)
            .OrderBy(result => result.Budget)
            .Select(result => new ChartPoint(result.Budget.ToDouble(), result.Error.Mean, result.Error.StandardError));
        return new ChartSeries(results.Key, _colourOf[results.Key], points);
    }

    /// <summary>A dashed line at one error, across all the budgets.</summary>
    private ChartSeries Level(string name, int colour, double error)
    {
        double lowest = _data.Curve.Min(result => result.Budget).ToDouble();
        double highest = _data.Curve.Max(result => result.Budget).ToDouble();
        return new ChartSeries(name, colour, [new(lowest, error), new(highest, error)], Stroke.Dashed);
    }

    private List<ChartSeries> Lines(Func<MarketProfile, IEnumerable<ChartPoint>> pointsOf)
    {
        return [.. Profiles.Select(Line)];

        ChartSeries Line(MarketProfile profile) =>
            new(profile.Strategy, _colourOf[profile.Strategy], pointsOf(profile), Stroke.Line);
    }

    private IEnumerable<ChartPoint> SpendSoFar(MarketProfile profile)
    {
        for (int done = 0; done <= MarketProfile.Stretches; done++)
        {
            double sellers = profile.Arrivals * done / MarketProfile.Stretches;
            yield return new ChartPoint(sellers, profile.SpendByStretch.Take(done).Sum());
        }
    }

    /// <summary>The outline of a histogram whose bands divide the range from zero to the max price.</summary>
    private IEnumerable<ChartPoint> Histogram(double[] counts)
    {
        double maxPrice = _summary.Options.MaxPrice.ToDouble();
        for (int band = 0; band < counts.Length; band++)
        {
            double share = Share(counts, band);
            yield return new ChartPoint(maxPrice * band / counts.Length, share);
            yield return new ChartPoint(maxPrice * (band + 1) / counts.Length, share);
        }
    }
}
