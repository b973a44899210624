using Emptor.Cli.Simulating;
using Emptor.Labels;
using Emptor.Reports;
using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Commands.Labels;

/// <summary>A simulation of buying a class's share of a pool, as text and as a page.</summary>
internal static class ShareStudyOutput
{
    public static void Write(Terminal terminal, LabelStudy study)
    {
        terminal.Output.WriteLine(LabelStudyOutput.Subject(study));
        if (study.Results.Count > 0)
        {
            terminal.Write(Table(study.Results));
        }

        foreach (string sentence in Findings(study).Append(Method(study)))
        {
            terminal.Output.WriteLine(sentence);
        }
    }

    /// <param name="study">What was asked for.</param>
    /// <param name="curve">Its results, and those at further budgets.</param>
    public static string ToHtml(LabelStudy study, IReadOnlyList<LabelResult> curve)
    {
        var page = new HtmlReport("How precise does my share get?");
        foreach (string finding in Findings(study))
        {
            page.Lead(finding);
        }

        LabelResult[] inOrder = [.. curve.OrderBy(result => result.Budget)];
        var lines = inOrder.Where(result => ShareOf(result).Width is not null).GroupBy(result => result.Strategy);
        var chart = new Chart(
            new ChartAxis("Budget") { Logarithmic = true },
            new ChartAxis("Margin of error") { Percent = true },
            [.. lines.Select(line => new ChartSeries(CampaignJson.Name(line.Key), (int)line.Key, line.Select(PointOf)))]
        );
        page.Paragraph(LabelStudyOutput.Subject(study));
        page.Figures(("The margin of error against money", "Half the width of the 95% interval.", chart));
        page.Heading("The figures");
        page.Paragraph(Method(study));
        page.Table(Table(inOrder));
        return page.ToString();

        static ChartPoint PointOf(LabelResult result) => new(result.Budget.ToDouble(), ShareOf(result).Width / 2 ?? 0);
    }

    private static StatisticTrials ShareOf(LabelResult result) =>
        result.Statistic ?? throw new InvalidOperationException("The simulation estimated no share.");

    private static string MarginOf(LabelResult result) =>
        ShareOf(result).Width is { } width ? Significant(width / 2, digits: 2) : "unknown";

    private static string Method(LabelStudy study) =>
        study.Crowd.HasTrustedWorkers
            ? "The trusted label random items, and the other answers make that sample go further."
            : "Nobody is --trusted, so the interval comes from a spot check that you would make yourself, "
                + "outside the budget. See --spot-checks.";

    private static IEnumerable<string> Findings(LabelStudy study)
    {
        double truth = ShareOf(study.Results.Concat(study.Plans.Select(plan => plan.Result)).First()).Truth;
        yield return $"The true share of {Phrase.Quote(study.Options.Share ?? "")} is {Fixed(truth, 3)}.";
        if (study.Results.GroupBy(result => result.Budget).MaxBy(same => same.Key) is { } atLargest)
        {
            var margins = atLargest.Select(result => $"{MarginOf(result)} with {CampaignJson.Name(result.Strategy)}");
            yield return $"For {Amount(atLargest.Key)}, the margin of error is {string.Join(", ", margins)}.";
        }

        string margin = $"a margin of error of {Phrase.Number(study.Margin ?? 0)}";
        foreach (var (result, isReached) in study.Plans)
        {
            string name = CampaignJson.Name(result.Strategy);
            yield return isReached
                ? $"For {margin}, {name} needs a budget of about {Amount(result.Budget)}."
                : $"With no budget does {name} reach {margin}. Its best is {MarginOf(result)}.";
        }
    }

    private static TextTable Table(IEnumerable<LabelResult> results)
    {
        return new(["Strategy", "Budget", .. NumberOutput.Headings, "Answers", "Spent"], results.Select(Row));

        static string[] Row(LabelResult result) =>
            [
                CampaignJson.Name(result.Strategy),
                Amount(result.Budget),
                .. NumberOutput.Cells(ShareOf(result)),
                Fixed(result.MeanAnswers, 0),
                Significant(result.MeanSpend),
            ];
    }
}
