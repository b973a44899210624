using System.Text;
using System.Text.Json.Nodes;
using Emptor.Benchmarks.Serving;
using Emptor.Benchmarks.Speed;

namespace Emptor.Benchmarks.Labels;

/// <summary>How buying labels grows with the pool, and how long a worker waits for an item.</summary>
internal sealed class LabelSpeedBenchmark(TextWriter output) : IDisposable
{
    private const int WorkersAtOnce = 100;
    private const int LiveItems = 200_000;
    private const int Requests = 20_000;
    private const int Rounds = 4;
    private const int RoundsBesideARelease = 7;

    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("emptor-");

    public void Simulations()
    {
        int[] sizes = [100_000, 1_000_000];
        output.Table(
            "A simulation",
            ["Items", "Time", "Peak memory"],
            sizes.Select(size => Simulate(_scratch.FullName, size))
        );
    }

    public async Task ServerAsync() =>
        output.Table(
            "A live campaign",
            ["Request", "A second", "Median, ms", "p99, ms"],
            await ServeAsync(_scratch.FullName)
        );

    /// <summary>This build and a release take turns, each with a server and a campaign of its own.</summary>
    /// <param name="release">The release's Emptor.Cli.dll.</param>
    public async Task CompareAsync(string release)
    {
        using var theirs = StartServer(_scratch.FullName, "theirs", release);
        using var ours = StartServer(_scratch.FullName, "ours");
        var (theirRound, ourRound) = (
            await OpenAsync(theirs, _scratch.FullName),
            await OpenAsync(ours, _scratch.FullName)
        );
        List<(double Theirs, double Ours)> rounds = [];
        for (int round = 0; round <= RoundsBesideARelease; round++)
        {
            var speeds = ((await theirRound()).PerSecond, (await ourRound()).PerSecond);
            rounds.AddRange(round > 0 ? [speeds] : []);
        }

        var byRatio = rounds
            .Select(round => (round.Theirs, round.Ours, Ratio: round.Ours / round.Theirs))
            .OrderBy(round => round.Ratio)
            .ToList();
        var middle = byRatio[RoundsBesideARelease / 2];
        output.Table(
            "Beside a release",
            ["Answers a second, the release", "This build", "Ratio", "Range of the ratio"],
            [
                [
                    $"{middle.Theirs:N0}",
                    $"{middle.Ours:N0}",
                    $"{middle.Ratio:F2}",
                    $"{byRatio[0].Ratio:F2} to {byRatio[^1].Ratio:F2}",
                ],
            ]
        );
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    /// <summary>Synthetic items with two features, and five recorded answers for each.</summary>
    private static string[] Simulate(string folder, int size)
    {
        var random = new SeededRandom(1);
        var (items, answers) = (Path.Combine(folder, "items.csv"), Path.Combine(folder, "answers.csv"));
        var numbers = Enumerable.Range(0, size);
        File.WriteAllLines(
            items,
            numbers
                .Select(item => $"i{item},{(item % 2) + SeededRandom.Normal(random):F2},{random.Next(50)},{item % 2}")
                .Prepend("item,x,z,gold")
        );
        File.WriteAllLines(answers, numbers.SelectMany(AnswersTo).Prepend("item,worker,label"));

        var start = Tool.Emptor(
            "labels",
            "simulate",
            items,
            "--answers",
            answers,
            "--budget",
            $"{2 * size}",
            "--trials",
            "1"
        );
        var (exitCode, seconds, peak) = FileBenchmark.Watch(start);
        return [$"{size:N0}", exitCode == 0 ? $"{seconds:F1} s" : "failed", $"{peak / 1e6:N0} MB"];

        IEnumerable<string> AnswersTo(int item)
        {
            int first = random.Next(500);
            var workers = Enumerable.Range(0, 5).Select(place => (first + (37 * place)) % 500);
            return workers.Select(worker =>
                $"i{item},w{worker},{(item + (random.NextDouble() < 0.05 + (worker % 5 * 0.1) ? 1 : 0)) % 2}"
            );
        }
    }

    /// <summary>No person answers a hundred times a second, which the usual limit on requests would stop.</summary>
    private static ServerProcess StartServer(string folder, string store, string? build = null) =>
        new(["--data", Path.Combine(folder, store), "--rate-limit", "10000"], build);

    /// <summary>Creates the campaign, and gives what runs one round of answers in it.</summary>
    private static async Task<Func<Task<Load>>> OpenAsync(ServerProcess server, string folder)
    {
        string items = Path.Combine(folder, "live.csv");
        File.WriteAllLines(
            items,
            Enumerable.Range(0, LiveItems).Select(item => $"i{item},code_{item}").Prepend("item,code")
        );

        string id = server
            .Run("labels", "create", items, "--classes", "a,b", "--budget", "100000", "--price", "0.05")
            .Trim();
        string[] sellers = [.. Enumerable.Range(0, WorkersAtOnce).Select(worker => $"w{worker}")];
        var invites = (await server.PostAsync($"/v1/campaigns/{id}/invites", new { sellers }))["invites"];

        return () =>
            Load.RunAsync([server.Address], Requests, WorkersAtOnce, (worker, _, last) =>
                NextRequest($"{invites?[worker]?["token"]}", last.Span)
            );
    }

    private static async Task<string[][]> ServeAsync(string folder)
    {
        using var server = StartServer(folder, "store");
        var answerRound = await OpenAsync(server, folder);

        // The first round warms the server up, and the two kinds take turns after it.
        List<(Load Empty, Load Next)> rounds = [];
        for (int round = 0; round < Rounds; round++)
        {
            var empty = await Load.RunAsync([server.Address], Requests, WorkersAtOnce, (_, _, _) =>
                ServerBenchmark.EmptyRoute
            );
            var next = await answerRound();
            rounds.AddRange(round > 0 ? [(empty, next)] : []);
        }

        return
        [
            Row("An empty route", rounds.Select(round => round.Empty)),
            Row("An answer, and the next item", rounds.Select(round => round.Next)),
        ];
    }

    /// <summary>Answers the item in the last response at once, or else asks for one.</summary>
    private static byte[] NextRequest(string token, ReadOnlySpan<byte> last)
    {
        var json = last.IsEmpty
            ? null
            : JsonNode.Parse(last[last.IndexOf((byte)'{')..(last.LastIndexOf((byte)'}') + 1)]);
        var (route, body) = json?["item"] is { } item
            ? ("/answer", $$"""{"turn":{{item["turn"]}},"label":"{{LabelOf(item)}}"}""")
            : ("", "{}");
        return Encoding.ASCII.GetBytes(
            $"POST /v1/item{route} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {token}\r\n"
                + $"Content-Length: {body.Length}\r\n\r\n{body}"
        );
    }

    private static string LabelOf(JsonNode item) => $"{item["record"]?["code"]}"[^1] % 2 == 0 ? "a" : "b";

    private static string[] Row(string name, IEnumerable<Load> loads)
    {
        var middle = loads.OrderBy(load => load.P99Ms).ElementAt((Rounds - 1) / 2);
        return [name, $"{middle.PerSecond:N0}", $"{middle.MedianMs:F1}", $"{middle.P99Ms:F1}"];
    }
}
