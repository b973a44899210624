using System.Text;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Microsoft.Data.Sqlite;

namespace Emptor.Server.Tests.Faults;

public class ErasureTests : Served
{
    [Slow]
    [Fact]
    public async Task While_a_backup_reads_the_operator_is_warned_other_campaigns_go_on_and_the_log_is_cleaned_later()
    {
        var (campaign, other) = (await Create(), await Create(new { protocol = "broker", budget = 1000 }));
        await campaign.Buy(Clinic.With("sex", "marker"));
        var sellers = await other.Invite(4);
        using var backup = new SqliteConnection($"Data Source={PathOf("store/emptor.db")};Pooling=false");
        backup.Open();
        using var reading = new SqliteCommand("BEGIN; SELECT count(*) FROM records", backup);
        reading.ExecuteScalar();

        var erasing = campaign.Post("/purchases/1/erase");
        await Waiting.Until(async () => await campaign.Figure("records") == 0);
        var prices = await other.Run(sellers, i => (Clinic.Record(i), 1), clients: 1);

        Assert.Equal(40, prices.Sum());
        Assert.Matches("is erased.*program is reading the store", (await erasing).Text);
        Assert.Equal(503, (await erasing).Status);
        Assert.Contains("marker", StoreFiles());
        backup.Close();
        await Waiting.Until(() => Task.FromResult(!StoreFiles().Contains("marker")));
        Assert.Equal(200, (await campaign.Post("/purchases/1/erase")).Status);
    }

    [Fact]
    public async Task Many_old_models_go_over_several_commits_and_before_the_answer()
    {
        var campaign = await Create();
        await campaign.Buy();
        using (var db = Store.Write())
        {
            Enumerable.Range(1, 250).ToList().ForEach(older => db.AddModel(campaign.Id, -older, "stale"));
            db.Commit();
        }

        List<int> dropsInEachCommit = [0];
        await Stop();
        await Start(store: new WatchedStore(new SqliteStore(PathOf("store")), sql =>
            {
                if (sql == "COMMITTED")
                {
                    dropsInEachCommit.Add(0);
                }
                else if (sql.StartsWith("DELETE FROM models", StringComparison.Ordinal))
                {
                    dropsInEachCommit[^1]++;
                }
            }));

        await campaign.Post("/purchases/1/erase");

        Assert.Equal([1L], Store.Read(db => db.Query("SELECT count(*) FROM models", row => row.GetInt64(0))));
        await Stop();
        Assert.Equal([100, 100, 51], dropsInEachCommit.Where(drops => drops > 0));
    }

    [Slow]
    [Fact]
    public async Task A_warning_from_postgres_reaches_the_operator()
    {
        string database = SharedPostgres.NewDatabase();
        string guest = $"guest{Guid.NewGuid():N}";
        using (var owner = new PostgresStore(database))
        using (var db = owner.Read())
        {
            db.RunScript($"CREATE ROLE {guest} LOGIN IN ROLE pg_read_all_data, pg_write_all_data");
            db.RunScript($"GRANT CREATE ON SCHEMA emptor TO {guest}");
        }

        await Stop();
        await Start(store: new PostgresStore($"{database};Username={guest}"));
        var campaign = await Create();
        await campaign.Buy();

        var run = Run($"campaign erase {campaign.Id} --purchase 1");

        Assert.Matches("record is erased, but PostgreSQL keeps a copy.*skipping", run.Error);
        Assert.Equal(0, await campaign.Figure("records"));
    }

    /// <summary>Another process reads them, since closing a file here would drop the server's locks on it.</summary>
    private string StoreFiles()
    {
        Programs.Run("cp", "-R", PathOf("store") + "/.", PathOf("copy"));
        var files = Directory.GetFiles(PathOf("copy"), "emptor.db*");
        return string.Concat(files.Select(path => File.ReadAllText(path, Encoding.Latin1)));
    }
}
