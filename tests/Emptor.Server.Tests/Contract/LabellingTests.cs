using System.Globalization;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Auditing;
using Emptor.Files.Input;

namespace Emptor.Server.Tests.Contract;

/// <summary>A campaign that buys labels.</summary>
public abstract class LabellingTests(bool onPostgres) : Served(onPostgres)
{
    [Fact]
    public async Task Workers_settle_every_item_and_nobody_gets_one_twice()
    {
        var campaign = await Labelled.Create(Operator, 60);
        var workers = await campaign.Invite(4);

        var ends = await Task.WhenAll(workers.Select(worker => worker.Work()));

        string[][] answers = (await campaign.Get("/answers")).Rows();
        Assert.All(ends, end => Assert.Equal("done", (string)end["state"]));
        Assert.Equal(answers.Length, answers.DistinctBy(row => (row[0], row[1])).Count());
        Assert.InRange(answers.Length, 60, 3 * 60);
        Assert.Equal(0.05m * answers.Length, await campaign.Audit());
        Assert.Equal(60, (int)(await campaign.Get("/pool"))["settled"]);
        Assert.Equal(
            Enumerable.Range(0, 60).Select(Labelled.LabelOf),
            (await campaign.Get("/labels")).Rows().Select(row => row[1])
        );
    }

    [Fact]
    public async Task A_repeat_gets_the_same_item_and_an_answer_is_paid_once()
    {
        var campaign = await Labelled.Create(Operator, 20);
        var worker = await campaign.Invite();
        var first = await worker.Next();
        Assert.Single((await campaign.Get("/pool"))["workers"].AsArray());
        await Restart();
        Assert.Equal(first.ToJsonString(), (await worker.Next()).ToJsonString());

        var answers = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => worker.Answer(first)));

        Assert.Single(answers.DistinctBy(answer => answer.Text));
        Assert.Equal((0.05m, 0.05m), (await campaign.Figure("spent"), await campaign.Figure("reserved")));
        (await worker.Post("/v1/item/answer", new { turn = 3, label = "odd" })).AssertProblem(409, "no-offer");
        (await worker.Post("/v1/item/answer", new { turn = 2, label = "prime" })).AssertProblem(
            422,
            "invalid",
            "label"
        );
    }

    [Fact]
    public async Task An_item_that_is_held_too_long_or_skipped_goes_to_someone_else()
    {
        var campaign = await Labelled.Create(Operator, 1);
        var workers = await campaign.Invite(3);
        var held = await workers[0].Next();
        Assert.Equal("wait", (string)(await workers[1].Post("/v1/item"))["state"]);

        Clock.Now += TimeSpan.FromMinutes(11);

        Assert.Equal(0, Labelled.NumberIn(await workers[1].Next()));
        (await workers[0].Answer(held)).AssertProblem(409, "offer-expired");
        Assert.Equal("done", (string)(await workers[0].Next())["state"]);
        Assert.Equal(
            "done",
            (string)(await workers[1].Post("/v1/item/answer", new { turn = 1, skip = true }))["state"]
        );
        Assert.Equal(0, Labelled.NumberIn(await workers[2].Next()));
        Assert.Equal((0m, 0m), ((decimal)(await campaign.Post("/close"))["reserved"], await campaign.Audit()));
    }

    [Fact]
    public async Task The_budget_holds_with_fees_and_each_worker_gets_one_payment_in_a_batch()
    {
        var campaign = await Labelled.Create(Operator, 100, """{"budget": 3, "fee": {"rate": 0.02, "fixed": 0.25}}""");
        var workers = await campaign.Invite(2);
        await workers[0].Work(most: 10);
        await workers[1].Work(most: 3);
        Assert.Equal(0.5m, (decimal)(await campaign.Get("/sellers"))["sellers"][0]["earned"]);

        await campaign.Post("/payouts");
        Assert.Equal(
            ["seller0,0.50,USD,0.26", "seller1,0.15,USD,0.26"],
            (await campaign.Get("/payouts/1/file")).Rows().Select(row => string.Join(',', row[..4]))
        );

        await Restart();
        await campaign.Post("/sellers/bounce", new { seller = "seller1" });
        Clock.Now += TimeSpan.FromHours(1);
        var end = await workers[0].Work();
        await campaign.Post("/close");
        await campaign.Post("/payouts");

        decimal[] second =
        [
            .. (await campaign.Get("/payouts/2/file"))
                .Rows()
                .Select(row => decimal.Parse(row[1], CultureInfo.InvariantCulture)),
        ];
        Assert.Equal("budget-spent", (string)end["state"]);
        Assert.Equal([0.15m, (decimal)end["earned"] - 0.5m], second);
        Assert.InRange(await campaign.Audit(), 3 - 0.31m, 3);
    }

    [Fact]
    public async Task An_answer_in_the_same_commit_as_a_payout_is_in_the_next()
    {
        var campaign = await Labelled.Create(Operator, 20);
        await (await campaign.Invite()).Work(most: 2);

        await using (var registry = NewRegistry())
        {
            await registry
                .Find(campaign.Id)
                .ChangeAsync(rules =>
                {
                    rules.Payouts.PayOut(idempotencyKey: null);
                    ((LabelCampaign)rules).Turns.EndTurn(invite: 1, turn: 3, label: 0);
                });
            await registry.Find(campaign.Id).ChangeAsync(rules => rules.Payouts.PayOut(idempotencyKey: null));
        }

        Assert.Equal("0.05", Assert.Single((await campaign.Get("/payouts/2/file")).Rows())[1]);
        Assert.Equal((0m, 0.15m), ((decimal)(await campaign.Post("/payouts"))["total"], await campaign.Audit()));
    }

    [Theory]
    [InlineData("""{"arrivals": 50}""", "arrivals")]
    [InlineData("""{"pool": {"show": ["number", "number"]}}""", "pool.show")]
    [InlineData("""{"pool": {"confidence": 1}}""", "pool.confidence")]
    public async Task A_file_that_could_not_work_is_refused(string changes, string field) =>
        (await Operator.Post("/v1/campaigns", Labelled.File(changes))).AssertProblem(422, "invalid", field);

    [Fact]
    public async Task A_poor_worker_gets_no_more_items_and_is_paid_for_all()
    {
        var campaign = await Labelled.Create(
            Operator,
            1_500,
            """{"pool": {"show": ["number"], "checkShare": 0.1}}""",
            known: 200
        );
        var workers = await campaign.Invite(3);
        await workers[0].Work(most: 60);
        await workers[1].Work(most: 60);

        JsonNode end;
        do
        {
            end = await workers[2].Work(most: 10, labelOf: _ => "odd");
            await campaign.Get("/pool");
        } while (end["item"] is not null);

        await Restart();
        Assert.Equal("dismissed", (string)(await workers[2].Next())["state"]);
        Assert.InRange((int)end["answers"], 10, 400);
        Assert.Equal("item", (string)(await workers[0].Next())["state"]);
        var listed = (await campaign.Get("/sellers"))["sellers"][2];
        Assert.Equal(("dismissed", 0.05m * (int)end["answers"]), ((string)listed["state"], (decimal)listed["earned"]));
        Assert.Equal(await campaign.Audit(), (decimal)(await campaign.Post("/payouts"))["total"]);
    }

    [Fact]
    public async Task Items_are_added_whole_once_and_at_any_time()
    {
        var campaign = await Labelled.Create(Operator, 1);
        var worker = await campaign.Invite();
        await worker.Work();

        Assert.Contains(
            "another item named 'n0'",
            (await Add("""{"item": "b", "record": {"number": "3"}}, {"item": "n0", "record": {"number": "5"}}""")).Text
        );
        Assert.Contains("lacks the column", (await Add("""{"item": "b", "record": {}}""")).Text);
        Assert.Contains(
            "must be a PNG",
            (await Add("""{"item": "b", "record": {"number": "3"}, "image": "PHN2Zz4="}""")).Text
        );
        Assert.Equal(
            """{"added":1,"items":2}""",
            (await Add("""{"item": "n0", "record": {"number": "0"}}, {"item": "b", "record": {"number": "7"}}""")).Text
        );
        Assert.Equal(7, Labelled.NumberIn(await worker.Next()));

        Task<Answer> Add(string items) => campaign.Post("/items", $$"""{"items": [{{items}}]}""");
    }

    [Fact]
    public async Task A_buyer_reads_the_labels_and_no_worker_s_name()
    {
        var campaign = await Labelled.Create(Operator, 5);
        await (await campaign.Invite("ann@example.org")).Work();
        var buyer = campaign with { Operator = Operator.As((string)(await campaign.Post("/buyer-key"))["key"]) };

        foreach (string route in new[] { "", "/pool", "/labels", "/answers", "/journal" })
        {
            var answer = await buyer.Get(route);
            Assert.True(answer.Status == 200 && !answer.Text.Contains("ann@", StringComparison.Ordinal), answer.Text);
        }

        Assert.Contains("ann@", (await campaign.Get("/pool")).Text);
        Assert.Equal(403, (await buyer.Post("/items")).Status);
    }

    [Fact]
    public async Task Each_kind_of_campaign_refuses_the_other_s_routes()
    {
        var (labels, records) = (await Labelled.Create(Operator, 5), await Create());
        var (worker, seller) = (await labels.Invite(), await records.Invite());
        Answer[] answers =
        [
            await worker.Post("/v1/offer"),
            await worker.Post("/v1/offer/decline"),
            await seller.Post("/v1/item"),
            await records.Get("/labels"),
            await labels.Get("/records"),
            await labels.Get("/review"),
            await labels.Post("/plan", new { arrivals = 5 }),
            await records.Post("/items"),
        ];

        Assert.All(answers, answer => answer.AssertProblem(409, "wrong-protocol"));
        Assert.True((bool)(await worker.Get("/v1/invite"))["campaign"]["buysLabels"]);
        Assert.Contains(
            "pointWorth",
            (await Operator.Post("/v1/campaigns", Labelled.File("""{"pointWorth": 9}"""))).Text
        );
    }

    [Theory]
    [InlineData("answered", "does not hold")]
    [InlineData("earned", "not the sum")]
    public async Task The_audit_finds_an_answer_that_is_paid_twice(string repeated, string cause)
    {
        var campaign = await Labelled.Create(Operator, 5);
        var workers = await campaign.Invite(2);
        await workers[1].Next();
        await workers[0].Work(most: 1);
        await campaign.Post("/payouts");

        var forged = new System.Buffers.ArrayBufferWriter<byte>();
        var head = JournalHead.Start;
        foreach (var json in (await campaign.Get("/journal")).JsonLines)
        {
            var line = Campaigns.CampaignJson.Read<JournalLine>(json.ToJsonString());
            head = JournalLine.Write(forged, head, line.At, line.Event);
            if ((string)json["event"]["type"] == repeated)
            {
                head = JournalLine.Write(
                    forged,
                    head,
                    line.At,
                    line.Event is Earned earned ? earned with { Extra = 2 } : line.Event
                );
            }
        }

        var input = new InputFile("journal", forged.WrittenSpan.ToArray());
        Assert.Contains(cause, Assert.Throws<AuditException>(() => JournalAudit.Check(input)).Message);
    }
}
