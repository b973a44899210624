using System.Text;
using System.Text.Json.Nodes;
using Emptor.Benchmarks.Serving;
using Emptor.Estimates;

namespace Emptor.Benchmarks.Labels;

/// <summary>Real models' answers and a trusted expert through a real server, beside their simulation.</summary>
/// <param name="data">The folder of public data.</param>
/// <param name="runs">The campaigns, and the trials, of each row.</param>
/// <param name="output">Gets the table.</param>
internal sealed class LiveExpertBenchmark(string data, int runs, TextWriter output)
{
    private static readonly (string Name, int Budget)[] Cases =
    [
        ("framing", 637),
        ("framing", 1_274),
        ("stars", 304),
        ("politeness", 511),
    ];

    public async Task RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("emptor-");
        try
        {
            using var server = new ServerProcess([
                "--data",
                Path.Combine(scratch.FullName, "store"),
                "--rate-limit",
                "100000",
            ]);
            List<string[]> rows = [];
            foreach (var (name, budget) in Cases)
            {
                rows.Add(
                    await CompareAsync(
                        server,
                        scratch.FullName,
                        new LabelSet(Path.Combine(data, "machines", name)),
                        budget
                    )
                );
            }

            output.Table(
                "Models and an expert, through a server",
                ["Data", "Budget", "Simulated", "Live", "Live, lowest", "Intervals that held", "Their width"],
                rows
            );
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>The expert answers without a pause, until they are sent away.</summary>
    private static async Task WorkAsync(ServerProcess server, string token, Dictionary<string, string> truths)
    {
        var work = await server.PostAsync("/v1/item", new { }, token);
        while ($"{work["state"]}" is "item" or "wait")
        {
            work = work["item"] is { } item
                ? await server.PostAsync(
                    "/v1/item/answer",
                    new { turn = (int?)item["turn"], label = truths[$"{item["record"]?["shown"]}"] },
                    token
                )
                : await server.PostAsync("/v1/item", new { }, token);
        }
    }

    private static async Task<(double Accuracy, double Low, double High)> BuyAsync(
        ServerProcess server,
        string folder,
        LabelSet set,
        int budget
    )
    {
        // The expert is shown each item's name, so that their answer can be looked up. It is no feature.
        var truths = File.ReadLines(set.Expert)
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(row => row[0], row => row[2]);
        string items = Path.Combine(folder, "items.csv");
        File.WriteAllLines(items, truths.Keys.Select(item => $"{item},{item}").Prepend("item,shown"));
        string[] terms = ["--budget", $"{budget}", "--price", "1", "--tier", "expert:1:trusted"];
        string id = server
            .Run(["labels", "create", items, "--classes", string.Join(',', truths.Values.Distinct()), .. terms])
            .Trim();
        server.Run("labels", "import", id, set.Answers);
        string invited = server.Run("campaign", "invite", id, "--seller", "expert", "--tier", "expert", "--json");
        await WorkAsync(server, $"{JsonNode.Parse(invited)?["invites"]?[0]?["token"]}", truths);

        string journal = Path.Combine(folder, "journal.jsonl");
        File.WriteAllBytes(journal, await server.GetAsync($"/v1/campaigns/{id}/journal"));
        Tool.Emptor("audit", journal).Output();
        var rows = Encoding.UTF8.GetString(await server.GetAsync($"/v1/campaigns/{id}/labels")).TrimEnd().Split('\n');
        var measured = JsonNode.Parse(await server.GetAsync($"/v1/campaigns/{id}/pool"))?["measuredAccuracy"];
        double accuracy = rows.Skip(1).Select(row => row.Split(',')).Average(row => truths[row[0]] == row[1] ? 1 : 0);
        return (accuracy, (double?)measured?["low"] ?? 0, (double?)measured?["high"] ?? 0);
    }

    private async Task<string[]> CompareAsync(ServerProcess server, string folder, LabelSet set, int budget)
    {
        // An import is free, so the live budget is the simulated one less the price of all the models' answers.
        int ofModels = (int)Math.Round(set.EachAnswer().Sum(answer => double.Parse(answer[3], null)));
        List<(double Accuracy, double Low, double High)> live = [];
        for (int run = 0; run < runs; run++)
        {
            live.Add(await BuyAsync(server, folder, set, budget - ofModels));
        }

        string[] options =
        [
            "--answers",
            set.Expert,
            "--trusted",
            "expert",
            "--strategy",
            "adaptive",
            .. set.WithoutFeatures,
        ];
        var simulated = set.Simulate([.. options, "--budget", $"{budget}", "--trials", $"{runs}"])[0];
        return
        [
            set.Name,
            $"{budget:N0}",
            LabelSet.Share(simulated, "accuracy"),
            $"{live.Average(run => run.Accuracy):.000}",
            $"{live.Min(run => run.Accuracy):.000}",
            $"{live.Count(run => IntervalCoverage.Holds(run.Low, run.High, run.Accuracy))} of {runs}",
            $"{live.Average(run => run.High - run.Low):.000}",
        ];
    }
}
