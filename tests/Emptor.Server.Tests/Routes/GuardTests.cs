using System.Text.Json;
using CsCheck;
using Emptor.Campaigns;
using Emptor.Learning;

namespace Emptor.Server.Tests.Routes;

public class GuardTests : Served
{
    private static string Bid(string cost = "1", string column = "age", string value = "50") =>
        $$"""{"cost":{{cost}},"record":{{JsonSerializer.Serialize(Clinic.With(column, "@")).Replace("\"@\"", value)}}}""";

    [Fact]
    public async Task A_bad_bid_names_its_field_and_does_not_use_up_the_invite()
    {
        var seller = await (await Create(new { protocol = "broker" })).Invite();
        (string Body, string Field)[] bids =
        [
            .. new[] { "-1", "\"NaN\"", "\"Infinity\"", "1e999", "1e13", "null", "true", "[1]", "\"\"" }.Select(cost =>
                (Bid(cost), "cost")
            ),
            .. new[] { "\"old\"", "\"NaN\"", "1e999", "{}", "\"\\ud800\"", $"\"{new string('1', 1001)}\"" }.Select(
                age => (Bid(value: age), "age")
            ),
            (Bid(column: "diagnosis", value: "\"maybe\""), "diagnosis"),
            (Bid(column: "diagnosis", value: "null"), "diagnosis"),
            (Bid().Replace("\"bmi\"", "\"bmj\""), "bmi"),
            ("""{"cost":1}""", "record"),
            ("""{"cost":1,"record":[]}""", "record"),
            ("{", null),
            ("[]", null),
            ("null", null),
            (Bid("NaN"), null),
            (Bid(value: new string('[', 100) + new string(']', 100)), null),
        ];
        foreach (var (body, field) in bids)
        {
            (await seller.Post("/v1/bid", body)).AssertProblem(422, "invalid", field);
        }

        (
            await seller.Post("/v1/bid", Bid(value: $"\"{new string(' ', 1 << 20)}\""), ("Expect", "100-continue"))
        ).AssertProblem(413, "too-large");
        Assert.True(
            (bool)
                (
                    await seller.Post(
                        "/v1/bid",
                        new StringContent(Bid(value: "\"5e1\""), null, "application/x-www-form-urlencoded")
                    )
                )["sold"]
        );
    }

    [Theory]
    [InlineData("budget", "0")]
    [InlineData("budget", "10.001")]
    [InlineData("budget", "1e30")]
    [InlineData("budget", "\"100\"")]
    [InlineData("maxPrice", "-1")]
    [InlineData("arrivals", "1.5")]
    [InlineData("priceStep", "0.001")]
    [InlineData("protocol", "\"auction\"")]
    [InlineData("strategy", "\"buy-all\"")]
    [InlineData("completionUrl", "\"javascript:alert(1)\"")]
    [InlineData("offerTimeoutSeconds", "0")]
    [InlineData("version", "4")]
    [InlineData("learner", "\"forest\"")]
    [InlineData("goal", "\"balanced\"")]
    [InlineData("pilot", """{"rows": 0, "means": []}""")]
    [InlineData("reading", """{"missing": [null]}""")]
    [InlineData("name", "null")]
    [InlineData("locale", "\"de_DE\"")]
    [InlineData("contact", "\" \"")]
    [InlineData("words", """{"form.nxet": "Weiter"}""")]
    [InlineData("words.tooLow.text", """{"tooLow.text": "Der Preis war zu niedrig: {price}"}""")]
    [InlineData("words.form.next", """{"form.next": "{price}"}""")]
    [InlineData("form", """{"weight": {}}""")]
    [InlineData("form", """{"diagnosis": {"optional": true}}""")]
    [InlineData("form", """{"smoker": {"order": ["never", "daily"]}}""")]
    [InlineData("form", """{"smoker": {"labels": {"never": null}}}""")]
    [InlineData("bugdet", "100")]
    public async Task A_bad_campaign_file_names_its_field(string field, string value)
    {
        var file = Clinic.File();
        file[field.Split('.')[0]] = JsonNode.Parse(value);
        (await Operator.Post("/v1/campaigns", file)).AssertProblem(422, "invalid", field);
    }

    [Fact]
    public void A_campaign_file_with_any_value_replaced_is_read_or_clearly_refused()
    {
        string[] values =
        [
            "null",
            "0",
            "-1",
            "1e308",
            "0.5",
            "\"\"",
            "\"x\"",
            "[]",
            "{}",
            "[null]",
            "true",
            "{\"a\":null}",
        ];
        Gen.Select(Gen.Int[0, 1000], Gen.OneOf(values))
            .Check(
                change =>
                {
                    var file = Clinic.File(
                        new
                        {
                            sharedLink = new { parameter = "id" },
                            locale = "de",
                            words = new { contact = "{contact}" },
                        }
                    );
                    var nodes = Below(file).ToList();
                    nodes[change.Item1 % nodes.Count].ReplaceWith(JsonNode.Parse(change.Item2));
                    Assert.True(
                        Record.Exception(() => CampaignKinds.All.Parse(file.ToJsonString())) is null or InputException,
                        file.ToJsonString()
                    );
                },
                cases: 2000
            );

        static IEnumerable<JsonNode> Below(JsonNode node) =>
            (node as JsonArray ?? (node as JsonObject)?.Select(field => field.Value) ?? []).SelectMany(child =>
                Below(child).Prepend(child)
            );
    }

    [Fact]
    public async Task A_bad_list_of_sellers_invites_nobody()
    {
        var campaign = await Create();
        (await campaign.Post("/invites", """{"sellers":["a",null]}""")).AssertProblem(422, "invalid", "sellers[1]");
        (await campaign.Post("/invites", """{"sellers":["a\nb"]}""")).AssertProblem(422, "invalid", "sellers[0]");
        (
            await campaign.Post("/invites", new { sellers = Enumerable.Range(0, 10_001).Select(i => $"{i}") })
        ).AssertProblem(422, "invalid", "sellers");
        (await campaign.Post("/invites")).AssertProblem(422, "invalid", "sellers");
        Assert.Equal(0, await campaign.Figure("invites"));
    }

    [Slow]
    [Theory]
    [InlineData("adaptive")]
    [InlineData("paper")]
    public async Task One_extreme_seller_wrecks_neither_the_model_nor_the_pacing(string strategy)
    {
        var file = Clinic.File(
            new
            {
                strategy,
                protocol = "broker",
                budget = 2000,
                maxPrice = 20,
                arrivals = 1502,
            }
        );
        var campaign = await TestCampaign.Create(Operator, file.WithoutRanges());
        var extreme = Clinic
            .Record()
            .ToDictionary(field => field.Key, field => double.TryParse(field.Value, out _) ? "1e300" : "unheard of");
        extreme["diagnosis"] = "healthy";
        Assert.True((bool)(await campaign.Buy(extreme))["sold"]);
        Assert.False((bool)(await campaign.Sell(await campaign.Invite(), extreme, 1e12m))["sold"]);
        await campaign.Run(await campaign.Invite(1500), Clinic.Seller);

        // Guessing is wrong 32% of the time, and a clean campaign 11% to 16%.
        var model = ModelJson.Deserialize((await campaign.Get("/model")).Text);
        Assert.InRange(
            Enumerable
                .Range(3000, 3000)
                .Select(Clinic.Record)
                .Count(record => model.Predict(record).Class != record["diagnosis"]) / 3000.0,
            0.05,
            0.25
        );
        Assert.InRange(await campaign.Figure("spent"), 1500, 2000);
    }

    [Fact]
    public async Task A_full_queue_refuses_and_loses_nothing_that_it_took()
    {
        using SemaphoreSlim started = new(0),
            release = new(0);
        int ran = 0;
        var queue = new CommandQueue(
            batch =>
            {
                started.Release();
                release.Wait();
                ran += batch.Count;
            },
            TimeSpan.MaxValue
        );
        queue.Add(new QueuedCommand<int>(_ => 0));
        await started.WaitAsync();
        Enumerable.Range(0, CommandQueue.Capacity).ToList().ForEach(_ => queue.Add(new QueuedCommand<int>(_ => 0)));
        Assert.Equal(
            Refusal.Busy,
            Assert.Throws<RefusalException>(() => queue.Add(new QueuedCommand<int>(_ => 0))).Refusal
        );
        release.Release(CommandQueue.Capacity);
        await queue.StopAsync();
        Assert.Equal(CommandQueue.Capacity + 1, ran);
    }

    [Fact]
    public async Task A_command_that_has_waited_too_long_is_refused_and_never_run()
    {
        var queue = new CommandQueue(_ => Assert.Fail("It ran."), waitLimit: TimeSpan.MinValue);
        var command = new QueuedCommand<int>(_ => 0);

        queue.Add(command);

        Assert.Equal(Refusal.Busy, (await Assert.ThrowsAsync<RefusalException>(() => command.Answer)).Refusal);
        await queue.StopAsync();
    }
}
