using Emptor.Cli.Display;
using Emptor.Records;
using Emptor.Reports;
using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation for people: its sentences and tables, in a terminal or on a page.</summary>
internal static class SimulationText
{
    private const int FewClasses = 6;

    public static void Write(Terminal terminal, SimulationSummary summary)
    {
        terminal.Output.WriteLine(Subject(summary));
        foreach (var table in Tables(summary))
        {
            terminal.Write(table);
        }

        if (summary.Rows.Any(row => row.Result.OwnEstimate is not null))
        {
            terminal.Output.WriteLine(
                "The own estimate is what a campaign could tell from its purchases alone. The first table has the true error."
            );
        }

        foreach (string sentence in Answers(summary))
        {
            terminal.Output.WriteLine(sentence);
        }
    }

    public static string Subject(SimulationSummary summary)
    {
        var target = summary.Data.Target;
        string task = target.Task switch
        {
            TaskKind.Binary => $"{Wording.Quote(target.Classes[1])} against {Wording.Quote(target.Classes[0])}",
            TaskKind.Multiclass => $"{target.Classes.Count} classes"
                + (target.Classes.Count <= FewClasses ? $": {Wording.List(target.Classes)}" : ""),
            _ => "a number",
        };
        return $"Predicting {Wording.Quote(target.Column)} ({task}) from {Wording.Count(summary.Arrivals, "seller")}, "
            + $"over {Wording.Count(summary.Options.Trials, "trial")}.";
    }

    /// <summary>The answer to what was asked: what the budget buys, and what the target needs.</summary>
    public static IEnumerable<string> Answers(SimulationSummary summary)
    {
        if (summary.Options.Budgets.Count > 0)
        {
            var headline = summary.Headline;
            yield return (
                summary.HasNoBudget(headline)
                    ? $"For {Significant(headline.Spend.Mean)}"
                    : $"With a budget of {Amount(headline.Budget)}"
            )
                + $", {headline.Strategy} buys about {Fixed(headline.Bought.Mean, 0)} of the {Wording.Count(summary.Arrivals, "record")}, "
                + $"and gets {Error(summary, headline.Error.Mean)}. Guessing gets {Size(summary, summary.GuessingError)}.";
        }

        foreach (var (plan, result) in summary.Plans.Select(plan => (plan, plan.Result)))
        {
            string target = Error(summary, summary.TargetError ?? 0);
            yield return (plan.Budget, summary.HasNoBudget(result)) switch
            {
                (null, _) =>
                    $"For {target}, no budget is enough for {result.Strategy}: its best is {Size(summary, result.Error.Mean)}.",
                (_, true) => $"For {target}, {result.Strategy} is enough, and spends {Significant(result.Spend.Mean)}.",
                ({ } budget, _) =>
                    $"For {target}, {result.Strategy} needs a budget of {(plan.Tried.Count == 1 ? "at most" : "about")} {Amount(budget)}.",
            };
        }
    }

    public static string Size(SimulationSummary summary, double error) =>
        summary.IsRegression ? Significant(error, 4) : Percent(error);

    /// <summary>The main table, and one for each further kind of figure that there is.</summary>
    public static IEnumerable<TextTable> Tables(SimulationSummary summary)
    {
        var rows = summary.DistinctRows.ToList();
        int decimals = summary.IsRegression ? DecimalsFor(rows.Min(row => row.Result.Error.Mean), 4) : 4;
        int moneyDecimals = DecimalsFor(Math.Min(1, summary.Options.MaxPrice.ToDouble()), 3);
        TextTable?[] tables =
        [
            Table([summary.ErrorHeading, "± s.e.", "Bought", "Mean spend", "Max spend"], (_, r) =>
                [
                    Fixed(r.Error.Mean, decimals),
                    Fixed(r.Error.StandardError, decimals),
                    Fixed(r.Bought.Mean, 0),
                    Fixed(r.Spend.Mean, moneyDecimals),
                    Fixed(r.MaxSpend.ToDouble(), moneyDecimals),
                ]
            ),
            Table([summary.IsBalanced ? "Error rate" : "Balanced error", "AUC", "Log loss"], (_, r) =>
                (summary.IsBalanced ? r.ErrorRate : r.BalancedError) is { } other
                    ? [Fixed(other.Mean, 4), Fixed(r.Auc?.Mean, 4), Fixed(r.LogLoss?.Mean, 3)]
                    : null
            ),
            Table(["Own estimate", "90% interval", "Holds the truth"], (_, r) =>
                r.OwnEstimate is var (value, low, high)
                    ?
                    [
                        Fixed(value, decimals),
                        $"{Fixed(low, decimals)} to {Fixed(high, decimals)}",
                        $"{Fixed(100 * r.Coverage, 0)}% of trials",
                    ]
                    : null
            ),
            Table(["Priced with labels", "Cost of label-blind"], (row, r) =>
                row.ErrorWithLabels is { } sighted
                    ?
                    [
                        WithError(sighted, decimals),
                        (r.Error.Mean > sighted.Mean ? "+" : "") + Fixed(r.Error.Mean - sighted.Mean, decimals),
                    ]
                    : null
            ),
            rows.Where(row => row.Diagnostics?.Count > 0)
                .Select(row => (summary.Describe(row.Result), row.Diagnostics ?? []))
                .ToList()
                is { Count: > 0 } diagnosed
                ? DiagnosticsOutput.ToTable(diagnosed)
                : null,
        ];
        return tables.OfType<TextTable>();

        TextTable? Table(string[] headings, Func<ResultRow, StrategyResult, string[]?> cells)
        {
            var lines = rows.Select(row => (row.Result, Cells: cells(row, row.Result)))
                .Where(line => line.Cells is not null)
                .Select(line =>
                    (string[])
                        [
                            line.Result.Strategy,
                            summary.HasNoBudget(line.Result) ? "none" : Amount(line.Result.Budget),
                            .. line.Cells ?? [],
                        ]
                )
                .ToList();
            return lines.Count > 0 ? new TextTable(["Strategy", "Budget", .. headings], lines) : null;
        }
    }

    private static string Error(SimulationSummary summary, double error)
    {
        string name =
            summary.IsRegression ? "an RMSE"
            : summary.IsBalanced ? "a balanced error"
            : "an error";
        return $"{name} of {Size(summary, error)}";
    }
}
