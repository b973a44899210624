using Emptor.Pricing;
using Emptor.Reports;
using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Simulating;

/// <summary>The page that answers "what does my budget get me?".</summary>
internal static class SimulationReport
{
    private const int Grey = 5;
    private const int MostClassesShown = 30;

    public static string ToHtml(SimulationSummary summary, ReportData data, string source, string costs)
    {
        var page = new HtmlReport("What does my budget get me?");
        foreach (string answer in SimulationText.Answers(summary))
        {
            page.Lead(answer);
        }

        page.Paragraph(
            $"For comparison, paying every seller the max price would cost {Significant(data.Everything.Spend.Mean)}, and the paper's linear learner "
                + $"then gets {SimulationText.Size(summary, data.Everything.Error.Mean)}. {SimulationText.Subject(summary)} The data is {source}, "
                + $"sellers' costs {costs}, and the max price is {Amount(summary.Options.MaxPrice)}."
        );
        SimulationNotices.Of(summary).ForEach(notice => page.Paragraph(notice.Message));

        // Colours follow the order of the strategies, and the one without a budget is always the grey yardstick.
        var colourOf = summary
            .Options.Strategies.OrderBy(s => s.HasNoBudget)
            .Index()
            .ToDictionary(s => s.Item.Name, s => s.Item.HasNoBudget ? Grey : s.Index);
        var profiles = data
            .Profiles.Where(profile => colourOf[profile.Strategy] != Grey || colourOf.Count == 1)
            .ToList();
        string at =
            summary.HasNoBudget(summary.Headline) && profiles.Count == 1
                ? ""
                : $" At a budget of {Amount(summary.Headline.Budget)}.";
        double maxPrice = summary.Options.MaxPrice.ToDouble();
        page.Figures(
            (
                "Error against budget",
                "The error on rows that were held back. Bars span two standard errors to either side.",
                Errors(summary, data, colourOf)
            ),
            (
                "Spend over time",
                $"A straight line uses the money evenly, to the last seller.{at}",
                new Chart(
                    new("Sellers so far"),
                    new("Spent"),
                    [.. profiles.Select(p => Line(p.Strategy, Spend(p, summary.Arrivals)))]
                )
            ),
            (
                "Prices paid",
                $"The share of purchases in each twentieth of the range of prices.{at}",
                new Chart(
                    new("Price"),
                    new("Share of purchases") { Percent = true },
                    [.. profiles.Select(p => Line(p.Strategy, Shares(p.BoughtByPrice, maxPrice)))]
                )
            ),
            (
                "Who was bought, by cost",
                $"Where a line lies above the dashed one, sellers of that cost are over-represented.{at}",
                new Chart(
                    new("Seller's cost"),
                    new("Share of sellers") { Percent = true },
                    [
                        .. profiles.Select(p => Line(p.Strategy, Shares(p.BoughtByCost, maxPrice))),
                        new("all who arrived", Grey, Shares(profiles[0].ArrivedByCost, maxPrice), Stroke.Dashed),
                    ]
                )
            )
        );

        page.Heading("Who was bought, against who arrived");
        page.Paragraph(
            $"Records of each kind, and their share. A kind that is seldom bought is one that the model knows little about.{at}"
        );
        page.Table(Groups(summary, profiles));
        page.Heading("The figures");
        page.Paragraph(
            (
                summary.IsRegression
                    ? ""
                    : "Balanced error gives every class the same weight, and AUC is the chance of ranking a record of a class above one of another. "
            )
                + "The own estimate is what a strategy can tell of its error from its purchases alone, as it must when there are no test rows."
        );
        foreach (var table in SimulationText.Tables(summary))
        {
            page.Table(table);
        }

        return page.ToString();

        ChartSeries Line(string strategy, IEnumerable<ChartPoint> points) =>
            new(strategy, colourOf[strategy], points, Stroke.Line);
    }

    private static Chart Errors(SimulationSummary summary, ReportData data, Dictionary<string, int> colourOf)
    {
        List<Money> budgets = [.. data.Curve.Select(result => result.Budget).Distinct().Order()];
        ChartSeries Level(string name, int colour, double error) =>
            new(name, colour, [new(budgets[0].ToDouble(), error), new(budgets[^1].ToDouble(), error)], Stroke.Dashed);
        var curves = data
            .Curve.Where(result => !summary.HasNoBudget(result))
            .GroupBy(result => result.Strategy)
            .Select(results => new ChartSeries(
                results.Key,
                colourOf[results.Key],
                results
                    .DistinctBy(r => r.Budget)
                    .OrderBy(r => r.Budget)
                    .Select(r => new ChartPoint(r.Budget.ToDouble(), r.Error.Mean, r.Error.StandardError))
            ));
        return new Chart(
            new("Budget") { Logarithmic = true },
            new(summary.ErrorHeading) { Percent = !summary.IsRegression },
            [
                .. curves,
                Level("every record, linear model", Grey, data.Everything.Error.Mean),
                .. summary.TargetError is { } target ? [Level("target", Grey - 1, target)] : Array.Empty<ChartSeries>(),
            ]
        );
    }

    private static IEnumerable<ChartPoint> Spend(MarketProfile profile, int arrivals) =>
        Enumerable
            .Range(0, MarketProfile.Stretches + 1)
            .Select(done => new ChartPoint(
                (double)arrivals * done / MarketProfile.Stretches,
                profile.SpendByStretch.Take(done).Sum()
            ));

    /// <summary>The outline of a histogram.</summary>
    private static IEnumerable<ChartPoint> Shares(double[] counts, double maxPrice) =>
        counts.SelectMany(
            (count, band) =>
                Enumerable
                    .Range(band, 2)
                    .Select(edge => new ChartPoint(maxPrice * edge / counts.Length, Share(count, counts)))
        );

    private static double Share(double count, double[] counts) => count == 0 ? 0 : count / counts.Sum();

    private static TextTable Groups(SimulationSummary summary, List<MarketProfile> profiles)
    {
        var names = summary.IsRegression
            ? ["lowest quarter", "second quarter", "third quarter", "highest quarter"]
            : summary.Data.Target.Classes;
        List<double[]> columns = [profiles[0].ArrivedByGroup, .. profiles.Select(profile => profile.BoughtByGroup)];
        var shown = Enumerable
            .Range(0, names.Count)
            .OrderByDescending(group => columns[0][group])
            .Take(MostClassesShown)
            .Order();
        return new TextTable(
            [
                summary.Data.Target.Column
                    + (names.Count > MostClassesShown ? $" (the {MostClassesShown} commonest)" : ""),
                "Arrived",
                .. profiles.Select(profile => $"Bought by {profile.Strategy}"),
            ],
            shown.Select(group =>
                columns
                    .Select(counts => $"{Fixed(counts[group], 0)} ({Percent(Share(counts[group], counts))})")
                    .Prepend(names[group])
            )
        );
    }
}
