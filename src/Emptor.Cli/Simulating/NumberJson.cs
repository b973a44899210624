using System.Text.Json.Nodes;
using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation of buying a number, for programs.</summary>
internal static class NumberJson
{
    public static JsonObject Of(NumberSummary summary, StudyPlan? plan)
    {
        var json = new JsonObject
        {
            ["arrivals"] = summary.Study.Arrivals,
            ["name"] = summary.Study.Quantity.ToString(),
            ["outOfReach"] = summary.Study.OutOfReach,
            ["trials"] = summary.Options.Trials,
            ["seed"] = summary.Options.Seed,
            ["results"] = new JsonArray([.. summary.Results.Select(Of)]),
        };
        if (plan is not null)
        {
            json["plan"] = Terminal.ToJson(plan);
        }

        if (summary.Reached is { } reached)
        {
            json["margin"] = summary.Options.Margin;
            json["plans"] = new JsonArray([.. summary.Results.Zip(reached, PlanOf)]);
        }

        return json;
    }

    public static JsonObject Of(StatisticTrials statistic) =>
        new()
        {
            ["truth"] = statistic.Truth,
            ["mean"] = statistic.Mean,
            ["rmse"] = statistic.Rmse,
            ["coverage"] = statistic.Coverage,
            ["width"] = statistic.Width,
            ["shareTooEarly"] = statistic.ShareTooEarly,
            ["effectiveSize"] = statistic.EffectiveSize,
        };

    private static JsonObject Of(StatisticResult result) =>
        new()
        {
            ["strategy"] = result.Strategy,
            ["budget"] = result.Budget.Major,
            ["statistic"] = Of(result.Statistic),
            ["meanSpend"] = Math.Round(result.Spend.Mean, 6),
            ["maxSpend"] = result.MaxSpend.Major,
            ["meanBought"] = Math.Round(result.Bought.Mean, 6),
            ["meanRecruited"] = Math.Round(result.Recruited.Mean, 6),
            ["meanBasePay"] = Math.Round(result.Bills.Average(bill => bill.BasePay.ToDouble()), 6),
            ["meanPrices"] = Math.Round(result.Bills.Average(bill => bill.Prices.ToDouble()), 6),
            ["meanFees"] = Math.Round(result.Bills.Average(bill => bill.Fees.ToDouble()), 6),
        };

    private static JsonObject PlanOf(StatisticResult result, bool isReached) =>
        new()
        {
            ["strategy"] = result.Strategy,
            ["reachable"] = isReached,
            ["budget"] = isReached ? result.Budget.Major : null,
            ["recruits"] = result.Arrivals,
            ["margin"] = result.Statistic.Width / 2,
        };
}
