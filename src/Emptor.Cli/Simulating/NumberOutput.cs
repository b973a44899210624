using Emptor.Files.Tables;
using Emptor.Reports;
using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation of buying a number, for people: in a terminal, or as a page.</summary>
internal static class NumberOutput
{
    /// <summary>A rival's interval misleads if it holds the truth less often than this.</summary>
    private const double LeastHonestCoverage = 0.85;

    /// <summary>The columns that say how well a number was estimated.</summary>
    public static string[] Headings { get; } = ["Estimate", "RMSE", "Margin", "Interval held", "Too early"];

    public static string[] Cells(StatisticTrials statistic)
    {
        int decimals = DecimalsFor(statistic.Rmse is > 0 and var error ? error : statistic.Truth, digits: 2);
        return
        [
            Fixed(statistic.Mean, decimals),
            Fixed(statistic.Rmse, decimals),
            Fixed(statistic.Width / 2, decimals),
            statistic.Coverage is { } coverage ? $"{Fixed(100 * coverage, 0)}%" : "",
            $"{Fixed(100 * statistic.ShareTooEarly, 0)}%",
        ];
    }

    public static void Write(Terminal terminal, NumberSummary summary)
    {
        terminal.Output.WriteLine(Subject(summary));
        terminal.Write(Table(summary, summary.Results));
        foreach (string sentence in Findings(summary).Append(Market(summary)))
        {
            terminal.Output.WriteLine(sentence);
        }
    }

    /// <summary>What someone who saves the JSON would otherwise not see.</summary>
    public static IEnumerable<Notice> MarginsOutOfReach(NumberSummary summary) =>
        summary
            .Results.Where((_, index) => summary.Reached?[index] is false)
            .Select(result => new Notice(WhatTheMarginNeeds(summary, result, isReached: false)));

    /// <param name="summary">What was asked for.</param>
    /// <param name="curve">Its results, and those at further budgets.</param>
    public static string ToHtml(NumberSummary summary, IReadOnlyList<StatisticResult> curve)
    {
        var page = new HtmlReport("How precise does my number get?");
        foreach (string finding in Findings(summary))
        {
            page.Lead(finding);
        }

        StatisticResult[] inOrder = [.. curve.OrderBy(result => result.Budget)];
        page.Paragraph($"{Subject(summary)} {Market(summary)}");
        page.Figures(
            ("The real error", "The root mean squared error of the estimate.", ChartOf("RMSE", one => one.Rmse)),
            (
                "The margin of error that is claimed",
                "Half the width of the 95% interval. An honest one is about twice the real error.",
                ChartOf("Margin of error", one => one.Width / 2)
            )
        );
        page.Heading("The figures");
        page.Table(Table(summary, inOrder));
        return page.ToString();

        Chart ChartOf(string title, Func<StatisticTrials, double?> figure) =>
            new(
                new ChartAxis("Budget") { Logarithmic = true },
                new ChartAxis(title) { Percent = summary.Study.Quantity.IsShare },
                [
                    .. summary.Options.Strategies.Select(
                        (strategy, colour) => new ChartSeries(strategy.Name, colour, PointsOf(strategy.Name, figure))
                    ),
                ]
            );

        IEnumerable<ChartPoint> PointsOf(string strategy, Func<StatisticTrials, double?> figure) =>
            from result in inOrder
            where result.Strategy == strategy && figure(result.Statistic) is not null
            select new ChartPoint(result.Budget.ToDouble(), figure(result.Statistic).GetValueOrDefault());
    }

    private static string Subject(NumberSummary summary)
    {
        var study = summary.Study;
        string sellers = (summary.Options.RecruitsBest ? "up to " : "") + Phrase.Count(study.Arrivals, "seller");
        return $"Estimating the {Phrase.Printable(study.Quantity.ToString())} from {sellers}, "
            + $"over {Phrase.Count(summary.Options.Trials, "trial")}. "
            + $"The truth is {Significant(study.Truth, digits: 4)}.";
    }

    private static string Market(NumberSummary summary) =>
        SimulationText.Market(summary.Costs, summary.Options.MaxPrice);

    private static TextTable Table(NumberSummary summary, IEnumerable<StatisticResult> results)
    {
        return new(["Strategy", "Budget", .. Headings, "Recruited", "Bought", "Mean spend"], results.Select(Row));

        string[] Row(StatisticResult result) =>
            [
                result.Strategy,
                summary.StrategyOf(result).HasNoBudget ? "none" : Amount(result.Budget),
                .. Cells(result.Statistic),
                Fixed(result.Recruited.Mean, 0),
                Fixed(result.Bought.Mean, 0),
                Significant(result.Spend.Mean),
            ];
    }

    private static IEnumerable<string> Findings(NumberSummary summary)
    {
        var answers = summary.Reached is { } reached
            ? summary.Results.Zip(reached, (result, isReached) => WhatTheMarginNeeds(summary, result, isReached))
            : [WhatTheBudgetBuys(summary)];
        foreach (string answer in answers)
        {
            yield return answer;
        }

        var misleading = summary.Results.Where(result =>
            summary.StrategyOf(result).HasFlatPrice && result.Statistic.Coverage < LeastHonestCoverage
        );
        foreach (var result in misleading.DistinctBy(result => result.Strategy))
        {
            yield return $"The interval of {result.Strategy} cannot be trusted here: "
                + "those who accept its price differ from the rest.";
        }

        if (summary.Study.OutOfReach > 0)
        {
            yield return $"Of the sellers, {Percent(summary.Study.OutOfReach)} ask more than the max price. "
                + "The truth and the estimates describe the others.";
        }
    }

    private static string WhatTheBudgetBuys(NumberSummary summary)
    {
        var headline = summary.Headline;
        string money = summary.StrategyOf(headline).HasNoBudget
            ? "For all records"
            : $"With a budget of {Amount(headline.Budget)}";
        if (headline.Statistic is not { ShareTooEarly: < 0.5, Width: { } width })
        {
            return $"{money}, {headline.Strategy} usually gives no interval: it is too early to tell.";
        }

        string recruit =
            summary.Options.BasePay > Money.Zero ? $" Recruit {Phrase.Count(headline.Arrivals, "seller")}." : "";
        return $"{money}, {headline.Strategy} spends {Significant(headline.Spend.Mean)} "
            + $"for a margin of error of about {Significant(width / 2, digits: 2)}.{recruit}";
    }

    private static string WhatTheMarginNeeds(NumberSummary summary, StatisticResult result, bool isReached)
    {
        string margin = $"For a margin of error of {Phrase.Number(summary.Options.Margin ?? 0)}";
        string sellers = Phrase.Count(result.Arrivals, "seller");
        if (isReached)
        {
            return $"{margin}, {result.Strategy} needs a budget of about {Amount(result.Budget)}, "
                + $"and {sellers} to recruit.";
        }

        string best = result.Statistic.Width is { } width
            ? $"its best is {Significant(width / 2, digits: 2)}"
            : "it gives no interval";
        return $"{margin}, no budget is enough for {result.Strategy}: with {sellers}, {best}. See --arrivals.";
    }
}
