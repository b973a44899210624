using System.Text.Json.Nodes;

namespace Emptor.Benchmarks.Labels;

/// <summary>How accurate bought labels are, through the tool as a user runs it.</summary>
internal sealed class LabelBenchmark(TextWriter output)
{
    private const string ItemsSuffix = "-items.csv";
    private const int SyntheticItems = 2_000;

    /// <summary>Every crowd in a folder, with budgets of half an answer to three answers for each item.</summary>
    public void OnCrowds(string folder, int trials) =>
        output.Table(
            "Real crowds",
            ["Crowd", "Answers", "`majority`", "`dawid-skene`", "`adaptive`", "± s.e.", "Its own estimate"],
            Directory.GetFiles(folder, $"*{ItemsSuffix}").Order().SelectMany(items => RowsOf(items, trials))
        );

    public void OnSources()
    {
        string items = Path.GetTempFileName();
        File.WriteAllLines(
            items,
            Enumerable.Range(0, SyntheticItems).Select(item => $"{item},{item % 2}").Prepend("item,gold")
        );
        try
        {
            const string Expert = "expert:0.95:1";
            string[] cheapSources = ["model:0.75:0.02", "crowd:0.65:0.1:40"];
            output.Table(
                "A cheap source and a dear one",
                ["Cheap source", "Budget", "Cheap alone", "Expert alone", "Both", "± s.e."],
                cheapSources.SelectMany(cheap => Compare(items, cheap, Expert))
            );
        }
        finally
        {
            File.Delete(items);
        }
    }

    private static IEnumerable<string[]> RowsOf(string items, int trials)
    {
        string stem = items[..^ItemsSuffix.Length];
        string answers = $"{stem}-answers.csv";
        int answered = File.ReadLines(answers).Skip(1).Select(line => line.Split(',')[0]).Distinct().Count();
        string budgets = string.Join(',', answered / 2, answered, answered * 3 / 2, answered * 2, answered * 3);
        var results = Simulate(items, "--answers", answers, "--budget", budgets, "--trials", $"{trials}");
        foreach (var atBudget in results.GroupBy(result => (decimal?)result?["budget"]))
        {
            var by = atBudget.ToDictionary(result => $"{result?["strategy"]}");
            yield return
            [
                Path.GetFileName(stem),
                $"{atBudget.Key:N0}",
                Share(by["majority"], "accuracy"),
                Share(by["dawid-skene"], "accuracy"),
                Share(by["adaptive"], "accuracy"),
                Share(by["adaptive"], "accuracySe"),
                Share(by["adaptive"], "estimatedAccuracy"),
            ];
        }
    }

    private static IEnumerable<string[]> Compare(string items, string cheap, string dear)
    {
        var (cheapAlone, dearAlone, both) = (With(cheap), With(dear), With($"{cheap},{dear}"));
        return both.Select<JsonNode?, string[]>(
            (result, i) =>
                [
                    $"`{cheap}`",
                    $"{(decimal?)result?["budget"]:N0}",
                    Share(cheapAlone[i], "accuracy"),
                    Share(dearAlone[i], "accuracy"),
                    Share(result, "accuracy"),
                    Share(result, "accuracySe"),
                ]
        );

        JsonArray With(string sources) =>
            Simulate(
                items,
                "--source",
                sources,
                "--budget",
                "40,200,600,1200,2000,3000",
                "--strategy",
                "adaptive",
                "--trials",
                "10"
            );
    }

    private static JsonArray Simulate(params string[] arguments) =>
        JsonNode.Parse(Tool.Emptor(["labels", "simulate", .. arguments, "--json"]).Output())?["results"]?.AsArray()
        ?? [];

    private static string Share(JsonNode? result, string field) => $"{(double?)result?[field]:.000}";
}
