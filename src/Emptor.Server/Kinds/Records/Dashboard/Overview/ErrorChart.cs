using Emptor.Campaigns.Kinds.Records;
using Emptor.Reports;

namespace Emptor.Server.Kinds.Records;

/// <summary>The model's error against the money spent, beside what guessing gets and what is likely to come.</summary>
internal sealed class ErrorChart
{
    private readonly RecordOverview _overview;
    private readonly List<(Money Spent, ErrorEstimate Error)> _points = [];

    public ErrorChart(RecordOverview overview)
    {
        _overview = overview;
        foreach (var earlier in overview.Assessment?.Earlier ?? [])
        {
            if (earlier.Error is { } error)
            {
                _points.Add((SpentBy(earlier), error));
            }
        }

        if (overview.Assessment?.Error is { } latest)
        {
            _points.Add((overview.Status.Spent, latest));
        }
    }

    public bool HasLine => _points.Count > 1;

    public Chart ToChart()
    {
        bool isRegression = _overview.Settings.Problem.Task == TaskKind.Regression;
        double budget = _overview.Status.Budget.ToDouble();
        var estimates = Line(error => error.Value);
        ChartPoint[] guessing = _overview.Assessment?.Guess is { } guess
            ? [new(0, guess.Error), new(budget, guess.Error)]
            : [];
        ChartPoint[] forecast = _overview.Forecast is { } atTheEnd ? [estimates[^1], new(budget, atTheEnd)] : [];
        return new Chart(
            new ChartAxis($"Spent, in {_overview.Status.Currency}"),
            new ChartAxis(isRegression ? "Typically off by" : "Wrong predictions") { Percent = !isRegression },
            [
                new("Guessing", Colour: 5, guessing, Stroke.Line),
                new("Low", Colour: 0, Line(error => error.Low), Stroke.Dashed),
                new("High", Colour: 0, Line(error => error.High), Stroke.Dashed),
                new("Estimate", Colour: 0, estimates),
                new("Forecast", Colour: 1, forecast, Stroke.Dashed),
            ]
        );
    }

    /// <summary>The same in words, for a screen reader.</summary>
    public string Describe() =>
        string.Join(
            "; ",
            _points.Select(point =>
                $"{_overview.Summary.Show(point.Error.Value)} for {_overview.Settings.Currency.Show(point.Spent)}"
            )
        );

    private ChartPoint[] Line(Func<ErrorEstimate, double> valueOf) =>
        [.. _points.Select(point => new ChartPoint(point.Spent.ToDouble(), valueOf(point.Error)))];

    private Money SpentBy(EarlierError earlier)
    {
        var campaign = _overview.Campaign;
        var basePay = _overview.Settings.Terms.RecruitCost.Times(earlier.Answer);
        var prices = campaign.Store.Read(db => db.SpentThrough(campaign.Id, earlier.Purchase));
        return Money.Min(_overview.Status.Spent, basePay + prices);
    }
}
