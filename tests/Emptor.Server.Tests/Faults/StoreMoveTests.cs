using Emptor.Campaigns;

namespace Emptor.Server.Tests.Faults;

[Slow]
public class StoreMoveTests : Served
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_move_that_dies_leaves_one_store_that_can_pay_and_can_be_finished(bool afterCommit)
    {
        string database = SharedPostgres.NewDatabase();
        var campaign = await Create();
        await campaign.Buy();
        await Stop();
        MoveAndDie(database, afterCommit);

        ToolRun Move(string target) => ToolRun.Of("store move --data {} --postgres {}", PathOf("store"), target);
        Assert.Contains(
            "same 'emptor store move'",
            Assert.Throws<InputException>(() => new SqliteStore(PathOf("store"))).Message
        );
        Move(SharedPostgres.NewDatabase()).AssertRefused("another database");
        Assert.StartsWith("Moved 1 campaign", Move(database).Succeeded().Output);

        ToolRun.Of("serve --data {}", PathOf("store")).AssertRefused("was moved");
        await Start(store: new PostgresStore(database));
        Assert.Equal((10, 10), (await campaign.Figure("unpaid"), await campaign.Audit()));
    }

    [Fact]
    public async Task A_move_copies_every_table()
    {
        await Create();
        await Stop();
        HashSet<string> counted = [];
        using var source = new SqliteStore(PathOf("store"));
        using var target = new WatchedStore(new PostgresStore(SharedPostgres.NewDatabase()), sql => counted.Add(sql));

        StoreMove.Move(source, target);

        var tables = source.Read(db =>
            db.Query("SELECT name FROM sqlite_schema WHERE type = 'table'", row => row.GetString(0))
        );
        Assert.All(tables.Except(["settings"]), table => Assert.Contains($"SELECT count(*) FROM {table}", counted));
    }

    [Fact]
    public async Task A_move_leaves_out_a_table_that_another_program_has_added()
    {
        await Create();
        await Stop();
        using var source = new SqliteStore(PathOf("store"));
        using var target = new PostgresStore(SharedPostgres.NewDatabase());
        using (var db = source.Write())
        {
            db.RunScript("CREATE TABLE replication_state (position INTEGER); INSERT INTO replication_state VALUES (1)");
            db.Commit();
        }

        Assert.Equal(1, StoreMove.Move(source, target));
    }

    /// <summary>Stops the move in the middle of its copy, or just after the database has committed that.</summary>
    private void MoveAndDie(string database, bool afterCommit)
    {
        bool isCopying = false;
        using var source = new SqliteStore(PathOf("store"));
        using var target = new WatchedStore(new PostgresStore(database), sql =>
        {
            isCopying |= sql.StartsWith("INSERT INTO purchases", StringComparison.Ordinal);
            if (isCopying && (!afterCommit || sql == "COMMITTED"))
            {
                throw new OperationCanceledException();
            }
        });
        Assert.Throws<OperationCanceledException>(() => StoreMove.Move(source, target));
    }
}
