using System.Text.Json;
using Npgsql;

namespace Emptor.Server.Tests.Released;

public class ReleasedSqliteTests() : ReleasedStoreTests(onPostgres: false);

public class ReleasedPostgresTests() : ReleasedStoreTests(onPostgres: true);

/// <summary>The store of every release opens in mid-campaign, gives the answers that it gave, and goes on.</summary>
public abstract class ReleasedStoreTests(bool onPostgres) : ReleasedStore(onPostgres)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static TheoryData<string> Versions => Releases.Versions;

    [Fact]
    public async Task This_version_has_its_store()
    {
        if (!Releases.Wants(StoreName))
        {
            return;
        }

        var (campaign, open, unused) = await Play();
        await Restart();
        string buyer = (string)(await campaign.Post("/buyer-key"))["key"];
        var menu = (await open.Post("/v1/offer", new { commitment = TestCampaign.Commit("0") })).Json;
        var memo = new Memo(Clock.Now, campaign.Id, buyer, open.Key, unused.Key, menu, await Answers(campaign));
        await Stop();
        Save($"{StoreName}.json", JsonSerializer.Serialize(memo, Indented) + "\n");
        if (Database is not null)
        {
            var settings = new NpgsqlConnectionStringBuilder(Database);
            string dump = Programs.Run(
                PostgresCluster.Find("pg_dump"),
                "--inserts",
                "--no-owner",
                "-h",
                settings.Host,
                "-p",
                $"{settings.Port}",
                "-U",
                settings.Username,
                settings.Database
            );
            Save(
                StoreName,
                string.Concat(
                    dump.Split('\n')
                        .Where(line => line is not ("" or ['\\', ..] or ['-', '-', ..]))
                        .Select(line => line + "\n")
                )
            );
            return;
        }

        File.Copy(PathOf("store/emptor.db"), Releases.PathOf(Releases.Current, StoreName));
        await Start();
        await campaign.Post("/close");
        Save("campaign.json", (await campaign.Get("/file")).Json.ToJsonString(Indented) + "\n");
        Save("journal.jsonl", (await campaign.Get("/journal")).Text);
        Save(
            "audit.json",
            ToolRun.Of("audit {} --json", Releases.PathOf(Releases.Current, "journal.jsonl")).Succeeded().Output
        );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task A_store_opens_whole_and_its_campaign_goes_on(string version)
    {
        var memo = await Restore(version);
        await Start();
        var campaign = new TestCampaign(Operator, memo.Campaign, "commit");
        Releases.AssertHolds(memo.Answers, await Answers(campaign));
        Releases.AssertHolds(memo.Menu, (await Operator.As(memo.OpenSeller).Post("/v1/offer")).Json);
        Assert.Equal(200, (await Operator.As(memo.Buyer).Get($"/v1/campaigns/{campaign.Id}/model")).Status);
        Assert.Equal(1, (int)(await campaign.Post("/payouts", null, ("Idempotency-Key", "first")))["id"]);

        Assert.True((bool)(await campaign.Sell(Operator.As(memo.OpenSeller), Clinic.Record(), 0))["sold"]);
        Assert.True((bool)(await campaign.Sell(Operator.As(memo.UnusedSeller), Clinic.Record(1), 0))["sold"]);
        Assert.Equal(200, (await campaign.Post("/purchases/3/erase")).Status);
        Assert.Equal((decimal)(await campaign.Post("/close"))["spent"], await campaign.Audit());
    }

    private static void Save(string name, string text) =>
        File.WriteAllText(Releases.PathOf(Releases.Current, name), text);

    /// <summary>A campaign in which everything but the close has happened.</summary>
    private async Task<(TestCampaign Campaign, Api Open, Api Unused)> Play()
    {
        var campaign = await Create(
            new
            {
                strategy = "adaptive",
                protocol = "commit",
                arrivals = 20,
                currency = "EUR",
                buyer = "Example Clinic",
                purpose = "A synthetic study.",
                consent = "Ich willige ein – é.",
                basePay = 0.5,
                minPrice = 0.05,
                fee = new { rate = 0.02, @fixed = 0.05 },
                sharedLink = new { parameter = "PROLIFIC_PID" },
                completionUrl = "https://example.org/done",
            }
        );
        var sellers = await campaign.Invite(10);
        await campaign.Run(sellers[..6], i => (Clinic.Record(i), i < 5 ? 0 : 99), clients: 1);
        await sellers[6].Post("/v1/offer", new { commitment = TestCampaign.Commit("1") });
        Clock.Now += TimeSpan.FromHours(1);
        Assert.Equal(200, (await campaign.Post("/purchases/leave-out", """{"purchases":[4,5]}""")).Status);
        Assert.Equal(200, (await campaign.Post("/purchases/put-back", """{"purchases":[5]}""")).Status);
        foreach (string route in new[] { "/pause", "/resume", "/purchases/2/void", "/payouts" })
        {
            Assert.Equal(200, (await campaign.Post(route, null, ("Idempotency-Key", "first"))).Status);
        }

        await campaign.Get("/payouts/1/file");
        await campaign.Post("/top-up", new { budget = 150 });
        await campaign.Post("/plan", new { arrivals = 15, deadline = Clock.Now.AddDays(1) });
        await campaign.Sell(sellers[7], Clinic.With("bmi", null), 0);
        await campaign.Post("/purchases/1/erase");
        return (campaign, sellers[8], sellers[9]);
    }
}
