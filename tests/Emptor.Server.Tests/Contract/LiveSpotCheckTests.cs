namespace Emptor.Server.Tests.Contract;

/// <summary>
/// The spot check of a label campaign, whose pool has a model's labels that are right four times in five.
/// </summary>
public abstract class LiveSpotCheckTests(bool onPostgres) : Served(onPostgres)
{
    private const int Items = 400;
    private const string Expert = """{"name": "expert", "price": 1, "trusted": true}""";

    private static double Width(JsonNode interval) => (double)interval["high"] - (double)interval["low"];

    private static int NumberOf(JsonNode item) => int.Parse((string)item["record"]["number"], null);

    /// <summary>The operator draws items, and labels them all.</summary>
    private static async Task<int[]> Check(TestCampaign campaign, int count)
    {
        int[] open = [.. (await campaign.Post("/spot-check", new { count }))["items"].AsArray().Select(NumberOf)];
        var labels = open.Select(item => new { item = $"n{item}", label = Labelled.LabelOf(item) });
        Assert.Equal(0, (int)(await campaign.Post("/spot-check/labels", new { labels }))["open"]);
        return open;
    }

    private async Task<TestCampaign> WithAModel(string changes = "{}")
    {
        var campaign = await Labelled.Create(Operator, Items, changes);
        await campaign.Import("gpt", Items, Labelled.FourInFive);
        return campaign;
    }

    [Fact]
    public async Task A_trusted_tier_ends_with_it_and_a_top_up_brings_more_work_and_a_new_one()
    {
        var campaign = await WithAModel(Labelled.WithTiers(Expert));
        var expert = await campaign.InviteInto("expert");

        await expert.Work(most: 80);
        await Restart();
        var last = await expert.Work();
        var pool = await campaign.Get("/pool");
        var random = (await campaign.Get("/journal"))
            .Events("assigned")
            .Select(assigned => (double?)assigned["probability"]);

        Assert.Equal(("budget-spent", 100), ((string)last["state"], (int)last["answers"]));
        Assert.Equal(
            [.. Enumerable.Repeat<double?>(null, 75), .. Enumerable.Repeat<double?>(25.0 / (Items - 75), 25)],
            random
        );
        Assert.Equal(25, (int)pool["measuredAccuracy"]["checked"]);
        Assert.Equal(
            await campaign.Accuracy(),
            (double)pool["measuredAccuracy"]["estimate"],
            5 * Math.Sqrt(0.2 * 0.8 / 25)
        );
        Assert.Equal(["even", "odd"], pool["classShares"].AsArray().Select(share => (string)share["class"]));
        Assert.Contains("by a spot check of 25 items", Run($"campaign status {campaign.Id}").Output);

        await campaign.Post("/top-up", new { budget = 200 });
        await expert.Work();

        Assert.Equal(
            """{"drawn":50,"checked":50,"open":0,"isOutOfDate":false}""",
            (await campaign.Get("/pool"))["spotCheck"].ToJsonString()
        );
        Assert.Equal([1, 2], (await campaign.Get("/journal")).Events("drawn").Select(drawn => (int)drawn["spotCheck"]));
        Assert.Equal(200m, await campaign.Audit());
    }

    [Fact]
    public async Task A_crowd_that_comes_first_leaves_the_money_for_it()
    {
        var campaign = await WithAModel(Labelled.WithTiers(Expert, ofFile: """ "budget": 12 """));

        var crowd = await (await campaign.Invite()).Work();
        var expert = await (await campaign.InviteInto("expert")).Work();

        Assert.Equal((9m, 3m), ((decimal)crowd["earned"], (decimal)expert["earned"]));
        Assert.Equal(3, (int)(await campaign.Get("/pool"))["measuredAccuracy"]["checked"]);
    }

    [Fact]
    public async Task The_operator_answers_it_for_nothing_after_the_close_and_can_enlarge_it()
    {
        var campaign = await WithAModel();
        await campaign.Post("/close");

        int[] first = await Check(campaign, 40);
        var small = (await campaign.Get("/pool"))["measuredAccuracy"];
        Assert.Empty((await campaign.Post("/spot-check", new { count = 40 }))["items"].AsArray());
        int[] all = [.. first, .. await Check(campaign, 200)];
        var large = (await campaign.Get("/pool"))["measuredAccuracy"];

        // The mistakes that were found are put right, and as many are expected among the other half.
        int found = all.Count(item => item % 5 == 0);
        Assert.Equal(200, all.Distinct().Count());
        Assert.Equal(0.8 + ((double)found / Items), await campaign.Accuracy(), 1e-12);
        Assert.Equal(1 - ((double)found / Items), (double)large["estimate"], 1e-12);
        Assert.True(Width(large) < Width(small) / 1.5);
        Assert.Equal(0m, await campaign.Audit());
    }

    [Fact]
    public async Task Later_corrections_raise_the_estimate_and_widen_the_interval_until_a_new_check()
    {
        var campaign = await WithAModel();
        int[] drawn = await Check(campaign, 60);
        var before = (await campaign.Get("/pool"))["measuredAccuracy"];

        // To confirm a mistake that the check found must not take that out of the sample.
        foreach (
            int item in Enumerable.Range(0, Items).Except(drawn).Where(item => item % 5 == 0).Take(30).Concat(drawn)
        )
        {
            await campaign.Correct(item, Labelled.LabelOf(item));
        }

        var after = await campaign.Get("/pool");
        Assert.Equal(
            Math.Min(1, (double)before["estimate"] + (30.0 / Items)),
            (double)after["measuredAccuracy"]["estimate"],
            1e-12
        );
        Assert.Equal((double)before["low"], (double)after["measuredAccuracy"]["low"]);
        Assert.Equal(
            Math.Min(1, (double)before["high"] + (30.0 / Items)),
            (double)after["measuredAccuracy"]["high"],
            1e-12
        );
        Assert.True((bool)after["spotCheck"]["isOutOfDate"]);

        Assert.Empty((await Check(campaign, 60)).Intersect(drawn));
        Assert.False((bool)(await campaign.Get("/pool"))["spotCheck"]["isOutOfDate"]);
    }

    [Fact]
    public async Task Items_whose_trusted_labels_are_erased_count_as_unchecked()
    {
        var campaign = await WithAModel();
        var mistakes = Enumerable.Range(0, Items).Where(item => item % 5 == 0);
        var answers = mistakes.Select(item => new
        {
            item = $"n{item}",
            worker = "eve",
            label = Labelled.LabelOf(item),
            trusted = true,
        });
        await campaign.Post("/answers", new { answers });
        await Check(campaign, 100);

        await campaign.Post("/pool/erase", new { worker = "eve" });

        var pool = await campaign.Get("/pool");
        Assert.True((bool)pool["spotCheck"]["isOutOfDate"]);
        Assert.InRange(Width(pool["measuredAccuracy"]), 0.2, 1);
    }

    [Fact]
    public async Task Mistakes_that_are_put_right_between_the_draw_and_the_check_count_once()
    {
        var campaign = await WithAModel();
        await campaign.Post("/spot-check", new { count = 300 });
        for (int item = 0; item < Items; item += 10)
        {
            await campaign.Correct(item, Labelled.LabelOf(item));
        }

        await Check(campaign, 300);

        double estimate = (double)(await campaign.Get("/pool"))["measuredAccuracy"]["estimate"];
        double errorOfAQuarter = Math.Sqrt(0.2 * 0.8 * (Items / 4)) / Items;
        Assert.Equal(await campaign.Accuracy(), estimate, 5 * errorOfAQuarter);
        Assert.True(estimate < 1);
    }

    [Fact]
    public async Task The_operator_s_label_for_a_checked_item_stands_against_a_later_trusted_answer()
    {
        var campaign = await WithAModel();
        int item = (await Check(campaign, 1))[0];

        await campaign.Post(
            "/answers",
            new
            {
                answers = new[]
                {
                    new
                    {
                        item = $"n{item}",
                        worker = "eve",
                        label = Labelled.LabelOf(item + 1),
                        trusted = true,
                    },
                },
            }
        );

        Assert.Equal(Labelled.LabelOf(item), (await campaign.Get("/labels")).Rows()[item][1]);
    }

    [Fact]
    public async Task A_large_check_of_the_operator_s_takes_no_more_of_the_budget_than_the_usual_one()
    {
        var campaign = await WithAModel(Labelled.WithTiers(Expert, ofFile: """ "budget": 12 """));
        await campaign.Post("/spot-check");

        Assert.Equal("item", (string)(await (await campaign.Invite()).Next())["state"]);
        Clock.Now += TimeSpan.FromHours(1);
        await (await campaign.InviteInto("expert")).Work();

        Assert.Equal(3, (int)(await campaign.Get("/pool"))["spotCheck"]["checked"]);
    }

    [Fact]
    public async Task A_share_rests_on_the_trusted_and_an_imported_model_narrows_it()
    {
        string changes = Labelled.WithTiers(Expert, ofPool: """ "share": "odd" """);
        var (alone, helped) = (
            await Labelled.Create(Operator, Items, changes),
            await Labelled.Create(Operator, Items, changes)
        );
        await helped.Import("gpt", Items);

        await (await alone.InviteInto("expert")).Work();
        await (await helped.InviteInto("expert")).Work();

        var (wide, narrow) = (
            (await alone.Get("/statistics"))["statistics"][0],
            (await helped.Get("/statistics"))["statistics"][0]
        );
        Assert.Equal((100, 100), ((int)wide["sampleSize"], (int)narrow["sampleSize"]));
        Assert.True(Width(narrow) < Width(wide) / 2, $"{narrow} {wide}");
        Assert.Equal(0.5, (double)narrow["estimate"], 0.05);
    }

    [Fact]
    public async Task The_tool_writes_the_items_to_a_file_and_takes_it_back_filled_in()
    {
        var campaign = await WithAModel();
        string path = PathOf("check.csv");

        Run($"labels check {campaign.Id} --count 10 --out {{}}", path).Succeeded();
        Run($"labels check {campaign.Id} --filled {{}}", path).AssertRefused("no label yet");
        File.WriteAllText(path, File.ReadAllText(path).Replace(",,", ",Odd,"));

        Run($"labels check {campaign.Id} --out {{}}", path).AssertRefused("may hold your labels");
        Assert.Contains("10 of 10 items are checked", Run($"labels check {campaign.Id} --filled {{}}", path).Output);
        Run($"labels check {campaign.Id} --filled {{}}", Write("item,label\nother,odd\n"))
            .AssertRefused("not in the present spot check");
        Assert.Contains("statistics.json", Run($"campaign export {campaign.Id} --out {{}}", PathOf("out")).Output);
    }
}
