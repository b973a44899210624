using Emptor.Cli.Display;
using Emptor.Records;
using Emptor.Reports;
using Emptor.Simulation;
using static Emptor.Cli.Display.Figures;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation for people: its sentences and tables, in a terminal or on a page.</summary>
internal static class SimulationText
{
    private const int FewClasses = 6;

    public static void Write(Terminal terminal, SimulationOutcome outcome)
    {
        terminal.Output.WriteLine(Subject(outcome));
        foreach (var table in Tables(outcome))
        {
            terminal.Write(table);
        }

        if (outcome.Rows.Any(row => row.Result.OwnEstimate is not null))
        {
            terminal.Output.WriteLine(
                "The own estimate is what a campaign could tell from its purchases alone. The first table has the true error."
            );
        }

        foreach (string sentence in Answers(outcome))
        {
            terminal.Output.WriteLine(sentence);
        }
    }

    public static string Subject(SimulationOutcome outcome)
    {
        var target = outcome.Data.Target;
        string task = target.Task switch
        {
            TaskKind.Binary => $"{Wording.Quote(target.Classes[1])} against {Wording.Quote(target.Classes[0])}",
            TaskKind.Multiclass => $"{target.Classes.Count} classes"
                + (target.Classes.Count <= FewClasses ? $": {Wording.List(target.Classes)}" : ""),
            _ => "a number",
        };
        return $"Predicting {Wording.Quote(target.Column)} ({task}) from {Wording.Count(outcome.Arrivals, "seller")}, "
            + $"over {Wording.Count(outcome.Options.Trials, "trial")}.";
    }

    /// <summary>The answer to what was asked: what the budget buys, and what the target needs.</summary>
    public static IEnumerable<string> Answers(SimulationOutcome outcome)
    {
        if (outcome.Options.Budgets.Count > 0)
        {
            var headline = outcome.Headline;
            yield return (
                outcome.HasNoBudget(headline)
                    ? $"For {Significant(headline.Spend.Mean)}"
                    : $"With a budget of {Amount(headline.Budget)}"
            )
                + $", {headline.Strategy} buys about {Fixed(headline.Bought.Mean, 0)} of the {Wording.Count(outcome.Arrivals, "record")}, "
                + $"and gets {Error(outcome, headline.Error.Mean)}. Guessing gets {Size(outcome, outcome.GuessingError)}.";
        }

        foreach (var (plan, result) in outcome.Plans.Select(plan => (plan, plan.Result)))
        {
            string target = Error(outcome, outcome.TargetError ?? 0);
            yield return (plan.Budget, outcome.HasNoBudget(result)) switch
            {
                (null, _) =>
                    $"For {target}, no budget is enough for {result.Strategy}: its best is {Size(outcome, result.Error.Mean)}.",
                (_, true) => $"For {target}, {result.Strategy} is enough, and spends {Significant(result.Spend.Mean)}.",
                ({ } budget, _) =>
                    $"For {target}, {result.Strategy} needs a budget of {(plan.Tried.Count == 1 ? "at most" : "about")} {Amount(budget)}.",
            };
        }
    }

    public static string Size(SimulationOutcome outcome, double error) =>
        outcome.IsRegression ? Significant(error, 4) : Percent(error);

    /// <summary>The main table, and one for each further kind of figure that there is.</summary>
    public static IEnumerable<TextTable> Tables(SimulationOutcome outcome)
    {
        var rows = outcome.DistinctRows.ToList();
        int decimals = outcome.IsRegression ? DecimalsFor(rows.Min(row => row.Result.Error.Mean), 4) : 4;
        int moneyDecimals = DecimalsFor(Math.Min(1, outcome.Options.MaxPrice.ToDouble()), 3);
        TextTable?[] tables =
        [
            Table([outcome.ErrorHeading, "± s.e.", "Bought", "Mean spend", "Max spend"], (_, r) =>
                [
                    Fixed(r.Error.Mean, decimals),
                    Fixed(r.Error.StandardError, decimals),
                    Fixed(r.Bought.Mean, 0),
                    Fixed(r.Spend.Mean, moneyDecimals),
                    Fixed(r.MaxSpend.ToDouble(), moneyDecimals),
                ]
            ),
            Table([outcome.IsBalanced ? "Error rate" : "Balanced error", "AUC", "Log loss"], (_, r) =>
                (outcome.IsBalanced ? r.ErrorRate : r.BalancedError) is { } other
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
                .Select(row => (outcome.Describe(row.Result), row.Diagnostics ?? []))
                .ToList()
                is { Count: > 0 } diagnosed
                ? DiagnosticsOutput.ToTable(diagnosed)
                : null,
        ];
        return tables.OfType<TextTable>();

        TextTable? Table(string[] headings, Func<Row, StrategyResult, string[]?> cells)
        {
            var lines = rows.Select(row => (row.Result, Cells: cells(row, row.Result)))
                .Where(line => line.Cells is not null)
                .Select(line =>
                    (string[])
                        [
                            line.Result.Strategy,
                            outcome.HasNoBudget(line.Result) ? "none" : Amount(line.Result.Budget),
                            .. line.Cells ?? [],
                        ]
                )
                .ToList();
            return lines.Count > 0 ? new TextTable(["Strategy", "Budget", .. headings], lines) : null;
        }
    }

    private static string Error(SimulationOutcome outcome, double error)
    {
        string name =
            outcome.IsRegression ? "an RMSE"
            : outcome.IsBalanced ? "a balanced error"
            : "an error";
        return $"{name} of {Size(outcome, error)}";
    }
}
