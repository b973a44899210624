namespace Emptor.Cli.Tests.Commands;

public class NumberSimulationTests : Scratch
{
    private const string Asks = "--cost-column asking_price --max-price 20 --arrivals 600 --trials 20";

    private static ToolRun Simulate(string options) => ToolRun.Of($"simulate {{}} {Asks} {options}", Places.Clinic);

    [Fact]
    public void A_share_needs_no_label_and_is_set_beside_its_rivals()
    {
        const string Options = "--share diagnosis=diabetes --budget 1500 --strategy representative,flat";

        var results = Simulate($"{Options} --json").Json["results"];
        string text = Simulate($"{Options} --report {PathOf("report.html")}").Succeeded().Output;

        Assert.Equal(0.3128, (double)results[0]["statistic"]["truth"], 1e-4);
        Assert.InRange((double)results[0]["statistic"]["coverage"], 0.75, 1);
        Assert.Equal(0, (double)results[1]["statistic"]["coverage"]);
        Assert.Contains("The interval of flat cannot be trusted here", text);
        Assert.Contains("<svg", File.ReadAllText(PathOf("report.html")));
    }

    [Fact]
    public void The_plan_for_a_margin_becomes_a_campaign_file()
    {
        var simulated = Simulate("--mean bmi --margin 1.5 --base-pay 1 --recruit best --json");

        var file = ToolRun
            .Of("init {} --plan {}", Places.Clinic, Write(simulated.Succeeded().Output, "plan.json"))
            .Json;

        var plan = simulated.Json["plans"][0];
        Assert.InRange((double)plan["margin"], 1.3, 1.5);
        Assert.Equal(
            ((decimal)plan["budget"], (int)plan["recruits"]),
            ((decimal)file["budget"], (int)file["arrivals"])
        );
        Assert.Equal(
            ("bmi", "representative", 1.5),
            ((string)file["statistic"]["column"], (string)file["strategy"], (double)file["margin"])
        );
        Assert.DoesNotContain("asking_price", file["questions"].ToJsonString());
    }

    [Fact]
    public void A_margin_that_the_sellers_cannot_give_is_said_beside_the_JSON()
    {
        var run = Simulate("--share diagnosis=diabetes --margin 0.01 --json");

        Assert.False((bool)run.Json["plans"][0]["reachable"]);
        Assert.Contains("--arrivals", run.Error);
    }

    [Theory]
    [InlineData("--share diagnosis --budget 9", "an equals sign")]
    [InlineData("--share diagnosis=flu --budget 9", "no value 'flu'")]
    [InlineData("--share diagnosis=diabetes --mean age --budget 9", "either --share or --mean")]
    [InlineData("--mean age --label sex --budget 9", "--label is for a model")]
    [InlineData("--mean age --strategy adaptive --budget 9", "cannot buy a number")]
    [InlineData("--mean sex --budget 9", "plain numbers")]
    [InlineData("--mean age", "--margin")]
    [InlineData("--share diagnosis=diabetes --margin 3", "such as 0.03")]
    [InlineData("--label diagnosis --margin 0.03", "--share or --mean")]
    public void A_slip_is_named(string options, string fault) => Simulate(options).AssertRefused(fault);

    [Fact]
    public void A_pool_s_share_is_simulated_and_planned_for()
    {
        string items = Write(
            "item,gold\n"
                + string.Concat(Enumerable.Range(0, 400).Select(item => $"i{item},{(item < 100 ? "yes" : "no")}\n"))
        );
        const string Pool =
            "labels simulate {} --source model:0.9:0.01,expert:1:1 --trusted expert --share yes --trials 3";

        var json = ToolRun.Of($"{Pool} --budget 100 --margin 0.07 --json", items).Json;

        Assert.All(json["results"].AsArray(), result => Assert.Equal(0.25, (double)result["statistic"]["truth"]));
        Assert.All(json["plans"].AsArray(), plan => Assert.InRange((double)plan["statistic"]["width"], 0.11, 0.14));
        Assert.Contains(
            "The true share of 'yes' is 0.250.",
            ToolRun.Of($"{Pool} --budget 100", items).Succeeded().Output
        );
    }

    [Fact]
    public void A_spot_check_gives_the_class_shares_and_each_worker_s_accuracy()
    {
        var items = Enumerable.Range(0, 50).ToList();
        string answers = Write(
            "item,worker,label\n" + string.Concat(items.Select(item => $"i{item},model,{(item < 20 ? "yes" : "no")}\n"))
        );
        string check = Write(
            "item,label,probability\n"
                + string.Concat(items.Select(item => $"i{item},{(item < 10 ? "yes" : "no")},1\n")),
            "check.csv"
        );
        const string Infer = "labels infer --answers {} --spot-check {}";

        var json = ToolRun.Of($"{Infer} --json --workers {{}}", answers, check, PathOf("workers.csv")).Json;

        var yes = json["classShares"].AsArray().Single(share => (string)share["class"] == "yes");
        Assert.All(["estimate", "low", "high"], (string field) => Assert.Equal(0.2, (double)yes[field], 1e-12));
        Assert.Equal(0.8, (double)json["workers"][0]["measuredAccuracy"]["estimate"]);
        Assert.EndsWith(",0.8,0.8,0.8,50", File.ReadLines(PathOf("workers.csv")).Last());
        Assert.Contains("True share", ToolRun.Of(Infer, answers, check).Succeeded().Output);
    }
}
