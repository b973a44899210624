namespace Emptor.Cli.Tests.Commands;

public class WholeBillTests : Scratch
{
    private const string Study =
        "simulate {} --label diagnosis --cost-column asking_price --max-price 20 --learner linear --trials 2";

    private const string Survey =
        "simulate {} --label diagnosis --ignore asking_price --costs survey --max-price 20 --learner linear "
        + "--arrivals 800 --trials 6";

    [Fact]
    public void The_report_says_how_many_to_recruit_and_init_takes_that_over()
    {
        const string Panel = $"{Study} --positive diabetes --budget 600 --base-pay 1 --fee-rate 0.25 --min-price 0.5";
        var simulated = ToolRun.Of($"{Panel} --json", Places.Clinic);
        var result = simulated.Json["results"][0];

        var file = ToolRun.Of("init {} --plan {} --min-price 1", Places.Clinic, Write(simulated.Output)).Json;

        double recruited = (double)result["meanRecruited"];
        double[] parts = [(double)result["meanBasePay"], (double)result["meanPrices"], (double)result["meanFees"]];
        Assert.Equal((double)result["meanSpend"], parts.Sum(), 1e-5);
        Assert.Equal(recruited, (int)file["arrivals"], tolerance: 0.5);
        Assert.Contains(
            $"recruit {file["arrivals"]} sellers: expect a bill of",
            ToolRun.Of(Panel, Places.Clinic).Output
        );
        Assert.Equal(
            [600, 20, 1, 1, 0.25m],
            new[] { file["budget"], file["maxPrice"], file["basePay"], file["minPrice"], file["fee"]["rate"] }.Select(
                amount => (decimal)amount
            )
        );
        Assert.Equal(("linear", "diagnosis"), ((string)file["learner"], (string)file["label"]["column"]));
        Assert.DoesNotContain("asking_price", file["features"].ToJsonString());
    }

    [Fact]
    public void Init_names_what_a_plan_assumed_and_the_campaign_lacks()
    {
        string plan = ToolRun.Of($"{Study} --budget 100 --warm-start 50 --deadline --json", Places.Clinic).Output;

        string notes = ToolRun.Of("init {} --plan {}", Places.Clinic, Write(plan)).Succeeded().Error;

        Assert.All(["50 rows", "See --warm-start", "See --deadline"], part => Assert.Contains(part, notes));
    }

    [Fact]
    public void Under_real_asks_the_report_says_that_less_money_would_do()
    {
        string report = PathOf("report.html");

        ToolRun.Of($"{Survey} --budget 2000 --report {{}}", Places.Clinic, report).Succeeded();

        Assert.Contains("The money has stopped buying accuracy", File.ReadAllText(report));
    }

    [Fact]
    public void Where_more_money_helps_it_says_no_such_thing() =>
        Assert.DoesNotContain(
            "stopped buying",
            ToolRun.Of($"{Study} --budget 100,2000", Places.Clinic).Succeeded().Output
        );

    [Fact]
    public void With_a_point_s_worth_it_says_what_was_kept_and_why()
    {
        var run = ToolRun.Of($"{Survey} --budget 2000 --point-worth 100", Places.Clinic).Succeeded();

        Assert.Matches(@"keeps 1,9\d\d\. At 100 for one point less error, more data would cost more", run.Output);
        Assert.DoesNotContain("ran out", run.Error);
    }

    [Theory]
    [InlineData("--base-pay 1 --recruit 101", "for 100 sellers, not for 101")]
    [InlineData("--base-pay 101", "--base-pay")]
    [InlineData("--recruit many", "best, or a whole number")]
    [InlineData("--recruit 60 --arrivals 50", "from 1 to 50")]
    [InlineData("--recruit best --deadline", "--recruit")]
    [InlineData("--fee-rate 2", "--fee-rate")]
    [InlineData("--min-price 21", "--min-price")]
    [InlineData("--price-step 3", "price step")]
    [InlineData("--point-worth 0", "--point-worth")]
    [InlineData("--warm-start 3000", "--warm-start")]
    [InlineData("--base-pay 1 --budget-rule expected", "hard budget")]
    public void Terms_that_cannot_hold_are_refused(string options, string cause) =>
        ToolRun.Of($"{Study} --budget 100 {options}", Places.Clinic).AssertRefused(cause);

    [Theory]
    [InlineData("""{"results": []}""", "has no plan")]
    [InlineData("budget,arrivals", "not a valid JSON object")]
    [InlineData("""{"plan": {"budget": 5}}""", "needs the field")]
    public void A_file_that_is_no_plan_is_refused(string text, string cause) =>
        ToolRun.Of("init {} --plan {}", Places.Clinic, Write(text)).AssertRefused(cause, "--plan");
}
