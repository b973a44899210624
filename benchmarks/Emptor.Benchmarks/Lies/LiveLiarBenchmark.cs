using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Emptor.Benchmarks.Serving;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Lies;

/// <summary>Whole broker campaigns through a real server, in which some sellers flip their label.</summary>
/// <param name="folder">The public data.</param>
/// <param name="build">The Emptor.Cli.dll of a release, or null for this build's.</param>
internal sealed class LiveLiarBenchmark(string folder, string? build)
{
    private const int Trials = 20;
    private const int MostTestRows = 6_000;
    private const int SellersAtOnce = 4;

    private static readonly (string File, string Label)[] Tables = [("spambase.csv", "type"), ("adult.csv", "class")];

    public async Task RunAsync()
    {
        var scratch = Directory.CreateTempSubdirectory();
        try
        {
            using var server = new ServerProcess(["--data", Path.Combine(scratch.FullName, "store")], build);
            List<string[]> rows = [];
            foreach (var (file, label) in Tables)
            {
                var table = new PublicTable(Path.Combine(folder, file), label);
                foreach (var liars in LiarBenchmark.Main)
                {
                    rows.Add([file, .. await MeasureAsync(server, table, liars, scratch.FullName)]);
                }
            }

            Console.Out.Table("Live", ["Data", "Liars", "Error", "± s.e.", "Liars' pay", "Warned"], rows);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <returns>The price, which is zero without a sale. A seller who is asked to wait asks again.</returns>
    private static async Task<double> BidAsync(HttpClient http, string token, object bid)
    {
        while (true)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/bid")
            {
                Content = JsonContent.Create(bid),
            };
            request.Headers.Authorization = new("Bearer", token);
            using var response = await http.SendAsync(request);
            var answer = await response.Content.ReadFromJsonAsync<JsonNode>();
            if (response.StatusCode != HttpStatusCode.ServiceUnavailable)
            {
                return (double?)answer?["price"] ?? 0;
            }
        }
    }

    private async Task<string[]> MeasureAsync(ServerProcess server, PublicTable table, Liars liars, string scratch)
    {
        List<Outcome> outcomes = [];
        for (int trial = 0; trial < Trials; trial++)
        {
            outcomes.Add(await RunCampaignAsync(server, table, liars, new Random(trial), scratch));
        }

        var error = Estimate.Of(outcomes.Select(outcome => outcome.Error));
        return
        [
            LiarBenchmark.Describe(liars),
            Markdown.Error(error.Mean),
            Markdown.Error(error.StandardError ?? 0),
            $"{100 * outcomes.Average(outcome => outcome.LiarsPay):F1}%",
            build is null ? $"{100.0 * outcomes.Count(outcome => outcome.Warned) / Trials:F0}%" : "",
        ];
    }

    private async Task<Outcome> RunCampaignAsync(
        ServerProcess server,
        PublicTable table,
        Liars liars,
        Random random,
        string scratch
    )
    {
        const int Sellers = LiarBenchmark.Sellers;
        int[] order = [.. Enumerable.Range(0, table.Records.Length)];
        random.Shuffle(order);
        double[] costs = [.. Enumerable.Range(0, Sellers).Select(_ => random.NextDouble())];
        bool[] lies = [.. Enumerable.Range(0, Sellers).Select(seller => seller < liars.Share * Sellers)];
        random.Shuffle(lies);

        string campaign = await CreateAsync(server, table, order[..Sellers], scratch);
        var invited = await server.PostAsync(
            $"{campaign}/invites",
            new { sellers = order[..Sellers].Select(row => $"s{row}") }
        );
        string[] tokens = [.. (invited["invites"]?.AsArray() ?? []).Select(invite => $"{invite?["token"]}")];

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };
        var prices = new double[Sellers];
        await Parallel.ForAsync(0, Sellers, new ParallelOptions { MaxDegreeOfParallelism = SellersAtOnce }, SellAsync);

        var model = ModelJson.Deserialize(Encoding.UTF8.GetString(await server.GetAsync($"{campaign}/model")));
        var review = build is null ? JsonNode.Parse(await server.GetAsync($"{campaign}/review")) : null;
        return new Outcome(
            table.ErrorOf(model, order.Skip(Sellers).Take(MostTestRows)),
            LiarsPay: prices.Where((_, seller) => lies[seller]).Sum() / prices.Sum(),
            Warned: (bool?)review?["liesSeemCommon"] is true
        );

        async ValueTask SellAsync(int seller, CancellationToken _)
        {
            var record = lies[seller] ? table.Flipped(order[seller]) : table.Records[order[seller]];
            double cost = Math.Round(costs[seller] * (lies[seller] ? liars.CostFactor : 1), 6);
            prices[seller] = await BidAsync(http, tokens[seller], new { record, cost });
        }
    }

    private async Task<string> CreateAsync(ServerProcess server, PublicTable table, int[] pilotRows, string scratch)
    {
        string pilot = Path.Combine(scratch, "pilot.csv");
        await File.WriteAllLinesAsync(pilot, table.LinesOf(pilotRows));
        string options =
            $"--label {table.Label} --protocol broker --budget {LiarBenchmark.Budget} --arrivals {pilotRows.Length}";
        string file = Tool.EmptorOf(build, ["init", pilot, .. options.Split(' ')]).Output();
        var created = await server.PostAsync("/v1/campaigns", JsonSerializer.Deserialize<JsonElement>(file));
        return $"/v1/campaigns/{created["id"]}";
    }

    private sealed record Outcome(double Error, double LiarsPay, bool Warned);

    /// <summary>A CSV file with one line for each row, and two classes.</summary>
    private sealed class PublicTable
    {
        private readonly string[] _lines;
        private readonly string?[] _classes;

        public PublicTable(string path, string label)
        {
            var table = TableReader.Read(path, new ReadOptions());
            _lines = File.ReadAllLines(path);
            Label = label;
            Records = [.. Enumerable.Range(0, table.RowCount).Select(RecordAt)];
            _classes = [.. Records.Select(record => record[label]).Distinct()];

            Dictionary<string, string?> RecordAt(int row) =>
                table.Columns.ToDictionary(column => column.Name, string? (column) => column.Text(row));
        }

        public string Label { get; }

        public Dictionary<string, string?>[] Records { get; }

        public IEnumerable<string> LinesOf(int[] rows) => rows.Select(row => _lines[row + 1]).Prepend(_lines[0]);

        public Dictionary<string, string?> Flipped(int row) =>
            new(Records[row]) { [Label] = _classes.Single(name => name != Records[row][Label]) };

        public double ErrorOf(Model model, IEnumerable<int> rows) =>
            rows.Average(row => model.Predict(Records[row]).Class == Records[row][Label] ? 0.0 : 1.0);
    }
}
