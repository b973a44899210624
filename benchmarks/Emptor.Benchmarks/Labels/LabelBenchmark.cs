using System.Text.Json.Nodes;
using static Emptor.Benchmarks.Labels.LabelSet;

namespace Emptor.Benchmarks.Labels;

/// <summary>How accurate bought labels are, through the tool as a user runs it.</summary>
internal sealed class LabelBenchmark(TextWriter output)
{
    private const int SyntheticItems = 2_000;

    /// <summary>Every crowd in a folder, with budgets of half an answer to three for each item.</summary>
    public void OnCrowds(string folder, int trials) =>
        output.Table(
            "Real crowds",
            ["Crowd", "Answers", "`majority`", "`dawid-skene`", "`adaptive`", "± s.e.", "`--on-call`"],
            In(folder).SelectMany(set => RowsOf(set, trials))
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
                "A cheap source and an expensive one",
                ["Cheap source", "Budget", "Cheap alone", "Expert alone", "Both", "± s.e."],
                cheapSources.SelectMany(cheap => Compare(items, cheap, Expert))
            );
        }
        finally
        {
            File.Delete(items);
        }
    }

    private static IEnumerable<string[]> RowsOf(LabelSet set, int trials)
    {
        int answered = set.EachAnswer().DistinctBy(answer => answer[0]).Count();
        string[] options =
        [
            "--budget",
            $"{answered / 2},{answered},{answered * 2},{answered * 3}",
            "--trials",
            $"{trials}",
        ];
        var onCall = set.Simulate([.. options, "--strategy", "adaptive", "--on-call"]);
        foreach (var (place, atBudget) in set.Simulate(options).GroupBy(result => (decimal?)result?["budget"]).Index())
        {
            var by = atBudget.ToDictionary(result => $"{result?["strategy"]}");
            yield return
            [
                set.Name,
                $"{atBudget.Key:N0}",
                Share(by["majority"], "accuracy"),
                Share(by["dawid-skene"], "accuracy"),
                Share(by["adaptive"], "accuracy"),
                Share(by["adaptive"], "accuracySe"),
                Share(onCall[place], "accuracy"),
            ];
        }
    }

    private static IEnumerable<string[]> Compare(string items, string cheap, string expensive)
    {
        var (cheapAlone, expensiveAlone, both) = (With(cheap), With(expensive), With($"{cheap},{expensive}"));
        return both.Select<JsonNode?, string[]>(
            (result, i) =>
                [
                    $"`{cheap}`",
                    $"{(decimal?)result?["budget"]:N0}",
                    Share(cheapAlone[i], "accuracy"),
                    Share(expensiveAlone[i], "accuracy"),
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
                "200,600,1200,2000",
                "--strategy",
                "adaptive",
                "--trials",
                "10"
            );
    }

    private static JsonArray Simulate(params string[] arguments) =>
        Json(["simulate", .. arguments])["results"]?.AsArray() ?? [];
}
