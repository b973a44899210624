using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation for people: its sentences, in a terminal or on a page.</summary>
internal static class SimulationText
{
    private const int FewClasses = 6;

    /// <summary>Less of a budget than this may be left over by any strategy.</summary>
    private const double LeastShareKept = 0.05;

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

        foreach (string sentence in Answers(summary, summary.Rows.Select(row => row.Result)))
        {
            terminal.Output.WriteLine(sentence);
        }
    }

    /// <summary>What a simulation assumed of its sellers, and the options that change that.</summary>
    public static string Market(string costs, Money maxPrice) =>
        $"Sellers' costs {Phrase.Printable(costs)}, and the max price is {Amount(maxPrice)}. "
        + "The answer depends on both: see --costs, --cost-column and --max-price.";

    public static string Subject(SimulationSummary summary)
    {
        var target = summary.Data.Target;
        var classes = target.Classes;
        string task = target.Task switch
        {
            TaskKind.Binary => $"{Phrase.Quote(classes[1])} against {Phrase.Quote(classes[0])}",
            TaskKind.Multiclass when classes.Count <= FewClasses => $"{classes.Count} classes: {Phrase.List(classes)}",
            TaskKind.Multiclass => $"{classes.Count} classes",
            _ => "a number",
        };
        string sellers = (summary.Options.RecruitsBest ? "up to " : "") + Phrase.Count(summary.Arrivals, "seller");
        return $"Predicting {Phrase.Quote(target.Column)} ({task}) from {sellers}, "
            + $"over {Phrase.Count(summary.Options.Trials, "trial")}.{WhoLies(summary.Options.Liars)}";
    }

    /// <summary>The answer to what was asked: what the budget buys, and what the target needs.</summary>
    /// <param name="summary">What was asked.</param>
    /// <param name="results">The results at every budget that was tried.</param>
    public static IEnumerable<string> Answers(SimulationSummary summary, IEnumerable<StrategyResult> results)
    {
        if (summary.Options.Budgets.Count > 0)
        {
            bool hasRecruits = summary.Options.BasePay > Money.Zero && !summary.HasNoBudget(summary.Headline);
            yield return hasRecruits ? HowManyToRecruit(summary) : WhatTheBudgetBuys(summary);
            if ((summary.MayStop ? WhatIsKept(summary) : WhatIsWasted(summary, results)) is { } returns)
            {
                yield return returns;
            }
        }

        foreach (var plan in summary.Plans)
        {
            yield return $"For {Error(summary, summary.TargetError ?? 0)}, {WhatTheTargetNeeds(summary, plan)}.";
        }
    }

    public static string Size(SimulationSummary summary, double error) =>
        summary.IsRegression ? Significant(error, 4) : Percent(error);

    private static string WhoLies(Liars? liars)
    {
        if (liars is not { Share: > 0 })
        {
            return "";
        }

        string lie = liars.Lie switch
        {
            LieKind.Flip => "give a wrong label",
            LieKind.Forge => "make up their record",
            _ => "claim a label that is rare among them",
        };
        string who = liars.Group is null ? "the sellers" : "one group of sellers";
        string cost = liars.Cost switch
        {
            LiarCost.Zero => "nothing",
            LiarCost.Low => "a fifth of the usual cost",
            _ => "the usual cost",
        };
        return $" Of {who}, {Percent(liars.Share)} {lie} and ask for {cost}.";
    }

    private static string WhatTheBudgetBuys(SimulationSummary summary)
    {
        var headline = summary.Headline;
        string money = summary.HasNoBudget(headline)
            ? $"For {Significant(headline.Spend.Mean)}"
            : $"With a budget of {Amount(headline.Budget)}";
        string records = $"{Fixed(headline.Bought.Mean, 0)} of the {Phrase.Count(summary.Arrivals, "record")}";
        return $"{money}, {headline.Strategy} buys about {records}, and gets {Error(summary, headline.Error.Mean)}. "
            + $"Guessing gets {Size(summary, summary.GuessingError)}.";
    }

    private static string HowManyToRecruit(SimulationSummary summary)
    {
        var headline = summary.Headline;
        string fees = headline.Fees.Mean > 0 ? $", {Significant(headline.Fees.Mean)} in fees" : "";
        string parts =
            $"{Significant(headline.BasePay.Mean)} in base pay, {Significant(headline.Prices.Mean)} in prices";
        return $"With a budget of {Amount(headline.Budget)} and {headline.Strategy}, "
            + $"recruit {Phrase.Count(summary.Recruits, "seller")}: "
            + $"expect a bill of {Significant(headline.Spend.Mean)} ({parts}{fees}), "
            + $"about {Fixed(headline.Bought.Mean, 0)} records, and {Error(summary, headline.Error.Mean)}. "
            + $"Guessing gets {Size(summary, summary.GuessingError)}.";
    }

    private static string WhatIsKept(SimulationSummary summary)
    {
        var headline = summary.Headline;
        string worth = $"At {Amount(summary.Options.PointWorth ?? Money.Zero)} for one point less error";
        double kept = headline.Budget.ToDouble() - headline.Spend.Mean;
        return kept < LeastShareKept * headline.Budget.ToDouble()
            ? $"{worth}, the whole budget is worth spending."
            : $"It spends {Significant(headline.Spend.Mean)} and keeps {Significant(kept)}. "
                + $"{worth}, more data would cost more than it brings.";
    }

    private static string? WhatIsWasted(SimulationSummary summary, IEnumerable<StrategyResult> results) =>
        summary.CheapestAsGood(results) is { } cheaper
            ? $"The money has stopped buying accuracy: a budget of only {Amount(cheaper.Budget)} gets "
                + $"{Error(summary, cheaper.Error.Mean)}. With --point-worth, Emptor keeps the rest."
            : null;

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
