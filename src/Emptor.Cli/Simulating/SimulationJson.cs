using System.Text.Json.Nodes;
using Emptor.Learning;
using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation for programs.</summary>
internal static class SimulationJson
{
    public static JsonObject Of(SimulationSummary summary, StudyPlan? plan)
    {
        var json = new JsonObject
        {
            ["arrivals"] = summary.Arrivals,
            ["task"] = summary.Data.Target.Task.ToString().ToLowerInvariant(),
            ["metric"] = LearningProblem.MetricOf(summary.Data.Target.Task, summary.Options.Goal),
            ["trials"] = summary.Options.Trials,
            ["seed"] = summary.Options.Seed,
            ["results"] = new JsonArray([.. summary.Rows.Select(Of)]),
        };
        if (plan is not null)
        {
            json["plan"] = Terminal.ToJson(plan);
        }

        if (summary.TargetError is { } target)
        {
            json["targetError"] = target;
            json["plans"] = new JsonArray([.. summary.Plans.Select(Of)]);
        }

        return json;
    }

    public static JsonObject Of(StrategyResult result) =>
        new()
        {
            ["strategy"] = result.Strategy,
            ["budget"] = result.Budget.Major,
            ["error"] = result.Error.Mean,
            ["errorSe"] = result.Error.StandardError,
            ["meanSpend"] = Math.Round(result.Spend.Mean, 6),
            ["maxSpend"] = result.MaxSpend.Major,
            ["meanBought"] = Math.Round(result.Bought.Mean, 6),
            ["logLoss"] = result.LogLoss?.Mean,
            ["auc"] = result.Auc?.Mean,
            ["balancedError"] = result.BalancedError?.Mean,
        };

    private static JsonObject Of(ResultRow row)
    {
        var json = Of(row.Result);
        json["errorRate"] = row.Result.ErrorRate?.Mean;
        json["meanRecruited"] = Math.Round(row.Result.Recruited.Mean, 6);
        json["meanBasePay"] = Math.Round(row.Result.BasePay.Mean, 6);
        json["meanPrices"] = Math.Round(row.Result.Prices.Mean, 6);
        json["meanFees"] = Math.Round(row.Result.Fees.Mean, 6);
        if (row.Result.OwnEstimate is var (value, low, high))
        {
            json["estimate"] = new JsonObject
            {
                ["error"] = value,
                ["low"] = low,
                ["high"] = high,
                ["coverage"] = row.Result.Coverage,
                ["shareTooLow"] = row.Result.ShareTooLow,
            };
        }

        if (row.Result.Liars is { } liars)
        {
            json["liars"] = Of(liars);
        }

        if (row.ErrorWithLabels is { } withLabels)
        {
            json["labelBlindCost"] = row.Result.Error.Mean - withLabels.Mean;
        }

        if (row.Diagnostics is { } runs)
        {
            json["diagnostics"] = new JsonArray([.. runs.Select(DiagnosticsOutput.ToJson)]);
        }

        return json;
    }

    private static JsonObject Of(LiarResult liars) =>
        new()
        {
            ["moneyShare"] = liars.MoneyShare.Mean,
            ["meanBought"] = Math.Round(liars.Bought.Mean, 6),
            ["meanFlaggedRightly"] = Math.Round(liars.FlaggedRightly.Mean, 6),
            ["meanFlaggedWrongly"] = Math.Round(liars.FlaggedWrongly.Mean, 6),
            ["shareWarned"] = liars.ShareWarned,
        };

    private static JsonObject Of(BudgetPlan plan) =>
        new()
        {
            ["strategy"] = plan.Result.Strategy,
            ["reachable"] = plan.Budget is not null,
            ["budget"] = plan.Budget?.Major,
            ["error"] = plan.Result.Error.Mean,
            ["errorSe"] = plan.Result.Error.StandardError,
        };
}
