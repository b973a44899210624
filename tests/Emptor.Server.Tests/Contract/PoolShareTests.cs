namespace Emptor.Server.Tests.Contract;

/// <summary>Label campaigns that buy a class's share. An answer costs 0.05.</summary>
public abstract class PoolShareTests(bool onPostgres) : Served(onPostgres)
{
    private const string ForShare = """ "pool": { "show": ["number"], "checkShare": 0, "share": "odd" } """;

    private static string FirstFifthIsOdd(int number) => number < 200 ? "odd" : "even";

    [Fact]
    public async Task Random_items_get_one_answer_each_and_the_share_has_an_interval()
    {
        var campaign = await Labelled.Create(Operator, 1_000, $$"""{"budget": 10, {{ForShare}}}""");
        Assert.Contains("too early to tell", (string)(await campaign.Get("/statistics"))["statistics"][0]["warning"]);
        var workers = await campaign.Invite(2);

        await workers[0].Work(most: 50, FirstFifthIsOdd);
        await Restart();
        await Task.WhenAll(workers.Select(worker => worker.Work(labelOf: FirstFifthIsOdd)));

        var shares = (await campaign.Get("/statistics"))["statistics"].AsArray();
        string[][] answers = (await campaign.Get("/answers")).Rows();
        Assert.Equal(200, answers.DistinctBy(answer => answer[0]).Count());
        Assert.Equal(["share of odd", "share of even"], shares.Select(share => (string)share["name"]));
        Assert.Equal(answers.Average(answer => answer[2] == "odd" ? 1.0 : 0), (double)shares[0]["estimate"], 1e-12);
        Assert.Equal(0.2, (double)shares[0]["estimate"], 4 * Math.Sqrt(0.2 * 0.8 / 200));
        Assert.InRange((double)shares[0]["high"] - (double)shares[0]["low"], 0.06, 0.13);
        Assert.Contains("share of odd: 0.", Run($"campaign status {campaign.Id}").Succeeded().Output);
        Assert.Equal(10, await campaign.Audit());
    }

    [Fact]
    public async Task Items_that_are_added_later_count_only_once_they_have_had_the_same_chance()
    {
        var campaign = await Labelled.Create(Operator, 40, $"{{{ForShare}}}", known: 10);
        var worker = await campaign.Invite();
        Assert.Equal(30, (int)(await worker.Work())["answers"]);
        var before = (await campaign.Get("/statistics"))["statistics"][0];

        await campaign.Post(
            "/items",
            new { items = Enumerable.Range(0, 120).Select(i => new { item = $"m{i}", record = new { number = "1" } }) }
        );
        var between = (await campaign.Get("/statistics"))["statistics"][0];
        await worker.Work();
        var after = (await campaign.Get("/statistics"))["statistics"][0];

        Assert.Equal((0.5, 0.5), ((double)before["low"], (double)before["high"]));
        Assert.Equal((20.0 / 160, 140.0 / 160), ((double)between["low"], (double)between["high"]));
        Assert.Equal((140.0 / 160, 140.0 / 160), ((double)after["low"], (double)after["high"]));
    }

    [Fact]
    public async Task A_campaign_for_labels_has_no_statistic_and_says_where_to_get_one()
    {
        var campaign = await Labelled.Create(Operator, 5);

        var statistics = await campaign.Get("/statistics");

        Assert.Empty(statistics["statistics"].AsArray());
        Assert.Contains("spot-check", (string)statistics["warning"]);
        Assert.Equal(422, (await campaign.Get("/statistics?mean=number")).Status);
    }

    [Fact]
    public void The_tool_creates_one_and_refuses_a_share_of_no_class()
    {
        string items = Write("item,text\na,one\nb,two\n");
        const string Create = "labels create {} --classes odd,even --budget 5 --price 0.1 --json --share";

        Assert.Equal("share of odd", (string)Run($"{Create} ODD", items).Json["statistic"]);
        Run($"{Create} prime", items).AssertRefused("'prime'", "--share");
    }
}
