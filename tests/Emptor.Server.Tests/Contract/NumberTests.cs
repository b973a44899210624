using System.Buffers;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Cli.Auditing;
using Emptor.Files.Input;
using Emptor.Pricing;

namespace Emptor.Server.Tests.Contract;

/// <summary>Campaigns that buy a number from sellers.</summary>
public abstract class NumberTests(bool onPostgres) : Served(onPostgres)
{
    private Task<TestCampaign> ForShare(string options) => TestCampaign.Create(Operator, Clinic.FileForShare(options));

    private static async Task<List<JsonNode>> Records(TestCampaign campaign) =>
        [.. (await campaign.Get("/records?format=jsonl")).JsonLines];

    [Theory]
    [InlineData("direct")]
    [InlineData("commit")]
    [InlineData("sealed")]
    [InlineData("broker")]
    public async Task Under_each_protocol_the_live_prices_are_those_of_the_library_s_buyer_across_a_restart(
        string protocol
    )
    {
        var campaign = await ForShare(
            $"--budget 700 --arrivals 100 --base-pay 0.5 --fee-rate 0.2 --protocol {protocol}"
        );
        var sellers = await campaign.Invite(100);
        await campaign.Run(sellers[..50], Clinic.Seller, clients: 1);
        await Restart();
        await campaign.Run(sellers[50..], seller => Clinic.Seller(50 + seller), clients: 1);
        await campaign.Post("/close");

        var settings = (RecordSettings)CampaignKinds.All.Parse((await campaign.Get("/file")).Text);
        var buyer = new Buyer(Strategies.Representative(), settings.Problem, settings.Terms);
        foreach (var (seller, offered) in (await campaign.Get("/journal")).Events("offered").Index())
        {
            var offer = buyer.Post(new Draw((double)offered["main"]["draw"], (double)offered["floor"]["draw"]));
            var (record, cost) = Clinic.Seller(seller);
            Assert.Equal(offer.Menu.Ceiling.Major, (decimal)offered["ceiling"]);
            buyer.Settle(offer, settings.Schema.Encode(record), Money.FromMajor(cost));
        }

        Assert.Equal(buyer.Spent.Major, await campaign.Audit());
        Assert.Equal(buyer.Bought, (int)(await campaign.Get("/statistics"))["statistics"][0]["sampleSize"]);
    }

    [Fact]
    public async Task The_route_and_the_command_agree_and_follow_the_operator_s_review()
    {
        var campaign = await ForShare("--budget 2000 --arrivals 200 --protocol broker");
        await campaign.Run(await campaign.Invite(200), seller =>
            (Clinic.Record(seller), seller % 4 == 0 ? 30 : Clinic.Seller(seller).Cost)
        );
        await campaign.Post("/purchases/leave-out", new { purchases = Enumerable.Range(1, 3) });
        await campaign.Post("/purchases/4/erase");

        var route = await campaign.Get(
            "/statistics?mean=bmi,hdl&share=smoker&by=sex&difference=sex=female,male"
                + "&linear=bmi&logistic=diagnosis=diabetes&predictors=age,sex"
        );
        var command = Run(
            "estimate {} --share diagnosis=diabetes --mean bmi,hdl --share smoker --by sex "
                + "--difference sex=female,male --linear bmi --logistic diagnosis=diabetes --predictors age,sex --json",
            Write((await campaign.Get("/records")).Bytes)
        );

        var own = route["statistics"][0];
        Assert.Equal(
            ("share of diagnosis=diabetes", await campaign.Figure("purchases") - 4),
            ((string)own["name"], (decimal)own["sampleSize"])
        );
        Assert.Equal((6 * 4) + (2 * 3), route["statistics"].AsArray().Count);
        foreach (var (live, fromFile) in route["statistics"].AsArray().Zip(command.Json["statistics"].AsArray()))
        {
            Assert.Equal((string)live["name"], (string)fromFile["name"]);
            Assert.All(["estimate", "low", "high", "effectiveSize"], (string field) =>
                Assert.Equal((double?)live[field] ?? 0, (double?)fromFile[field] ?? 0, 1e-9)
            );
        }

        var population = route["population"];
        int offered = (int)population["offeredMaxPrice"];
        Assert.True(JsonNode.DeepEquals(population, command.Json["population"]));
        Assert.Equal(0.25, (double)population["outOfReach"]["estimate"], 4 * Math.Sqrt(0.25 * 0.75 / offered));
        Assert.True((double)own["everyone"]["high"] > (double)own["high"]);
    }

    [Fact]
    public async Task Sellers_who_walk_away_from_the_max_price_are_out_of_reach_before_and_after_the_close()
    {
        var campaign = await ForShare("--budget 800 --arrivals 40");
        var sellers = await campaign.Invite(40);
        await campaign.Run(sellers[..25], Clinic.Seller);
        await Task.WhenAll(sellers[25..].Select(seller => seller.Post("/v1/offer")));

        var before = (await campaign.Get("/statistics"))["population"];
        await campaign.Post("/close");

        Assert.Equal((40, 15), ((int)before["offeredMaxPrice"], (int)before["refusedMaxPrice"]));
        Assert.True(JsonNode.DeepEquals(before, (await campaign.Get("/statistics"))["population"]));
    }

    [Fact]
    public async Task A_date_is_one_predictor_in_days_for_the_route_and_the_command()
    {
        Dictionary<string, string> RecordOf(int row) =>
            new() { ["seen"] = $"2024-01-{1 + (row % 30):00}", ["y"] = $"{(2 * (row % 30)) + (row / 30)}" };
        string pilot = Write(
            "seen,y\n"
                + string.Join('\n', Enumerable.Range(0, 60).Select(row => string.Join(',', RecordOf(row).Values)))
        );
        var campaign = await TestCampaign.Create(
            Operator,
            Run("init {} --mean y --budget 60 --arrivals 60", pilot).Json
        );
        await campaign.Run(await campaign.Invite(60), seller => (RecordOf(seller), 0), clients: 1);

        var route = await campaign.Get("/statistics?linear=y&predictors=seen");
        var command = Run(
            "estimate {} --linear y --predictors seen --json",
            Write((await campaign.Get("/records")).Bytes)
        );

        Assert.Equal(2, (double)route["statistics"].AsArray()[^1]["estimate"], 1e-6);
        Assert.Equal(2, (double)command.Json["statistics"].AsArray()[^1]["estimate"], 1e-6);
    }

    [Fact]
    public async Task Before_any_sale_it_says_so_and_a_wrong_query_names_its_fault()
    {
        var campaign = await ForShare("--budget 500 --arrivals 100");

        var statistics = await campaign.Get("/statistics?by=smoker&linear=bmi&predictors=age");

        Assert.All(statistics["statistics"].AsArray(), one =>
            Assert.Contains("too early to tell", (string)one["warning"])
        );
        Assert.Contains("\"estimate\":null,\"low\":null,\"high\":null", statistics.Text);
        Assert.Contains("no column 'height'", (await campaign.Get("/statistics?mean=height")).Text);
        Assert.Contains("no value 'often'", (await campaign.Get("/statistics?share=smoker=often")).Text);
        Assert.Equal(422, (await campaign.Get("/statistics?linear=bmi")).Status);
        Assert.Contains("no parameter 'shares'", (await campaign.Get("/statistics?shares=smoker")).Text);
        Assert.Equal(403, (await (await campaign.Invite()).Get($"/v1/campaigns/{campaign.Id}/statistics")).Status);
    }

    [Fact]
    public async Task At_its_margin_it_turns_sellers_away_until_the_plan_is_changed()
    {
        var campaign = await ForShare("--budget 4000 --arrivals 200 --margin 0.15 --protocol broker");
        await campaign.Run(await campaign.Invite(20), Clinic.Seller, clients: 1);
        Assert.False((bool)(await campaign.Get())["hasEnoughData"]);

        for (int seller = 20; !(bool)(await campaign.Get())["hasEnoughData"]; seller++)
        {
            Assert.InRange(seller, 0, 150);
            await campaign.Sell(await campaign.Invite(), Clinic.Record(seller), 0);
            await Task.Delay(10);
        }

        await Restart();
        var late = await campaign.Invite("late");
        Assert.Equal("campaign-full", (await campaign.Sell(late, Clinic.Record(), 0)).Code);
        Assert.Contains("as precise as you asked", Run($"campaign status {campaign.Id}").Succeeded().Output);
        Run($"campaign plan {campaign.Id} --margin 0.6").AssertRefused("between 0 and 0.5");
        Run($"campaign plan {campaign.Id} --margin none").Succeeded();
        Assert.Equal(20, (decimal)(await campaign.Sell(late, Clinic.Record(), 0))["price"]);
        Assert.Equal(await campaign.Figure("spent"), await campaign.Audit());
    }

    [Fact]
    public async Task Under_a_flat_price_the_export_and_the_estimate_say_that_they_support_none()
    {
        var campaign = await Create(
            new
            {
                strategy = "flat",
                budget = 300,
                maxPrice = 20,
                arrivals = 300,
                protocol = "broker",
            }
        );
        await campaign.Run(await campaign.Invite(300), Clinic.Seller, clients: 1);

        var export = Run($"campaign export {campaign.Id} --out {{}}", Folder).Succeeded();
        var estimate = Run("estimate {} --share diagnosis=diabetes", PathOf("records.csv")).Succeeded();

        decimal[] prices =
        [
            .. (await campaign.Get("/journal")).Events("offered").Select(offered => (decimal)offered["ceiling"]),
        ];
        Assert.All(await Records(campaign), record =>
        {
            Assert.StartsWith("cannot support an estimate", (string)record["emptor_warning"]);
            Assert.Equal(
                prices.Average(price => price >= (decimal)record["emptor_cost"] ? 1.0 : 0),
                (double)record["emptor_buy_probability"],
                1e-12
            );
        });
        Assert.Contains("cannot support an estimate", export.Error);
        Assert.Contains("cannot support an estimate", estimate.Output);
        Assert.Null((await campaign.Get("/statistics?share=diagnosis=diabetes"))["statistics"][0]["low"]);
    }

    [Fact]
    public async Task An_exported_probability_allows_for_the_offers_whose_cap_was_too_low()
    {
        // The max price for all, until 5 is left for the 20 sellers who want 8, and then for one who wants nothing.
        var campaign = await Create(new { budget = 105, protocol = "broker" });
        await campaign.Run(
            await campaign.Invite(31),
            seller => (Clinic.Record(seller), seller < 30 ? 8 : 0),
            clients: 1
        );

        double[] probabilities =
        [
            .. (await Records(campaign)).Select(record => (double)record["emptor_buy_probability"]),
        ];

        Assert.Equal([.. Enumerable.Repeat(10.0 / 31, 10), 1], probabilities);
    }

    [Theory]
    [InlineData("--share diagnosis=diabetes", "diagnosis")]
    [InlineData("--mean bmi", "bmi")]
    public async Task A_survey_of_one_question_has_a_number_and_no_model(string goal, string column)
    {
        string pilot = Write(
            string.Join('\n', Enumerable.Range(0, 50).Select(row => Clinic.Record(row)[column]).Prepend(column))
        );
        var campaign = await TestCampaign.Create(
            Operator,
            Run($"init {{}} {goal} --budget 60 --arrivals 60", pilot).Json
        );
        await campaign.Run(await campaign.Invite(60), seller =>
            (new() { [column] = Clinic.Record(seller)[column] }, 0)
        );

        var files = Run($"campaign export {campaign.Id} --json --out {{}}", Folder).Json;

        Assert.Null(files["model"]);
        Assert.NotNull(JsonNode.Parse(File.ReadAllText((string)files["statistics"]))["statistics"][0]["low"]);
        Assert.False((bool)(await campaign.Get("/review"))["liesSeemCommon"]);
        Assert.All(await Records(campaign), record => Assert.InRange((double)record["emptor_doubt"], 0, 0.5));
        Assert.Contains("one question", (await campaign.Get("/model")).Text);
    }

    [Theory]
    [InlineData("strategy", "\"adaptive\"")]
    [InlineData("statistic", """{"column": "diagnosis", "values": ["flu"]}""")]
    [InlineData("statistic", """{"column": "sex"}""")]
    [InlineData("statistic", """{"column": "sex", "values": [null]}""")]
    [InlineData("pointWorth", "5")]
    public async Task A_file_that_cannot_buy_its_number_is_refused(string field, string value)
    {
        var file = Clinic.FileForShare("--budget 500 --arrivals 100");
        file[field] = JsonNode.Parse(value);

        (await Operator.Post("/v1/campaigns", file)).AssertProblem(422, "invalid", field);
    }

    [Theory]
    [InlineData("probability", "buy probability is not")]
    [InlineData("price", "does not follow from its chances")]
    public async Task The_audit_finds_a_forged_chance(string forged, string fault)
    {
        var campaign = await ForShare("--budget 500 --arrivals 100 --protocol broker");
        await campaign.Buy();

        var copy = new ArrayBufferWriter<byte>();
        var head = JournalHead.Start;
        foreach (var line in JournalLine.ReadAll((await campaign.Get("/journal")).Bytes))
        {
            var happened = (line.Event, forged) switch
            {
                (Sold sold, "probability") => sold with { BuyProbability = 0.5 },
                (Offered offered, "price") => offered with { Main = offered.Main with { Level = 3.33 } },
                _ => line.Event,
            };
            head = JournalLine.Write(copy, head, line.At, happened);
        }

        var failure = Assert.Throws<AuditException>(() =>
            JournalAudit.Check(new InputFile("journal", copy.WrittenSpan.ToArray()))
        );
        Assert.Contains(fault, failure.Message);
    }
}
