namespace Emptor.Server.Tests.Events;

public class EventsOnSqlite() : EventTests(onPostgres: false);

[Slow]
public class EventsOnPostgres() : EventTests(onPostgres: true);

/// <summary>What a program needs to follow a campaign, and to create it once.</summary>
public abstract class EventTests(bool onPostgres) : Served(onPostgres)
{
    [Fact]
    public async Task The_feed_has_each_event_once_and_in_order_whatever_the_size_of_its_pages()
    {
        var campaign = await Create(new { budget = 20 });
        await campaign.Buy(seller: "ann@example.org");
        await campaign.Sell(await campaign.Invite(), Clinic.Record(), 99);
        await campaign.Post("/pause");
        await campaign.Post("/resume");
        await campaign.Buy();
        await campaign.Post("/purchases/2/void");
        await campaign.Post("/top-up", new { budget = 30 });
        await campaign.Post("/close");
        await campaign.Post("/payouts");

        var whole = await campaign.Get("/events");

        Assert.Equal(
            "campaign.created purchase.made campaign.paused campaign.resumed purchase.made campaign.finished "
                + "purchase.erased purchase.voided campaign.topped_up campaign.closed campaign.finished payout.made",
            TypesIn(whole["events"].AsArray())
        );
        Assert.Equal(
            $$"""{"campaign":"{{campaign.Id}}","purchase":1,"price":10}""",
            whole["events"][1]["data"].ToJsonString()
        );
        Assert.Distinct(whole["events"].AsArray().Select(one => (string)one["id"]));
        foreach (int limit in new[] { 1, 2, 5, 12 })
        {
            Assert.Equal(
                whole["events"].ToJsonString(),
                new JsonArray([.. await ReadAll(campaign, limit)]).ToJsonString()
            );
        }

        var buyer = Operator.As((string)(await campaign.Post("/buyer-key"))["key"]);
        Assert.Equal(whole.Text, (await buyer.Get($"/v1/campaigns/{campaign.Id}/events")).Text);
    }

    [Fact]
    public async Task The_last_pages_have_cursors_that_lead_to_what_comes_later()
    {
        var campaign = await Create();
        await campaign.Buy();
        string events = (string)(await campaign.Get("/events"))["cursor"];
        string purchases = (string)(await campaign.Get("/purchases"))["cursor"];
        Assert.Equal($$"""{"events":[],"cursor":"{{events}}"}""", (await campaign.Get($"/events?after={events}")).Text);

        await campaign.Buy();

        Assert.Equal(
            2,
            (int)Assert.Single((await campaign.Get($"/events?after={events}"))["events"].AsArray())["data"]["purchase"]
        );
        Assert.Equal(
            2,
            (int)Assert.Single((await campaign.Get($"/purchases?cursor={purchases}"))["purchases"].AsArray())["id"]
        );
        foreach (string wrong in new[] { "7", "999-0", "1-1", "-1-0" })
        {
            (await campaign.Get($"/events?after={wrong}")).AssertProblem(422, "invalid", "after");
        }
    }

    [Fact]
    public async Task A_campaign_is_finished_once_its_last_offer_has_ended_and_no_longer_after_a_top_up()
    {
        var campaign = await Create(new { arrivals = 1 });
        var seller = await campaign.Invite();
        await campaign.Post("/pause");
        Assert.False(await IsFinished(campaign));
        await campaign.Post("/resume");
        await seller.Post("/v1/offer");
        Assert.False(await IsFinished(campaign));

        await seller.Post("/v1/offer/decline");

        Assert.Equal((true, "open"), (await IsFinished(campaign), (string)(await campaign.Get())["state"]));
        Assert.Contains("is open, and can buy nothing more", Run($"campaign status {campaign.Id}").Output);
        await campaign.Post("/top-up", new { arrivals = 2 });
        Assert.False(await IsFinished(campaign));
    }

    [Theory]
    [InlineData("""{ "budget": 0.2 }""", "budget-spent")]
    [InlineData("{}", "done")]
    public async Task A_label_campaign_finishes_when_its_money_or_its_questions_run_out(string changes, string state)
    {
        var campaign = await Labelled.Create(Operator, items: 6, changes);
        Assert.False(await IsFinished(campaign));

        JsonNode last = null;
        for (int workers = 0; !await IsFinished(campaign); workers++)
        {
            Assert.InRange(workers, 0, 20);
            last = await (await campaign.Invite()).Work();
        }

        Assert.Equal(state, (string)last["state"]);
        int answers = (int)await campaign.Figure("purchases");
        string[] expected = ["campaign.created", .. Enumerable.Repeat("purchase.made", answers), "campaign.finished"];
        Assert.Equal(string.Join(' ', expected), TypesIn(await ReadAll(campaign, 100)));
        Assert.DoesNotMatch("odd|\"even\"|\"n\\d", (await campaign.Get("/events")).Text.Replace(campaign.Id, ""));
        await campaign.Post("/top-up", new { budget = 200 });
        await campaign.Post("/items", new { items = new[] { new { item = "new", record = new { number = "8" } } } });
        Assert.False(await IsFinished(campaign));
    }

    [Theory]
    [InlineData("/v1/campaigns", "campaigns")]
    [InlineData("/v1/campaigns/drafts", "drafts")]
    public async Task One_idempotency_key_makes_one_campaign(string route, string list)
    {
        Task<Answer> Post(string key, decimal budget = 50) =>
            Operator.Post(route, Clinic.File(new { budget }), ("Idempotency-Key", key));

        var atOnce = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Post("first")));
        await Restart();

        Assert.Single(
            atOnce.Append(await Post("\"first\"")).Select(answer => (answer.Status, (string)answer["id"])).Distinct()
        );
        (await Post("first", budget: 60)).AssertProblem(422, "invalid", "Idempotency-Key");
        Assert.Equal(422, (await Post("second", budget: -1)).Status);
        Assert.Equal(201, (await Post("second")).Status);
        Assert.Equal(2, (await Operator.Get("/v1/campaigns"))[list].AsArray().Count);
    }

    private static async Task<bool> IsFinished(TestCampaign campaign) => (bool)(await campaign.Get())["finished"];

    private static string TypesIn(IEnumerable<JsonNode> events) =>
        string.Join(' ', events.Select(one => (string)one["type"]));

    private static async Task<List<JsonNode>> ReadAll(TestCampaign campaign, int limit)
    {
        List<JsonNode> events = [];
        var page = await campaign.Get($"/events?limit={limit}");
        while (page["events"].AsArray() is [_, ..] some)
        {
            events.AddRange(some.Select(one => one.DeepClone()));
            page = await campaign.Get($"/events?limit={limit}&after={page["cursor"]}");
        }

        return events;
    }
}
