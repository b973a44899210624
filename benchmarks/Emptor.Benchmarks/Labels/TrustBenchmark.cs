using System.Text.Json.Nodes;
using Emptor.Estimates;
using Emptor.Labels;
using static Emptor.Benchmarks.Labels.LabelSet;

namespace Emptor.Benchmarks.Labels;

/// <summary>What trusted answers buy, and how true Emptor's figures about its own labels are.</summary>
internal sealed class TrustBenchmark(TextWriter output)
{
    private const string Trials = "20";
    private const int Draws = 400;

    private static readonly (string Name, int[] Budgets)[] Budgets =
    [
        ("framing", [637, 1_274]),
        ("stars", [152, 304]),
        ("politeness", [511]),
    ];

    /// <summary>Real models' answers, and an expert who is always right.</summary>
    public void Experts(string data) =>
        output.Table(
            "Models and an expert",
            [
                "Data",
                "Budget",
                "`majority`",
                "`dawid-skene`",
                "`adaptive`",
                "Its interval's width",
                "Expert not marked trusted",
            ],
            Budgets.SelectMany(
                one => one.Budgets,
                (one, budget) => ExpertRow(new LabelSet(Path.Combine(data, "machines", one.Name)), budget)
            )
        );

    /// <summary>The same with a synthetic crowd beside them, at 0.05 an answer.</summary>
    public void WithACrowd(string data) =>
        output.Table(
            "Models, a crowd and an expert",
            ["Data", "Budget", "The crowd's accuracy", "`majority`", "`dawid-skene`", "`adaptive`"],
            from one in Budgets
            from accuracy in (double[])[0.6, 0.75, 0.9]
            select CrowdRow(new LabelSet(Path.Combine(data, "machines", one.Name)), one.Budgets[0], accuracy)
        );

    /// <summary>With every answer of each set: the model's guess, and a spot check of a hundred items.</summary>
    public void Guesses(params string[] folders) =>
        output.Table(
            "The guess and the spot check",
            ["Data", "Majority", "Emptor", "Its guess", "The interval held", "Its width"],
            In(folders).Select(GuessRow)
        );

    private static string[] ExpertRow(LabelSet set, int budget)
    {
        string[] options =
        [
            "--answers",
            set.Expert,
            "--budget",
            $"{budget}",
            "--trials",
            Trials,
            .. set.WithoutFeatures,
        ];
        var trusted = set.Simulate([.. options, "--trusted", "expert"])
            .ToDictionary(result => $"{result?["strategy"]}");
        var untrusted = set.Simulate([.. options, "--strategy", "adaptive"])[0];
        return
        [
            set.Name,
            $"{budget:N0}",
            Share(trusted["majority"], "accuracy"),
            Share(trusted["dawid-skene"], "accuracy"),
            $"{Share(trusted["adaptive"], "accuracy")} ± {Share(trusted["adaptive"], "accuracySe")}",
            WidthOf(trusted["adaptive"]),
            Share(untrusted, "accuracy"),
        ];
    }

    private static string[] CrowdRow(LabelSet set, int budget, double accuracy)
    {
        string[] workers = ["--answers", set.Expert, "--trusted", "expert", "--source", $"crowd:{accuracy}:0.05:20"];
        var results = set.Simulate([.. workers, "--budget", $"{budget}", "--trials", "10", .. set.WithoutFeatures])
            .ToDictionary(result => $"{result?["strategy"]}", result => Share(result, "accuracy"));
        return
        [
            set.Name,
            $"{budget:N0}",
            $"{accuracy:.00}",
            results["majority"],
            results["dawid-skene"],
            results["adaptive"],
        ];
    }

    private static string[] GuessRow(LabelSet set)
    {
        var (pool, gold, answers) = set.Read();
        var inference = LabelInference.Of(pool, answers, Threads.All);
        int[] answered = [.. Enumerable.Range(0, gold.Length).Where(item => answers.Answers.CountFor(item) > 0)];
        var checks = Enumerable.Range(1, Draws).Select(Check).ToList();
        var vote = set.Simulate([
            "--budget",
            "1000000",
            "--strategy",
            "majority",
            "--trials",
            "1",
            .. set.WithoutFeatures,
        ])[0];
        return
        [
            set.Name,
            Share(vote, "accuracy"),
            $"{answered.Average(item => inference.LabelOf(item) == gold[item] ? 1 : 0):.000}",
            $"{answered.Average(inference.ConfidenceIn):.000}",
            $"{checks.Average(check => check.Holds ? 1 : 0):.000}",
            $"{checks.Average(check => check.Width):.000}",
        ];

        // The spot check is of all items, with an answer or not, and its own corrections count.
        (bool Holds, double Width) Check(int seed)
        {
            var drawn = inference.DrawSpotCheck(SpotCheck.UsualCount, seed);
            var after = inference.WithSpotCheck(
                drawn.Select(one => one with { Label = pool.Classes[gold[pool.FindItem(one.Item) ?? 0]] })
            );
            double truth = gold.Index().Average(one => after.LabelOf(one.Index) == one.Item ? 1 : 0);
            var (low, high) = (after.MeasuredAccuracy?.Low ?? 0, after.MeasuredAccuracy?.High ?? 0);
            return (IntervalCoverage.Holds(low, high, truth), high - low);
        }
    }

    private static string WidthOf(JsonNode? result) =>
        $"{(double?)result?["measuredAccuracy"]?["high"] - (double?)result?["measuredAccuracy"]?["low"]:.000}";
}
