using Emptor.Campaigns;
using Npgsql;

namespace Emptor.Server.Tests.Faults;

/// <summary>The ways to a database other than one direct connection.</summary>
[Slow]
public class PoolerTests : Served
{
    [Theory]
    [InlineData("transaction")]
    [InlineData("session")]
    public async Task Two_replicas_run_a_campaign_through_pgbouncer(string mode)
    {
        string database = SharedPostgres.NewDatabase();
        using var pooler = new PgBouncer(database, mode);
        await Stop();
        await Start(store: new PostgresStore(pooler.Connection));
        var replica = await Start(store: new PostgresStore(pooler.Connection));
        var campaign = await Create(
            new
            {
                strategy = "adaptive",
                budget = 300,
                maxPrice = 20,
                arrivals = 100,
            }
        );
        var sellers = await campaign.Invite(100);

        var prices = await campaign.Run(
            [
                .. sellers.Select(
                    (seller, i) => i % 2 == 0 ? seller : seller with { Server = () => replica.Addresses[0] }
                ),
            ],
            Clinic.Seller
        );

        Assert.Equal(200, (await campaign.Post("/purchases/1/erase")).Status);
        Assert.Equal(prices.Sum(), (decimal)(await campaign.Post("/payouts"))["total"]);

        // It is the same store without the pooler, whose other clients have got none of Emptor's settings.
        Assert.Equal("\"$user\", public", Scalar(pooler.Connection, "SHOW search_path"));
        await Stop();
        await Start(store: new PostgresStore(database));
        Assert.Equal(prices.Sum(), await campaign.Audit());
    }

    [Fact]
    public void Of_several_hosts_the_first_that_takes_writes_is_used()
    {
        var real = new NpgsqlConnectionStringBuilder(SharedPostgres.NewDatabase());
        var readOnly = new NpgsqlConnectionStringBuilder(SharedPostgres.NewDatabase());
        Scalar($"{readOnly}", $"ALTER DATABASE {readOnly.Database} SET default_transaction_read_only = on");
        using PgBouncer standby = new($"{readOnly}", "transaction"),
            primary = new($"{real}", "transaction");
        int[] ports = [Programs.FreePort(), PortOf(standby), PortOf(primary)];

        using var store = new PostgresStore(
            $"postgresql://emptor@{string.Join(',', ports.Select(port => $"127.0.0.1:{port}"))}/pooled"
        );

        Assert.Equal([real.Database], store.Read(db => db.Query("SELECT current_database()", row => row.GetString(0))));
    }

    private static int PortOf(PgBouncer pooler) => new NpgsqlConnectionStringBuilder(pooler.Connection).Port;

    private static object Scalar(string database, string sql)
    {
        using var connection = PostgresCluster.Connect(database);
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
