using System.Data.Common;
using Emptor.Campaigns;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Emptor.Server.Tests.Released;

/// <summary>A real server is killed while it upgrades a store from release 1.0.0, and another then opens it.</summary>
[Slow]
public abstract class KilledUpgradeTests(bool onPostgres) : ReleasedStore(onPostgres)
{
    /// <summary>Stands for a refused offer's commitment, and is easy to find in a file.</summary>
    private const string Remnant = "remnant-of-a-refusal";

    /// <summary>How many refusals are added to the store, each with a menu of 500 bytes.</summary>
    protected abstract int Refusals { get; }

    protected abstract string[] StoreArguments { get; }

    [Fact]
    public async Task Nothing_is_lost_and_the_next_start_removes_what_refusals_left()
    {
        var memo = await Restore("1.0.0");
        Execute(
            $"""
            WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < {Refusals})
            INSERT INTO offers SELECT 'another', n, 2, 1, 0, '{new string('m', 500)}', '{Remnant}', n % 65536, NULL
            FROM numbers
            """
        );
        Assert.True(FilesHaveRemnant());

        await KillHalfway();

        Assert.Equal("1", Execute("SELECT value FROM settings WHERE name = 'version'"));
        await Start();
        var campaign = new TestCampaign(Operator, memo.Campaign, "commit");
        Releases.AssertHolds(memo.Answers, await Answers(campaign));
        Assert.True((bool)(await campaign.Sell(Operator.As(memo.OpenSeller), Clinic.Record(), 0))["sold"]);
        Assert.Equal((decimal)(await campaign.Post("/close"))["spent"], await campaign.Audit());
        Assert.Equal((long)Refusals, Execute("SELECT count(*) FROM offers WHERE campaign = 'another'"));
        Assert.ThrowsAny<DbException>(() => Execute("SELECT fingerprint FROM offers"));
        await AssertNoRemnant();
    }

    protected virtual Task AssertNoRemnant()
    {
        Assert.False(FilesHaveRemnant());
        return Task.CompletedTask;
    }

    protected abstract DbConnection Connect();

    protected abstract Task KillHalfway();

    protected abstract bool FilesHaveRemnant();

    protected static bool HasRemnant(string folder) =>
        Programs.Run("sh", "-c", $"grep -rlF {Remnant} \"$0\" || true", folder).Length > 0;

    protected async Task KillWhen(Func<bool> isHalfway)
    {
        using var server = new ServerProcess(StoreArguments);
        var started = server.Start();

        // A thread of its own keeps watching, however busy the other tests are.
        await OwnThread.RunAsync(() =>
        {
            SpinWait.SpinUntil(() => started.IsCompleted || isHalfway());
            server.Dispose();
        });
        Assert.NotNull(await Record.ExceptionAsync(() => started));
    }

    protected object Execute(string sql)
    {
        using var connection = Connect();
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }
}

public class KilledUpgradeOnSqlite() : KilledUpgradeTests(onPostgres: false)
{
    /// <summary>More than the writer's cache holds, so that the log starts long before the commit.</summary>
    protected override int Refusals => 70_000;

    protected override string[] StoreArguments => ["--data", PathOf("store")];

    protected override DbConnection Connect() =>
        new SqliteConnection($"Data Source={PathOf("store/emptor.db")};Pooling=false");

    protected override bool FilesHaveRemnant() => HasRemnant(PathOf("store"));

    protected override Task KillHalfway() =>
        KillWhen(() => new FileInfo(PathOf("store/emptor.db-wal")) is { Exists: true, Length: > 0 });
}

public class KilledUpgradeOnPostgres() : KilledUpgradeTests(onPostgres: true)
{
    protected override int Refusals => 100;

    protected override string[] StoreArguments => ["--postgres", Database];

    protected override DbConnection Connect() => PostgresCluster.Connect($"{Database};Search Path=emptor");

    /// <summary>The database's own files. Its write-ahead log is kept elsewhere.</summary>
    protected override bool FilesHaveRemnant()
    {
        Execute("CHECKPOINT");
        return HasRemnant(
            (string)Execute(
                "SELECT current_setting('data_directory') || '/base/' || oid FROM pg_database "
                    + "WHERE datname = current_database()"
            )
        );
    }

    /// <summary>The manual's step for the planner's samples. Another test's transaction can hold it up.</summary>
    protected override Task AssertNoRemnant() =>
        Waiting.Until(() =>
        {
            Execute("VACUUM FULL pg_statistic");
            return Task.FromResult(!FilesHaveRemnant());
        });

    /// <summary>A lock holds the upgrade between dropping the old offers and changing the payouts.</summary>
    protected override async Task KillHalfway()
    {
        // Autovacuum would sample the old offers sooner or later.
        Execute("ANALYZE offers");
        await using var holder = (NpgsqlConnection)Connect();
        await holder.OpenAsync();
        await using var hold = new NpgsqlCommand("BEGIN; LOCK TABLE payouts IN ACCESS SHARE MODE", holder);
        await hold.ExecuteNonQueryAsync();
        await using var waiters = new NpgsqlCommand(
            "SELECT count(*) FROM pg_locks WHERE relation = 'payouts'::regclass AND NOT granted",
            holder
        );

        await KillWhen(() => (long)waiters.ExecuteScalar() > 0);
    }
}
