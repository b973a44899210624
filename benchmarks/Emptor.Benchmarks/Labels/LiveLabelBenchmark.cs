using System.Text;
using System.Text.Json.Nodes;
using Emptor.Benchmarks.Serving;

namespace Emptor.Benchmarks.Labels;

/// <summary>Whether a real server buys labels as well as the simulation does.</summary>
/// <param name="data">The folder of public data.</param>
/// <param name="output">Gets the tables.</param>
internal sealed class LiveLabelBenchmark(string data, TextWriter output)
{
    private const int Runs = 3;
    private const int RareItems = 5_000;
    private const int OneRareIn = 50;
    private const int CarefulWorkers = 5;
    private const double CarefulAccuracy = 0.95;

    /// <summary>
    /// People take seconds over an item. The replay gives the server that time after so many answers.
    /// </summary>
    private const int AnswersBetweenPauses = 100;

    /// <summary>One worker's label for an item, or null if they have none and skip it.</summary>
    private delegate string? Labeller(string worker, string item);

    public async Task RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory("emptor-");
        try
        {
            // No person makes hundreds of requests a second, which the usual limit would stop.
            using var server = new ServerProcess([
                "--data",
                Path.Combine(scratch.FullName, "store"),
                "--rate-limit",
                "100000",
            ]);
            List<string[]> rare = [];
            List<string[]> replays = [];
            for (int run = 1; run <= Runs; run++)
            {
                rare.Add(await FindRareAsync(server, scratch.FullName, run));
                replays.Add(await ReplayAsync(server, scratch.FullName, run));
            }

            output.Table("A rare class", ["Run", "Answers", "Rare items found", "Accuracy"], rare);
            output.Table("Polarity, replayed", ["Run", "Answers", "Accuracy"], replays);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<string[]> FindRareAsync(ServerProcess server, string folder, int seed)
    {
        var random = new SeededRandom(seed);
        string items = Path.Combine(folder, "rare.csv");
        var numbers = Enumerable.Range(0, RareItems);
        File.WriteAllLines(items, numbers.Select(item => $"i{item},i{item}").Prepend("item,shown"));
        string[] visitors = [.. Enumerable.Range(0, CarefulWorkers).Select(worker => $"w{worker}")];

        var (labels, answers) = await BuyAsync(
            server,
            items,
            "ham,spam",
            budget: 3 * RareItems,
            visitors,
            random,
            (_, item) => IsRare(item) == (random.NextDouble() < CarefulAccuracy) ? "spam" : "ham"
        );

        int found = labels.Count(label => IsRare(label.Key) && label.Value == "spam");
        double accuracy = labels.Average(label => IsRare(label.Key) == (label.Value == "spam") ? 1 : 0);
        return [$"{seed}", $"{answers:N0}", $"{found} of {RareItems / OneRareIn}", $"{accuracy:.000}"];

        static bool IsRare(string item) => int.Parse(item[1..], null) % OneRareIn == 0;
    }

    /// <summary>Creates a campaign at a price of 1, and lets workers come until they are all sent away.</summary>
    /// <returns>Each item's label, and the number of answers.</returns>
    private static async Task<(Dictionary<string, string> Labels, int Answers)> BuyAsync(
        ServerProcess server,
        string items,
        string classes,
        int budget,
        string[] visitors,
        Random random,
        Labeller labeller
    )
    {
        string id = server
            .Run(
                "labels",
                "create",
                items,
                "--classes",
                classes,
                "--budget",
                $"{budget}",
                "--price",
                "1",
                "--show",
                "shown"
            )
            .Trim();
        string[] sellers = [.. visitors.Distinct()];
        var invites = (await server.PostAsync($"/v1/campaigns/{id}/invites", new { sellers }))["invites"];
        var tokens = sellers.Index().ToDictionary(one => one.Item, one => $"{invites?[one.Index]?["token"]}");

        var held = sellers.ToDictionary(worker => worker, _ => (JsonNode?)null);
        HashSet<string> sentAway = [];
        int answers = 0;
        while (sentAway.Count < sellers.Length && answers < budget)
        {
            random.Shuffle(visitors);
            foreach (string worker in visitors.Where(worker => !sentAway.Contains(worker) && answers < budget))
            {
                await VisitAsync(worker);
            }
        }

        var rows = Encoding.UTF8.GetString(await server.GetAsync($"/v1/campaigns/{id}/labels")).TrimEnd().Split('\n');
        return (rows.Skip(1).Select(row => row.Split(',')).ToDictionary(row => row[0], row => row[1]), answers);

        // A worker skips items until there is one that they can answer, or none.
        async Task VisitAsync(string worker)
        {
            var work = held[worker] ?? await server.PostAsync("/v1/item", new { }, tokens[worker]);
            string? label = null;
            while (label is null && work["item"] is { } item)
            {
                label = labeller(worker, $"{item["record"]?["shown"]}");
                var turn = new
                {
                    turn = (int?)item["turn"],
                    label,
                    skip = label is null,
                };
                work = await server.PostAsync("/v1/item/answer", turn, tokens[worker]);
            }

            held[worker] = work["item"] is null ? null : work;
            if ($"{work["state"]}" is not ("item" or "wait"))
            {
                sentAway.Add(worker);
            }

            if (label is not null && ++answers % AnswersBetweenPauses == 0)
            {
                await server.GetAsync($"/v1/campaigns/{id}/pool");
            }
        }
    }

    /// <summary>Workers come as often as they really did, and give the answers that they really gave.</summary>
    private async Task<string[]> ReplayAsync(ServerProcess server, string folder, int seed)
    {
        var set = new LabelSet(Path.Combine(data, "crowd", "polarity"));
        var (pool, gold, _) = set.Read();
        var recorded = set.EachAnswer().ToDictionary(answer => (answer[1], answer[0]), answer => answer[2]);
        var answered = recorded.Keys.Select(key => key.Item2).ToHashSet();

        // A worker is shown each item's name, so that the replay can look their answer up. It is no feature.
        string items = Path.Combine(folder, "polarity.csv");
        var lines = File.ReadAllLines(set.Items);
        var rows = lines
            .Skip(1)
            .Select(line => (Item: line.Split(',')[0], Line: line))
            .Where(row => answered.Contains(row.Item));
        File.WriteAllLines(items, rows.Select(row => $"{row.Line},i{row.Item}").Prepend($"{lines[0]},shown"));

        string[] visitors = [.. recorded.Keys.Select(key => key.Item1)];
        var (labels, answers) = await BuyAsync(
            server,
            items,
            "neg,pos",
            answered.Count,
            visitors,
            new SeededRandom(seed),
            (worker, item) => recorded.GetValueOrDefault((worker, item[1..]))
        );

        double accuracy = labels.Average(label =>
            pool.Classes[gold[pool.FindItem(label.Key) ?? 0]] == label.Value ? 1 : 0
        );
        return [$"{seed}", $"{answers:N0}", $"{accuracy:.000}"];
    }
}
