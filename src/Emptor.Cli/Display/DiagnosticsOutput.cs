using System.Text.Json.Nodes;
using Emptor.Reports;
using Emptor.Theory;

namespace Emptor.Cli.Display;

/// <summary>The paper's quantities: run by run for programs, and as means for people.</summary>
internal static class DiagnosticsOutput
{
    private static readonly (string Name, string Heading, Func<RunDiagnostics, double?> Value)[] Quantities =
    [
        ("rounds", "Rounds", run => run.Rounds),
        ("gamma", "γ", run => run.Difficulty),
        ("gammaMax", "γmax", run => run.MaxDifficulty),
        ("gammaStar", "γ*", run => run.DifficultyAtBest),
        ("meanRootCost", "c̄", run => run.MeanRootCost),
        ("meanCost", "μ", run => run.MeanCost),
        ("expectedSpend", "Expected spend", run => run.ExpectedSpend),
        ("spend", "Spend", run => run.Spent.ToDouble()),
        ("regret", "Regret", run => run.Regret),
        ("regretBound", "Regret bound", run => run.RegretBound),
        ("riskBound", "Risk bound", run => run.RiskBound),
        ("unreachableRounds", "Unreachable", run => run.UnreachableRounds),
    ];

    public static JsonObject ToJson(RunDiagnostics run)
    {
        var json = new JsonObject();
        foreach (var quantity in Quantities)
        {
            json[quantity.Name] = quantity.Value(run);
        }

        return json;
    }

    /// <summary>A row for each quantity, and a column for each group of runs.</summary>
    public static TextTable ToTable(IReadOnlyList<(string Name, IReadOnlyList<RunDiagnostics> Runs)> groups)
    {
        List<string[]> rows = [];
        foreach (var quantity in Quantities)
        {
            var means = groups.Select(group => group.Runs.Average(quantity.Value));
            rows.Add([quantity.Heading, .. means.Select(mean => NumberText.Significant(mean))]);
        }

        string corner = $"Mean of {Phrase.Count(groups[0].Runs.Count, "trial")}";
        return new TextTable([corner, .. groups.Select(group => group.Name)], rows);
    }
}
