using Emptor.Reports;
using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Simulating;

/// <summary>The page that answers "what does my budget get me?".</summary>
internal static class SimulationReport
{
    private const int MostClassesShown = 30;

    private static readonly string[] Quarters =
    [
        "lowest quarter",
        "second quarter",
        "third quarter",
        "highest quarter",
    ];

    /// <param name="summary">What was asked for.</param>
    /// <param name="data">What was measured for the report alone.</param>
    /// <param name="source">The name of the data's file.</param>
    /// <param name="costs">The sellers' costs in words.</param>
    public static string ToHtml(SimulationSummary summary, ReportData data, string source, string costs)
    {
        var charts = new SimulationCharts(summary, data);
        bool showsNoBudget = summary.HasNoBudget(summary.Headline) && charts.Profiles.Count == 1;
        string atBudget = showsNoBudget ? "" : $" At a budget of {Amount(summary.Headline.Budget)}.";

        var page = new HtmlReport("What does my budget get me?");
        AddIntroduction(page, summary, data, source, costs);
        AddCharts(page, charts, atBudget);

        page.Heading("Who was bought, against who arrived");
        page.Paragraph(
            "Records of each kind, and their share. "
                + $"A kind that is seldom bought is one that the model knows little about.{atBudget}"
        );
        page.Table(Groups(summary, charts.Profiles));

        AddFigures(page, summary);
        return page.ToString();
    }

    private static void AddIntroduction(
        HtmlReport page,
        SimulationSummary summary,
        ReportData data,
        string source,
        string costs
    )
    {
        foreach (string answer in SimulationText.Answers(summary, data.Curve))
        {
            page.Lead(answer);
        }

        var everything = data.Everything;
        page.Paragraph(
            $"For comparison, one price that buys every record would cost {Significant(everything.Spend.Mean)}, "
                + $"and the paper's linear learner then gets {SimulationText.Size(summary, everything.Error.Mean)}. "
                + $"{SimulationText.Subject(summary)} The data is {source}, "
                + $"sellers' costs {costs}, and the max price is {Amount(summary.Options.MaxPrice)}."
        );
        foreach (var notice in SimulationNotices.Of(summary))
        {
            page.Paragraph(notice.Message);
        }
    }

    private static void AddCharts(HtmlReport page, SimulationCharts charts, string atBudget) =>
        page.Figures(
            (
                "Error against budget",
                "The error on rows that were held back. Bars span two standard errors to either side.",
                charts.ErrorByBudget()
            ),
            (
                "Spend over time",
                $"A straight line uses the money evenly, to the last seller.{atBudget}",
                charts.SpendOverTime()
            ),
            (
                "Prices paid",
                $"The share of purchases in each twentieth of the range of prices.{atBudget}",
                charts.PricesPaid()
            ),
            (
                "Who was bought, by cost",
                $"Where a line lies above the dashed one, sellers of that cost are over-represented.{atBudget}",
                charts.BoughtByCost()
            )
        );

    private static void AddFigures(HtmlReport page, SimulationSummary summary)
    {
        const string ClassMetrics =
            "Balanced error gives every class the same weight, "
            + "and AUC is the chance of ranking a record of a class above one of another.";
        const string OwnEstimate =
            "The own estimate is what a strategy can tell of its error from its purchases alone, "
            + "as it must when there are no test rows.";

        page.Heading("The figures");
        page.Paragraph(summary.IsRegression ? OwnEstimate : $"{ClassMetrics} {OwnEstimate}");
        foreach (var table in SimulationTables.Of(summary))
        {
            page.Table(table);
        }
    }

    /// <summary>How many records of each class, or each quarter of the labels, arrived and were bought.</summary>
    private static TextTable Groups(SimulationSummary summary, IReadOnlyList<MarketProfile> profiles)
    {
        var target = summary.Data.Target;
        var names = summary.IsRegression ? Quarters : target.Classes;
        double[] arrived = profiles[0].ArrivedByGroup;
        List<double[]> columns = [arrived, .. profiles.Select(profile => profile.BoughtByGroup)];

        var commonestFirst = Enumerable.Range(0, names.Count).OrderByDescending(group => arrived[group]);
        List<string[]> rows = [];
        foreach (int group in commonestFirst.Take(MostClassesShown).Order())
        {
            rows.Add([names[group], .. columns.Select(counts => CountAndShare(counts, group))]);
        }

        bool isCut = names.Count > MostClassesShown;
        string corner = isCut ? $"{target.Column} (the {MostClassesShown} commonest)" : target.Column;
        var buyers = profiles.Select(profile => $"Bought by {profile.Strategy}");
        return new TextTable([corner, "Arrived", .. buyers], rows);
    }

    private static string CountAndShare(double[] counts, int group) =>
        $"{Fixed(counts[group], 0)} ({Percent(SimulationCharts.Share(counts, group))})";
}
