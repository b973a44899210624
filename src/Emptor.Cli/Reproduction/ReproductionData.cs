using System.Text.Json.Nodes;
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
            ["findings"] = List(results.Findings.Select(ToJson)),
            ["mnist"] = List(results.Mnist.SelectMany(ResultRows)),
            ["diagnostics"] = List(results.Mnist.SelectMany(DiagnosticsRows)),
            ["theory"] = List(results.Theory.Select(ToJson)),
            ["prices"] = List(results.Prices.Select(ToJson)),
        };

    /// <summary>Each list of the document that has rows, as a CSV file named after it.</summary>
    public static IEnumerable<(string Name, string Text)> ToCsv(JsonObject document)
    {
        foreach (var (name, node) in document)
        {
            if (node is JsonArray { Count: > 0 } list)
            {
                var rows = list.OfType<JsonObject>().ToList();
                string[] headings = [.. rows[0].Select(field => field.Key)];
                using var text = new StringWriter();
                CsvOutput.Write(text, headings, rows.Select(Cells));
                yield return ($"{name}.csv", text.ToString());
            }
        }
    }

    private static string[] Cells(JsonObject row) => [.. row.Select(field => field.Value?.ToString() ?? "")];

    private static JsonArray List(IEnumerable<JsonObject> rows) => [.. rows];

    private static IEnumerable<JsonObject> ResultRows(MnistResult result) =>
        result.Simulation.Results.Select(row => WithCosts(result.Costs, SimulationJson.Of(row)));

    private static IEnumerable<JsonObject> DiagnosticsRows(MnistResult result) =>
        result.Diagnostics.Select(run => WithCosts(result.Costs, DiagnosticsOutput.ToJson(run)));

    private static JsonObject WithCosts(string costs, JsonObject row)
    {
        row.Insert(0, "costs", costs);
        return row;
    }

    private static JsonObject ToJson(Finding finding) =>
        new()
        {
            ["claim"] = finding.Claim,
            ["measured"] = finding.Measured,
            ["holds"] = finding.Holds,
        };

    private static JsonObject ToJson(PriceChance point) =>
        new()
        {
            ["price"] = point.Price,
            ["density"] = point.Density,
            ["sampledDensity"] = point.SampledDensity,
            ["cdf"] = point.Cdf,
            ["sampledCdf"] = point.SampledCdf,
        };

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
