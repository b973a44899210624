using System.Text.Json;
using Emptor.Campaigns;
using Npgsql;

namespace Emptor.Server.Tests.Released;

public class ReleasedSqliteTests() : ReleasedStoreTests(onPostgres: false);

[Slow]
public class ReleasedPostgresTests() : ReleasedStoreTests(onPostgres: true);

/// <summary>The store of every release opens in mid-campaign, gives the answers that it gave, and goes on.</summary>
public abstract class ReleasedStoreTests(bool onPostgres) : ReleasedStore(onPostgres)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    private static readonly string[] LabelRoutes = ["", "/file", "/answers", "/sellers", "/journal"];

    public static TheoryData<string> Versions => Releases.Versions;

    [Fact]
    public async Task This_version_has_its_store()
    {
        if (!Releases.Wants(StoreName))
        {
            return;
        }

        var (campaign, open, unused) = await Play();
        var labels = await PlayLabels();
        await Restart();
        string buyer = (string)(await campaign.Post("/buyer-key"))["key"];
        var menu = (await open.Post("/v1/offer", new { commitment = TestCampaign.Commit("0") })).Json;
        var memo = new Memo(Clock.Now, campaign.Id, buyer, open.Key, unused.Key, menu, await Answers(campaign), labels);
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
        Assert.Equal(200, (await Operator.As(memo.OpenSeller).Send(HttpMethod.Delete, "/v1/invite/record")).Status);
        Assert.Equal(10, (await campaign.Get("/sellers"))["sellers"].AsArray().Count);
        Assert.True((bool)(await campaign.Post("/sellers/bounce", new { seller = "seller0", batch = 1 }))["changed"]);
        Assert.Equal((decimal)(await campaign.Post("/close"))["spent"], await campaign.Audit());
        if (memo.Labels is { } labels)
        {
            await GoOnLabelling(labels);
        }
    }

    private async Task GoOnLabelling(LabelMemo memo)
    {
        var (campaign, worker) = (new TestCampaign(Operator, memo.Campaign, "direct"), Operator.As(memo.Worker));
        Releases.AssertHolds(memo.Answers, await Answers(campaign, LabelRoutes));
        Releases.AssertHolds(memo.Held, await worker.Next());

        await worker.Work(most: 2);
        Assert.Equal(13, (await campaign.Get("/labels")).Rows().Length);
        Assert.Equal(200, (await campaign.Post("/payouts")).Status);
        Assert.Equal((decimal)(await campaign.Post("/close"))["spent"], await campaign.Audit());
    }

    /// <summary>A label campaign with an image, a known label, a skipped item, a payout and answers since.</summary>
    private async Task<LabelMemo> PlayLabels()
    {
        var campaign = await Labelled.Create(Operator, 12, """{"fee": {"rate": 0.02, "fixed": 0.05}}""", known: 1);
        await campaign.Post(
            "/items",
            """{"items": [{"item": "é", "record": {"number": "13"}, "image": "R0lGODlh"}]}"""
        );
        var workers = await campaign.Invite(2);
        await workers[0].Work(most: 3);
        await campaign.Post("/payouts");
        await workers[1].Next();
        await workers[1].Post("/v1/item/answer", new { turn = 1, skip = true });
        await workers[1].Work(most: 2);
        await workers[0].Work(most: 1);
        return new LabelMemo(
            campaign.Id,
            workers[0].Key,
            await workers[0].Next(),
            await Answers(campaign, LabelRoutes)
        );
    }

    private static void Save(string name, string text) =>
        File.WriteAllText(Releases.PathOf(Releases.Current, name), text);

    /// <summary>Writes what a study and a refused transfer leave in the store. No request is sent.</summary>
    private async Task AskProlific(TestCampaign campaign)
    {
        await using var registry = NewRegistry();
        await registry
            .Find(campaign.Id)
            .ChangeAsync(rules =>
            {
                var item = new TransferItem(
                    Invite: 1,
                    "1",
                    PaymentPart.BasePay,
                    "submission",
                    rules.Settings.Terms.BasePay
                );
                var intent = new TransferIntent(
                    1,
                    TransferKind.Bonus,
                    [item],
                    [new("submission", item.Amount, Before: 0)]
                );
                rules.Db.SaveStudy(rules.Id, new StudyRow("CODE", Id: "study"));
                rules.Append(new Recruiting(Places: 1, item.Amount));
                rules.Transfers.EndTransfer(rules.Transfers.StartTransfer(intent, evenIfFetched: true), paid: false);
            });
    }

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
        await campaign.Post("/sellers/set-payee", new { seller = "seller2", payee = "two@example.org" });
        await campaign.Post("/sellers/bounce", new { seller = "seller2" });
        await campaign.Compensate("seller6", 1, "It expired.");
        await sellers[7].Send(HttpMethod.Delete, "/v1/invite/record");
        var file = (await campaign.Get("/file")).Json;
        (file["consent"], file["locale"], file["contact"]) = ("Ich willige ein.", "de-DE", "study@example.org");
        file["words"] = JsonSerializer.SerializeToNode(PageWords.English);
        Assert.Equal(200, (await Operator.Send(HttpMethod.Put, $"/v1/campaigns/{campaign.Id}/file", file)).Status);
        await Operator.Post("/v1/campaigns/drafts", Clinic.File());
        await AskProlific(campaign);
        return (campaign, sellers[8], sellers[9]);
    }
}
