using System.Text.Json.Nodes;
using Emptor.Cli.Display;
using Emptor.Cli.Simulating;
using Emptor.Files.Output;
using Emptor.Theory.Experiments;

namespace Emptor.Cli.Reproduction;

/// <summary>A reproduction for programs: one JSON document, and each of its lists as CSV.</summary>
internal static class ReproductionData
{
    public static JsonObject ToJson(ReproductionResults results) =>
        new()
        {
            ["version"] = 1,
            ["trials"] = results.Trials,
            ["seed"] = results.Seed,
            ["findings"] = List(results.Findings, f => new()
                {
                    ["claim"] = f.Claim,
                    ["measured"] = f.Measured,
                    ["holds"] = f.Holds,
                }),
            ["mnist"] = List(
                results.Mnist.SelectMany(result => result.Simulation.Results.Select(row => (result.Costs, Row: row))),
                cell => WithCosts(cell.Costs, SimulationJson.Of(cell.Row))
            ),
            ["diagnostics"] = List(
                results.Mnist.SelectMany(result => result.Diagnostics.Select(run => (result.Costs, Run: run))),
                cell => WithCosts(cell.Costs, DiagnosticsOutput.ToJson(cell.Run))
            ),
            ["theory"] = List(results.Theory, ToJson),
            ["prices"] = List(results.Prices, point => new()
                {
                    ["price"] = point.Price,
                    ["density"] = point.Density,
                    ["sampledDensity"] = point.SampledDensity,
                    ["cdf"] = point.Cdf,
                    ["sampledCdf"] = point.SampledCdf,
                }),
        };

    /// <summary>Each list of the document that has rows, as a CSV file named after it.</summary>
    public static IEnumerable<(string Name, string Text)> ToCsv(JsonObject document)
    {
        foreach (var (name, node) in document)
        {
            if (node is JsonArray { Count: > 0 } list)
            {
                var rows = list.OfType<JsonObject>().ToList();
                using var text = new StringWriter();
                CsvOutput.Write(
                    text,
                    [.. rows[0].Select(field => field.Key)],
                    rows.Select(row => row.Select(f => f.Value?.ToString() ?? "").ToList())
                );
                yield return ($"{name}.csv", text.ToString());
            }
        }
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonObject> convert) => [.. items.Select(convert)];

    private static JsonObject WithCosts(string costs, JsonObject row)
    {
        row.Insert(0, "costs", costs);
        return row;
    }

    private static JsonObject ToJson(TheoryPoint point) =>
        new()
        {
            ["experiment"] = point.Setting.Experiment,
            ["sequence"] = point.Setting.Sequence,
            ["payment"] = NumberText.Name(point.Setting.Terms.Payment),
            ["knowledge"] = point.Setting.Rule.Name,
            ["arrivals"] = point.Arrivals,
            ["budget"] = point.Budget,
            ["maxPrice"] = point.Setting.Terms.MaxPrice.Major,
            ["gamma"] = point.Difficulty,
            ["regret"] = point.Regret.Mean,
            ["regretSe"] = point.Regret.StandardError,
            ["regretBound"] = point.RegretBound,
            ["meanSpend"] = point.Spend.Mean,
            ["spendSe"] = point.Spend.StandardError,
            ["expectedSpend"] = point.ExpectedSpend,
            ["shareBought"] = point.ShareBought,
            ["excessRisk"] = point.Setting.Experiment == TheoryExperiments.ByBudget ? point.ExcessRisk.Mean : null,
        };
}
