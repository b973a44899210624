using Emptor.Campaigns;
using Npgsql;

namespace Emptor.Server.Tests.Faults;

/// <summary>A database that neither answers nor fails.</summary>
public class StalledStoreTests : Served
{
    /// <summary>The server is a process of its own, so that its threads are too.</summary>
    [Slow]
    [Fact]
    public async Task Health_answers_while_hundreds_of_requests_wait_and_they_go_on_afterwards()
    {
        using var relay = RelayTo(SharedPostgres.NewDatabase(), limitSeconds: 600, out string database);
        using var server = await new ServerProcess("--postgres", database).Start();
        var campaign = await TestCampaign.Create(
            server.Operator,
            Clinic.File(new { protocol = "broker", budget = 2000 })
        );
        var sellers = await campaign.Invite(150);

        relay.IsStalled = true;
        var sales = sellers.ConvertAll(seller => campaign.Sell(seller, Clinic.Record(), 1));
        var statuses = sellers.ConvertAll(_ => campaign.Get());
        Assert.Equal(503, (await server.Operator.Get("/readyz")).Status);
        var health = await Task.WhenAll(server.Operator.As(null).Get("/healthz"), sellers[0].Get("/healthz"));

        Assert.All(health, answer => Assert.Equal(200, answer.Status));
        Assert.DoesNotContain(sales.Concat(statuses), request => request.IsCompleted);
        relay.IsStalled = false;
        Assert.All(await Task.WhenAll(sales.Concat(statuses)), answer => Assert.Equal(200, answer.Status));
        Assert.Equal(1500, await campaign.Audit());
    }

    [Slow]
    [Fact]
    public async Task Every_kind_of_request_stops_waiting()
    {
        string direct = SharedPostgres.NewDatabase();
        await Stop();
        await Start(store: new PostgresStore(direct));
        var campaign = await Create();
        var sellers = await campaign.Invite(40);
        await Stop();
        using var relay = RelayTo(direct, limitSeconds: 2, out string database);
        await Start(store: new PostgresStore(database));
        await campaign.Get();

        relay.IsStalled = true;
        var answers = await Task.WhenAll([
            campaign.Post("/pause"),
            campaign.Post("/purchases/1/erase"),
            campaign.Get("/model"),
            campaign.Get("/journal"),
            Operator.Post("/v1/campaigns", Clinic.File()),
            Operator.Get($"/campaigns/{campaign.Id}"),
            .. sellers.Select(seller => seller.Post("/v1/offer")),
        ]);

        Assert.All(answers, answer => Assert.Equal(503, answer.Status));
        relay.IsStalled = false;
        await Stop();
    }

    [Fact]
    public void A_write_to_sqlite_stops_waiting_for_one_that_does_not_end()
    {
        using var store = new SqliteStore(PathOf("other")) { WaitLimit = TimeSpan.FromMilliseconds(50) };
        using var endless = store.Write();

        Assert.Throws<StoreException>(store.Probe);
    }

    private static Relay RelayTo(string direct, int limitSeconds, out string relayed)
    {
        var settings = new NpgsqlConnectionStringBuilder(direct)
        {
            Timeout = limitSeconds,
            CommandTimeout = limitSeconds,
        };
        var relay = new Relay(settings.Port);
        settings.Port = relay.Port;
        relayed = settings.ConnectionString;
        return relay;
    }
}
