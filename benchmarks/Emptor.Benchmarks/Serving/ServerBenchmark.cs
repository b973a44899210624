using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Benchmarks.Serving;

/// <summary>Broker campaigns on Adult with uniform costs, through real server processes and durable commits.</summary>
internal sealed class ServerBenchmark
{
    private const int Bids = 100_000;
    private const int Rounds = 3;
    private const int RoundsAgainstRelease = 7;
    private const int InvitesAtOnce = 10_000;
    private const double BudgetPerArrival = 320.0 / 15_000;
    public static readonly byte[] EmptyRoute = "GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray();

    private readonly Random _random = new(1);
    private readonly string _path;
    private readonly string[] _records;

    public ServerBenchmark(string folder)
    {
        _path = Path.Combine(folder, "adult.csv");
        var table = TableReader.Read(_path, new ReadOptions());
        _records = [.. Enumerable.Range(0, table.RowCount).Select(ToJson)];

        string ToJson(int row) =>
            JsonSerializer.Serialize(table.Columns.ToDictionary(column => column.Name, column => column.Text(row)));
    }

    public async Task CompareAsync(string? postgres)
    {
        List<string[]> rows = [await InFolderAsync(folder => CompareAsync("SQLite", 1, "--data", folder))];
        if (postgres is not null)
        {
            rows.Add(await CompareAsync("PostgreSQL, one replica", 1, "--postgres", postgres));
            rows.Add(await CompareAsync("PostgreSQL, three replicas", 3, "--postgres", postgres));
        }

        Console.Out.Table(
            "Bids against an empty route",
            ["Store", "Empty route a second", "Bids a second", "Ratio", "Median", "p99"],
            rows
        );
    }

    /// <param name="release">The Emptor.Cli.dll of an earlier release.</param>
    /// <param name="postgres">A database in Npgsql's keywords, in which each build gets a schema.</param>
    public async Task CompareWithReleaseAsync(string release, string? postgres)
    {
        List<string[]> rows =
        [
            await InFolderAsync(folder =>
                TakeTurnsAsync("SQLite", release, name => ["--data", Path.Combine(folder, name)])
            ),
        ];
        if (postgres is not null)
        {
            rows.Add(
                await TakeTurnsAsync("PostgreSQL", release, name => ["--postgres", $"{postgres};Search Path={name}"])
            );
        }

        Console.Out.Table(
            "Bids a second against a release",
            ["Store", "The release", "This build", "Ratio", "Range"],
            rows
        );
    }

    /// <summary>
    /// Campaigns with and without a webhook take turns on one server. The receiver is in this process.
    /// </summary>
    public async Task CompareWithWebhookAsync(string? postgres)
    {
        List<string[]> rows = [await InFolderAsync(folder => WithWebhookAsync("SQLite", "--data", folder))];
        if (postgres is not null)
        {
            rows.Add(await WithWebhookAsync("PostgreSQL", "--postgres", postgres));
        }

        Console.Out.Table("Bids a second with a webhook", ["Store", "Without", "With", "Ratio", "Range"], rows);
    }

    public async Task GrowAsync() =>
        Console.Out.Table(
            "A long campaign",
            ["Arrivals", "Purchases", "Peak memory", "Store", "Reopening"],
            [
                await InFolderAsync(folder => GrowAsync(100_000, folder)),
                await InFolderAsync(folder => GrowAsync(1_000_000, folder)),
            ]
        );

    private static async Task<T> InFolderAsync<T>(Func<string, Task<T>> work)
    {
        // The temporary folder may be in memory, where a commit costs nothing.
        string folder = Path.Combine(AppContext.BaseDirectory, $"store-{Guid.NewGuid():N}");
        try
        {
            return await work(folder);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>The median round by its ratio, after one round to warm up.</summary>
    private async Task<string[]> CompareAsync(string name, int replicas, params string[] store)
    {
        var servers = Enumerable.Range(0, replicas).Select(_ => new ServerProcess(store)).ToList();
        try
        {
            List<(Load Empty, Load Bids)> rounds = [];
            var addresses = servers.ConvertAll(server => server.Address);
            for (int round = 0; round <= Rounds; round++)
            {
                string campaign = await CreateAsync(servers[0], Bids);
                var bids = await PrepareBidsAsync(servers[0], campaign, Bids);
                var emptyLoad = await Load.RunAsync(addresses, [.. Enumerable.Repeat(EmptyRoute, 3 * Bids)]);
                var bidLoad = await Load.RunAsync(addresses, bids);
                rounds.Add((emptyLoad, bidLoad));
            }

            var (empty, bid) = rounds
                .Skip(1)
                .OrderBy(round => round.Bids.PerSecond / round.Empty.PerSecond)
                .ElementAt(Rounds / 2);
            return
            [
                name,
                $"{empty.PerSecond:N0}",
                $"{bid.PerSecond:N0}",
                $"{bid.PerSecond / empty.PerSecond:F2}",
                $"{bid.MedianMs:F1} ms",
                $"{bid.P99Ms:F1} ms",
            ];
        }
        finally
        {
            servers.ForEach(server => server.Dispose());
        }
    }

    private async Task<string[]> WithWebhookAsync(string name, params string[] store)
    {
        await using var receiver = await EmptyReceiver.StartAsync();
        using var server = new ServerProcess([.. store, "--allow-private-webhooks"]);
        string[] row = await TakeTurnsAsync(
            name,
            () => BidsPerSecondAsync(server, Bids),
            () => BidsPerSecondAsync(server, Bids, receiver.Url)
        );
        return receiver.Requests > 0 ? row : throw new InputException("The receiver got no event.");
    }

    private async Task<string[]> TakeTurnsAsync(string name, string release, Func<string, string[]> storeNamed)
    {
        using var theirs = new ServerProcess(storeNamed("earlier"), release);
        using var ours = new ServerProcess(storeNamed("later"));
        return await TakeTurnsAsync(
            name,
            () => BidsPerSecondAsync(theirs, Bids / 4),
            () => BidsPerSecondAsync(ours, Bids / 4)
        );
    }

    /// <summary>The median round by its ratio, after one round to warm up. The two take turns to go first.</summary>
    private static async Task<string[]> TakeTurnsAsync(string name, Func<Task<double>> theirs, Func<Task<double>> ours)
    {
        List<(double Theirs, double Ours)> rounds = [];
        for (int round = 0; round <= RoundsAgainstRelease; round++)
        {
            bool theirsIsFirst = round % 2 == 0;
            double first = await (theirsIsFirst ? theirs : ours)();
            double second = await (theirsIsFirst ? ours : theirs)();
            rounds.Add(theirsIsFirst ? (first, second) : (second, first));
        }

        var byRatio = rounds
            .Skip(1)
            .Select(round => (round.Theirs, round.Ours, Ratio: round.Ours / round.Theirs))
            .OrderBy(round => round.Ratio)
            .ToList();
        var median = byRatio[RoundsAgainstRelease / 2];
        string range = $"{byRatio[0].Ratio:F2} to {byRatio[^1].Ratio:F2}";
        return [name, $"{median.Theirs:N0}", $"{median.Ours:N0}", $"{median.Ratio:F2}", range];
    }

    private async Task<double> BidsPerSecondAsync(ServerProcess server, int count, string? webhookUrl = null)
    {
        string campaign = await CreateAsync(server, count);
        var webhook = webhookUrl is null
            ? null
            : await server.PostAsync($"{campaign}/webhooks", new { url = webhookUrl });
        var load = await Load.RunAsync([server.Address], await PrepareBidsAsync(server, campaign, count));
        if (webhook is not null)
        {
            // What is still to be sent would slow the next round.
            await server.DeleteAsync($"{campaign}/webhooks/{webhook["id"]}");
        }

        return load.PerSecond;
    }

    /// <summary>Reopening runs from the start of a process, after a kill, to its answers to 64 new bids.</summary>
    private async Task<string[]> GrowAsync(int arrivals, string folder)
    {
        const int Reopenings = 5;
        var server = new ServerProcess(["--data", folder]);
        try
        {
            string campaign = await CreateAsync(server, arrivals + (Reopenings * Load.Connections));
            for (int done = 0; done < arrivals; done += Bids)
            {
                await Load.RunAsync([server.Address], await PrepareBidsAsync(server, campaign, Bids));
            }

            await Task.WhenAll(server.GetAsync($"{campaign}/model"), server.GetAsync($"{campaign}/estimate"));
            var status = JsonNode.Parse(await server.GetAsync(campaign));
            double peak = server.PeakMegabytes;

            List<double> seconds = [];
            var laterBids = await PrepareBidsAsync(server, campaign, Reopenings * Load.Connections);
            foreach (var bids in laterBids.Chunk(Load.Connections))
            {
                server.Dispose();
                long start = Stopwatch.GetTimestamp();
                server = new ServerProcess(["--data", folder]);
                await Load.RunAsync([server.Address], bids);
                seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }

            long size = Directory.GetFiles(folder).Sum(file => new FileInfo(file).Length);
            return
            [
                $"{arrivals:N0}",
                $"{(int?)status?["purchases"]:N0}",
                $"{peak:N0} MB",
                $"{size / 1e6:N0} MB",
                $"{seconds.Order().ElementAt(Reopenings / 2):F2} s",
            ];
        }
        finally
        {
            server.Dispose();
        }
    }

    private async Task<string> CreateAsync(ServerProcess server, int arrivals)
    {
        string options =
            $"--label class --protocol broker --budget {arrivals * BudgetPerArrival:F2} --arrivals {arrivals}";
        string file = Tool.EmptorOf(server.Build, ["init", _path, .. options.Split(' ')]).Output();
        var created = await server.PostAsync("/v1/campaigns", JsonSerializer.Deserialize<JsonElement>(file));
        return $"/v1/campaigns/{created["id"]}";
    }

    private async Task<List<byte[]>> PrepareBidsAsync(ServerProcess server, string campaign, int count)
    {
        List<byte[]> bids = [];
        var references = Enumerable.Range(0, count).Select(_ => $"{_random.NextInt64():x}");
        foreach (string[] sellers in references.Chunk(InvitesAtOnce))
        {
            var answer = await server.PostAsync($"{campaign}/invites", new { sellers });
            var invites = answer["invites"]?.AsArray() ?? [];
            bids.AddRange(invites.Select(invite => RandomBid($"{invite?["token"]}")));
        }

        return bids;
    }

    private byte[] RandomBid(string token)
    {
        string record = _records[_random.Next(_records.Length)];
        string body = $$"""{"record":{{record}},"cost":{{_random.NextDouble():F4}}}""";
        string[] lines =
        [
            "POST /v1/bid HTTP/1.1",
            "Host: localhost",
            $"Authorization: Bearer {token}",
            "Content-Type: application/json",
            $"Content-Length: {Encoding.UTF8.GetByteCount(body)}",
            "",
            body,
        ];
        return Encoding.UTF8.GetBytes(string.Join("\r\n", lines));
    }
}
