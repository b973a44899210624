using System.Collections.Concurrent;
using System.Text;
using Emptor.Campaigns;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Emptor.Server.Tests.Faults;

public class StoreCommandTests : Served
{
    [Slow]
    [Fact]
    public async Task A_backup_under_load_is_a_whole_store()
    {
        var campaign = await Create(new { protocol = "broker", budget = 10_000 });
        await campaign.Buy();
        var load = campaign.Run(await campaign.Invite(500), i => (Clinic.Record(i), 1));
        ToolRun.Of("store backup --data {} --out {}", PathOf("store"), PathOf("copy")).Succeeded();
        await load;
        ToolRun.Of("store backup --data {} --out {}", PathOf("store"), PathOf("copy")).AssertRefused("already");
        ToolRun.Of("store backup --data {} --out {}", PathOf("none"), PathOf("other")).AssertRefused("no emptor.db");

        await Stop();
        await Start(store: new SqliteStore(PathOf("copy")));
        int purchases = (await campaign.Get("/records")).Text.Count(c => c == '\n') - 1;
        Assert.InRange(purchases, 1, 501);
        Assert.Equal((10 * purchases, 10 * purchases), (await campaign.Figure("spent"), await campaign.Audit()));
    }

    [Slow]
    [Fact]
    public async Task An_erasure_leaves_nothing_in_a_backup_that_is_served()
    {
        var campaign = await Create(new { protocol = "broker", budget = 10_000 });
        await campaign.Buy(Clinic.With("sex", "marker"));
        await campaign.Run(await campaign.Invite(100), i => (Clinic.Record(i), 1));
        ToolRun.Of("store backup --data {} --out {}", PathOf("store"), PathOf("copy")).Succeeded();
        await Stop();
        Assert.Contains("marker", File.ReadAllText(PathOf("copy/emptor.db"), Encoding.Latin1));
        await Start(store: new SqliteStore(PathOf("copy")));
        await campaign.Post("/purchases/1/erase");
        await Stop();
        Assert.DoesNotContain("marker", File.ReadAllText(PathOf("copy/emptor.db"), Encoding.Latin1));
    }

    [Slow]
    [Fact]
    public async Task No_record_model_or_commitment_gets_into_postgres_s_statistics()
    {
        await Stop();
        await Start(store: new PostgresStore(SharedPostgres.NewDatabase()));
        await (await Create()).Buy();
        using var session = Store.Read();
        session.RunScript("ANALYZE records, models, offers");
        Assert.Equal(
            ["campaign", "number", "purchase"],
            session.Query(
                "SELECT DISTINCT attname FROM pg_stats WHERE tablename IN ('records', 'models') ORDER BY 1",
                row => row.GetString(0)
            )
        );
        var sampled = session.Query("SELECT attname FROM pg_stats WHERE tablename = 'offers'", row => row.GetString(0));
        Assert.Contains("state", sampled);
        Assert.DoesNotContain("commitment", sampled);
    }

    [Theory]
    [InlineData("postgres://127.0.0.1/d?colour=red", "'colour'")]
    [InlineData("Host=127.0.0.1;Minimum Pool Size=30", "do not fit")]
    public void A_bad_connection_string_is_bad_input(string connection, string cause) =>
        ToolRun.Of("serve --postgres {}", connection).AssertRefused(cause);

    [Fact]
    public async Task Health_answers_a_head_request() =>
        Assert.Equal(200, (await Operator.Send(HttpMethod.Head, "/healthz")).Status);

    [Slow]
    [Fact]
    public async Task A_moved_store_goes_on_where_it_was_and_cannot_be_served_twice()
    {
        string database = SharedPostgres.NewDatabase();
        var campaign = await Create(
            new
            {
                strategy = "adaptive",
                budget = 500,
                maxPrice = 20,
                arrivals = 300,
            }
        );
        var sellers = await campaign.Invite(300);
        await campaign.Run(sellers[..200], Clinic.Seller);
        await campaign.Post("/purchases/1/erase");
        await campaign.Post("/payouts", null, ("Idempotency-Key", "first"));
        await campaign.Get("/payouts/1/file");
        string[] routes = ["", "/journal", "/records", "/model", "/payouts", "/payouts/1/file"];
        async Task<string[]> Everything() =>
            [
                (await sellers[200].Post("/v1/offer")).Text,
                .. (await Task.WhenAll(routes.Select(campaign.Get))).Select(a => a.Text),
            ];
        string[] before = await Everything();

        ToolRun Move(string folder) => ToolRun.Of("store move --data {} --postgres {}", PathOf(folder), database);
        Move("store").AssertRefused("another Emptor");
        await Stop();
        Move("store").Succeeded();
        ToolRun.Of("serve --data {}", PathOf("store")).AssertRefused("was moved");
        ToolRun.Of("store backup --data {} --out {}", PathOf("store"), PathOf("copy")).Succeeded();
        Move("copy").AssertRefused("campaigns already");

        await Start(store: new PostgresStore(database));
        Assert.Equal(before, await Everything());
        await campaign.Run(sellers[200..], i => Clinic.Seller(200 + i));
        Assert.Equal((decimal)(await campaign.Post("/close"))["spent"], await campaign.Audit());
    }

    [Slow]
    [Fact]
    public void A_database_may_be_given_as_an_address()
    {
        var settings = new Npgsql.NpgsqlConnectionStringBuilder(SharedPostgres.NewDatabase());
        const string Query =
            "sslmode=disable&search_path=other&connect_timeout=9&sslrootcert=ca.pem&application_name=test";
        using var store = new PostgresStore(
            $"postgres://emptor:p%40ss@127.0.0.1:{settings.Port}/{settings.Database}?{Query}"
        );
        Assert.Equal(["other"], store.Read(db => db.Query("SELECT current_schema()", row => row.GetString(0))));
    }

    [Slow]
    [Fact]
    public async Task On_a_signal_the_server_finishes_its_work_sends_its_metrics_and_has_logged_json()
    {
        var received = new ConcurrentQueue<string>();
        await Restart(options =>
            options with
            {
                MoreRoutes = app =>
                    app.MapPost("/v1/metrics", async (HttpRequest request) =>
                        received.Enqueue(await new StreamReader(request.Body, Encoding.Latin1).ReadToEndAsync())
                    ),
            }
        );
        using var server = new ServerProcess("--data", PathOf("other"))
        {
            Environment = { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Address.ToString(), ["NO_PROXY"] = "127.0.0.1" },
        };
        var campaign = await TestCampaign.Create((await server.Start()).Operator, Clinic.File());
        var seller = await campaign.Invite();
        await campaign.Sell(seller, Clinic.Record(), 1);
        await seller.Get($"/sell/{seller.Key}");

        Assert.Equal(0, await server.Terminate());
        Assert.Equal(
            ["emptor.db", "emptor.lock"],
            Directory.GetFiles(PathOf("other")).Select(Path.GetFileName).Order()
        );
        Assert.All(["emptor.purchases", "emptor.batch.duration", campaign.Id, "/v1/offer/accept"], name =>
            Assert.Contains(name, string.Concat(received))
        );
        Assert.DoesNotContain(seller.Key, string.Concat(received));
        Assert.Contains(
            campaign.Id,
            server.Logs.Where(line => line != "").Select(line => (string)JsonNode.Parse(line)["State"]["Campaign"])
        );
    }
}
