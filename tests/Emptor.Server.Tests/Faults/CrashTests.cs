using System.Collections.Concurrent;

namespace Emptor.Server.Tests.Faults;

/// <summary>Real processes, killed under load. EMPTOR_KILLS makes the run longer.</summary>
[Slow]
public class CrashTests(ITestOutputHelper output) : Scratch
{
    private const int Clients = 16;
    private static readonly int Kills = Programs.Size("EMPTOR_KILLS", 3);

    [Fact]
    public async Task A_killed_server_loses_no_acknowledged_sale_and_repeats_none()
    {
        using var server = await new ServerProcess("--data", Folder).Start();
        await Survive([server], _ => Task.CompletedTask);
    }

    [Fact]
    public async Task Replicas_survive_kills_and_crashes_of_their_database()
    {
        using var postgres = new PostgresCluster();
        string database = postgres.NewDatabase();
        using ServerProcess one = new("--postgres", database),
            two = new("--postgres", database),
            three = new("--postgres", database);

        // All three start, and so migrate, at once.
        await Survive(await Task.WhenAll(one.Start(), two.Start(), three.Start()), kill =>
            kill % 20 == 1 ? Task.Run(postgres.Crash) : Task.CompletedTask
        );
    }

    [Fact]
    public async Task A_full_disk_refuses_sales_and_the_server_recovers_when_space_returns()
    {
        Assert.SkipWhen(
            Programs.Find(["prlimit"]) is null,
            "It needs prlimit, to limit the size of the server's files."
        );
        using var server = await new ServerProcess("--data", Folder).Start();
        var campaign = await TestCampaign.Create(
            server.Operator,
            Clinic.File(new { protocol = "broker", budget = 10_000 })
        );
        var sellers = await campaign.Invite(100);
        Programs.Run(
            "prlimit",
            "--pid",
            server.Id,
            $"--fsize={new FileInfo(PathOf("emptor.db-wal")).Length + 300_000}:"
        );
        List<Answer> answers = [];
        foreach (var seller in sellers)
        {
            answers.Add(await campaign.Sell(seller, Clinic.Record(), 1));
        }

        int stored = answers.Count(answer => answer.Status == 200);
        Assert.InRange(stored, 1, 90);
        Assert.All(answers.Where(answer => answer.Status != 200), answer =>
            answer.AssertProblem(503, "store-unavailable")
        );
        Assert.Equal(
            (stored, 200),
            (await campaign.Figure("purchases"), (await server.Operator.Get("/healthz")).Status)
        );

        Programs.Run("prlimit", "--pid", server.Id, "--fsize=unlimited:");
        Assert.Equal(1000, (await campaign.Run(sellers, _ => (Clinic.Record(), 1))).Sum());
        server.Dispose();
        await server.Start();
        Assert.Equal(1000, await campaign.Audit());
    }

    /// <summary>Sends each attempt to any server, until one acknowledges it.</summary>
    private static async Task<Answer> Persist(ServerProcess[] servers, Func<Func<Uri>, Task<Answer>> attempt)
    {
        for (int tries = 0; ; tries++)
        {
            Assert.True(tries < 3000, "No server came back.");
            try
            {
                if (
                    await attempt(() => servers[Random.Shared.Next(servers.Length)].Address) is
                    { Status: not 503 } answer
                )
                {
                    return answer;
                }
            }
            catch (Exception error) when (error is HttpRequestException or System.Net.Sockets.SocketException) { }

            await Task.Delay(20);
        }
    }

    private async Task Survive(ServerProcess[] servers, Func<int, Task> afterKill)
    {
        int arrivals = 1000 * (Kills + 1),
            next = -1,
            answered = 0,
            admitted = 0;
        var campaign = await TestCampaign.Create(
            servers[0].Operator,
            Clinic.File(
                new
                {
                    strategy = "adaptive",
                    budget = 2 * arrivals,
                    maxPrice = 20,
                    arrivals,
                }
            )
        );
        var sellers = await campaign.Invite(arrivals);
        var (receipts, payouts) = (new ConcurrentDictionary<int, decimal>(), new ConcurrentBag<decimal>());
        using var done = new CancellationTokenSource();
        var load = Task.WhenAll(
            Enumerable
                .Range(0, Clients)
                .Select(async _ =>
                {
                    for (
                        int i;
                        !done.IsCancellationRequested && (i = Interlocked.Increment(ref next)) < arrivals;
                        Interlocked.Increment(ref answered)
                    )
                    {
                        // However fast the machine is, sellers are left for every kill.
                        while (i >= admitted && !done.IsCancellationRequested)
                        {
                            await Task.Delay(5);
                        }

                        var (record, cost) = Clinic.Seller(i % 6000);
                        var answer = await Persist(servers, any =>
                            campaign.Sell(sellers[i] with { Server = any }, record, cost)
                        );
                        if (answer.Code != "budget-spent" && (decimal?)answer["price"] is { } price)
                        {
                            receipts[i] = price;
                        }

                        if (i % 100 == 0)
                        {
                            var payout = await Persist(servers, any =>
                                (campaign with { Operator = new(any, Api.OperatorKey) }).Post(
                                    "/payouts",
                                    null,
                                    ("Idempotency-Key", $"{i}")
                                )
                            );
                            payouts.Add((decimal)payout["total"]);
                        }
                    }
                })
        );

        var random = new Random(1);
        for (int kill = 0; kill < Kills; kill++)
        {
            admitted += 1000;
            for (int until = answered + random.Next(20, 200); answered < until && !load.IsCompleted; )
            {
                await Task.Delay(random.Next(1, 10));
            }

            servers[kill % servers.Length].Dispose();
            await servers[kill % servers.Length].Start();
            await afterKill(kill);
        }

        await done.CancelAsync();
        await load;
        decimal spent = (decimal)(await Persist(servers, _ => campaign.Post("/close")))["spent"];
        payouts.Add((decimal)(await campaign.Post("/payouts"))["total"]);
        var stored = ToolRun
            .With(
                new() { ["EMPTOR_API_KEY"] = Api.OperatorKey },
                $"campaign purchases {campaign.Id} --server {servers[^1].Address} --json"
            )
            .Json;
        Assert.Equal(
            receipts.Select(receipt => ($"seller{receipt.Key}", receipt.Value)).Order(),
            stored["purchases"]
                .AsArray()
                .Select(purchase => ((string)purchase["seller"], (decimal)purchase["price"]))
                .Order()
        );
        Assert.Equal((spent, spent, spent), (receipts.Values.Sum(), payouts.Sum(), await campaign.Audit()));
        Assert.InRange(spent, 1, 2 * arrivals);
        Assert.DoesNotContain(servers.SelectMany(server => server.Logs), line => line.Contains("A fault"));
        output.WriteLine($"{Kills} kills, {answered} sellers, {receipts.Count} sales, {spent} spent");
    }
}
