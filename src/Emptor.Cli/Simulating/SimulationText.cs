using Emptor.Cli.Display;
using Emptor.Records;
using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation for people: its sentences, in a terminal or on a page.</summary>
internal static class SimulationText
{
    private const int FewClasses = 6;

    public static void Write(Terminal terminal, SimulationSummary summary)
    {
        terminal.Output.WriteLine(Subject(summary));
        foreach (var table in SimulationTables.Of(summary))
        {
            terminal.Write(table);
        }

        if (summary.Rows.Any(row => row.Result.OwnEstimate is not null))
        {
            terminal.Output.WriteLine(
                "The own estimate is what a campaign could tell from its purchases alone. "
                    + "The first table has the true error."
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
        var classes = target.Classes;
        string task = target.Task switch
        {
            TaskKind.Binary => $"{Wording.Quote(classes[1])} against {Wording.Quote(classes[0])}",
            TaskKind.Multiclass when classes.Count <= FewClasses => $"{classes.Count} classes: {Wording.List(classes)}",
            TaskKind.Multiclass => $"{classes.Count} classes",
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
            yield return WhatTheBudgetBuys(summary);
        }

        foreach (var plan in summary.Plans)
        {
            yield return $"For {Error(summary, summary.TargetError ?? 0)}, {WhatTheTargetNeeds(summary, plan)}.";
        }
    }

    public static string Size(SimulationSummary summary, double error) =>
        summary.IsRegression ? Significant(error, 4) : Percent(error);

    private static string WhatTheBudgetBuys(SimulationSummary summary)
    {
        var headline = summary.Headline;
        string money = summary.HasNoBudget(headline)
            ? $"For {Significant(headline.Spend.Mean)}"
            : $"With a budget of {Amount(headline.Budget)}";
        string records = $"{Fixed(headline.Bought.Mean, 0)} of the {Wording.Count(summary.Arrivals, "record")}";
        return $"{money}, {headline.Strategy} buys about {records}, and gets {Error(summary, headline.Error.Mean)}. "
            + $"Guessing gets {Size(summary, summary.GuessingError)}.";
    }

    private static string WhatTheTargetNeeds(SimulationSummary summary, BudgetPlan plan)
    {
        var result = plan.Result;
        if (plan.Budget is not { } budget)
        {
            return $"no budget is enough for {result.Strategy}: its best is {Size(summary, result.Error.Mean)}";
        }

        if (summary.HasNoBudget(result))
        {
            return $"{result.Strategy} is enough, and spends {Significant(result.Spend.Mean)}";
        }

        string precision = plan.Tried.Count == 1 ? "at most" : "about";
        return $"{result.Strategy} needs a budget of {precision} {Amount(budget)}";
    }

    private static string Error(SimulationSummary summary, double error)
    {
        string name = summary switch
        {
            { IsRegression: true } => "an RMSE",
            { IsBalanced: true } => "a balanced error",
            _ => "an error",
        };
        return $"{name} of {Size(summary, error)}";
    }
}
