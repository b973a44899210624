using System.Text.RegularExpressions;

namespace Emptor.Cli.Tests.Commands;

public class PlanningTests : Scratch
{
    private const string OnClinic =
        "simulate {} --label diagnosis --cost-column asking_price --max-price 20 --trials 5";

    [Slow]
    [Fact]
    public void Adaptive_is_the_default_and_reports_more_than_an_error_rate()
    {
        var row = ToolRun
            .Of($"{OnClinic} --budget 2000 --estimate --label-blind --json", Places.Clinic)
            .Json["results"]
            .AsArray()
            .Single();
        double sighted = (double)
            ToolRun.Of($"{OnClinic} --budget 2000 --json", Places.Clinic).Json["results"][0]["error"];
        Assert.Equal("adaptive", (string)row["strategy"]);
        Assert.InRange((double)row["auc"], 0.9, 1);
        Assert.InRange((double)row["logLoss"], 0.1, 0.4);
        Assert.InRange((double)row["balancedError"], (double)row["error"], 0.2);
        Assert.InRange((double)row["error"], (double)row["estimate"]["low"], (double)row["estimate"]["high"]);
        Assert.Equal((double)row["error"] - sighted, (double)row["labelBlindCost"]);
    }

    [Fact]
    public void A_target_gets_a_budget_or_the_word_that_none_is_enough()
    {
        var json = ToolRun
            .Of($"{OnClinic} --target-error 0.12 --strategy adaptive,flat --learner linear --json", Places.Clinic)
            .Json;
        Assert.True((double)json["plans"][0]["budget"] * 2 < (double)json["plans"][1]["budget"]);
        Assert.Equal(
            json["plans"].AsArray().Select(plan => (double)plan["error"]),
            json["results"].AsArray().Select(row => (double)row["error"])
        );
        Assert.Contains(
            "no budget is enough for naive",
            ToolRun.Of($"{OnClinic} --target-error 0.01 --strategy naive", Places.Clinic).Output
        );
    }

    [Fact]
    public void A_market_larger_than_the_pilot_says_what_it_cannot_show()
    {
        ToolRun Run(int arrivals) =>
            ToolRun.Of($"{OnClinic} --budget 500 --strategy flat --arrivals {arrivals} --json", Places.Clinic);
        ToolRun small = Run(500),
            large = Run(20_000);
        Assert.Equal(20_000, (int)large.Json["arrivals"]);
        Assert.True(
            (double)large.Json["results"][0]["meanBought"] > 2 * (double)small.Json["results"][0]["meanBought"]
        );
        Assert.Contains("cannot show", large.Error);
        Assert.DoesNotContain("cannot show", small.Error);
    }

    [Theory]
    [InlineData(
        "--label <b>y</b> --budget 20 --strategy adaptive,paper,buy-all",
        "With a budget of 20, adaptive buys about"
    )]
    [InlineData("--label <b>y</b> --budget 20 --strategy buy-all", "buy-all buys about 100 of the 100")]
    [InlineData("--label x --task regression --target-error 9", "For an RMSE of 9.000, adaptive needs")]
    [InlineData("--label <b>y</b> --budget 0.5 --costs constant", "bought nothing")]
    public void The_report_is_one_page_with_an_answer_and_four_charts_in_which_text_stays_text(
        string options,
        string answer
    )
    {
        string data = Write(
            "x,<b>y</b>\n"
                + string.Concat(
                    Enumerable.Range(0, 200).Select(i => $"{i % 20},{(i % 20 < 9 ? "<script>" : "&lt;")}\n")
                )
        );
        ToolRun.Of($"simulate {{}} {options} --trials 3 --report {{}}", data, PathOf("report.html")).Succeeded();
        string page = File.ReadAllText(PathOf("report.html"));
        Assert.Contains(answer, page);
        Assert.Equal(4, Regex.Count(page, "<svg "));
        Assert.DoesNotMatch("<script|<b>|src=|href=|NaN|Exception", page);
    }
}
