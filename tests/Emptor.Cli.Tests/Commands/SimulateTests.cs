using System.Globalization;

namespace Emptor.Cli.Tests.Commands;

public class SimulateTests : Scratch
{
    private const string OnClinic = "simulate {} --label diagnosis --ignore asking_price --trials 4";

    [Fact]
    public void The_json_has_a_row_for_each_strategy_and_budget()
    {
        var json = ToolRun.Of($"{OnClinic} --budget 10,40.5 --strategy paper,naive,buy-all --json", Places.Clinic).Json;
        var rows = json["results"].AsArray();
        Assert.Equal((3000, "error-rate"), ((int)json["arrivals"], (string)json["metric"]));
        Assert.Equal(
            ["paper 10", "paper 40.5", "naive 10", "naive 40.5", "buy-all 10", "buy-all 40.5"],
            rows.Select(row => $"{row["strategy"]} {row["budget"]}")
        );
        Assert.All(rows.Take(4), row =>
            Assert.InRange((double)row["maxSpend"], (double)row["meanSpend"], (double)row["budget"])
        );
        Assert.All(rows, row => Assert.InRange((double)row["errorSe"], 1e-9, (double)row["error"]));
        Assert.Equal(3000, (double)rows[5]["meanBought"]);
    }

    [Slow]
    [Fact]
    public void The_output_is_the_same_on_any_number_of_threads_and_in_any_locale()
    {
        string Output(int threads) =>
            ToolRun.Of($"{OnClinic} --budget 1234.5 --threads {threads}", Places.Clinic).Succeeded().Output;
        string first = Output(1);
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
        };
        Assert.Equal(first, Output(3));
        Assert.Contains("1,234.5", first);
        Assert.Contains("± s.e.", first);
        Assert.DoesNotContain('\e', first);
    }

    [Theory]
    [InlineData("--costs constant", 20, 20)]
    [InlineData("--costs uniform", 22, 40)]
    [InlineData("--costs lognormal", 25, 60)]
    [InlineData("--costs tiers --expensive diagnosis=diabetes", 22, 60)]
    [InlineData("--costs two-point --expensive smoker=current,former", 2000, 2500)]
    public void Cheaper_sellers_let_the_paper_buy_more(string costs, int fewest, int most)
    {
        var row = ToolRun
            .Of($"{OnClinic} --budget 100 --max-price 5 --strategy paper {costs} --json", Places.Clinic)
            .Json["results"][0];
        Assert.InRange((double)row["meanBought"], fewest - 1, most);
    }

    [Fact]
    public void A_cost_column_sets_the_costs_and_is_no_feature()
    {
        var run = ToolRun
            .Of(
                "simulate {} --label 12 --cost-column ASKING_PRICE --max-price 10 --budget 500 --trials 1 --model {}",
                Places.Clinic,
                PathOf("model.json")
            )
            .Succeeded();
        Assert.Contains("sellers cost more than the max price of 10", run.Error);
        Assert.Contains("Left out 'patient_id'", run.Error);
        Assert.DoesNotContain("asking_price", File.ReadAllText(PathOf("model.json")));
        Assert.Equal([PathOf("model.json")], Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData("--label diagnosys --budget 5", "no column 'diagnosys'", "'diagnosis'", "--label")]
    [InlineData("--budget 5", "--label")]
    [InlineData("--label diagnosis", "--budget")]
    [InlineData("--label diagnosis --budget -5", "--budget must be a positive amount", "'-5'")]
    [InlineData("--label diagnosis --budget NaN", "--budget")]
    [InlineData("--label diagnosis --budget 1e20", "a trillion")]
    [InlineData("--label diagnosis --budget 5 --max-price 0", "--max-price")]
    [InlineData("--label diagnosis --budget 5 --trials 0", "--trials")]
    [InlineData("--label diagnosis --budget 5 --positive flu", "no value 'flu'", "'diabetes', 'healthy'", "--positive")]
    [InlineData("--label diagnosis --budget 5 --strategy best", "'best'", "paper")]
    [InlineData("--label diagnosis --budget 5 --ignore 99", "no column '99'", "--ignore")]
    [InlineData("--label diagnosis --budget 5 --task regression", "should hold numbers", "line 2")]
    [InlineData("--label diagnosis --budget 5 --costs tiers", "--expensive")]
    [InlineData("--label diagnosis --budget 5 --expensive sex=male", "--costs tiers")]
    [InlineData("--label diagnosis --budget 5 --costs tiers --expensive sex=m", "no value 'm'")]
    [InlineData("--label diagnosis --budget 5 --cost-column hdl", "missing in line 3")]
    [InlineData("--label diagnosis --budget 5 --cost-column age", "Every seller costs more", "--max-price")]
    [InlineData("--label diagnosis --budget 5 --cost-column age --costs uniform", "--cost-column")]
    [InlineData("--label diagnosis --budget 5 --model /no/such/folder/m.json", "folder does not exist")]
    [InlineData("--label diagnosis --budget 5 --model --json", "--model needs a value")]
    [InlineData("--label diagnosis --budget 1,000", "thousands separator")]
    [InlineData("--label diagnosis --target-error 5", "between 0 and 1", "--target-error")]
    [InlineData("--label diagnosis --budget 5 --arrivals 0", "--arrivals")]
    [InlineData("--label diagnosis --budget 5 --bugdet 6", "'--bugdet' is not an option")]
    public void A_bad_option_is_named(string options, params string[] parts) =>
        ToolRun.Of($"simulate {{}} {options}", Places.Clinic).AssertRefused(parts);

    [Theory]
    [InlineData("simulate --bugdet 5 {}", "'--bugdet' is not an option")]
    [InlineData("labels simulate --items {} --budget 5", "'--items' is not an option")]
    [InlineData("predict --model model.json {}", "'--model' is not an option")]
    public void An_unknown_option_before_the_file_is_named(string command, string fault) =>
        ToolRun.Of(command, Places.Clinic).AssertRefused(fault);

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("x,y\n", "no rows of data")]
    [InlineData("x,y\n1,a\n2,a\n5,a\n4,a\n", "only one class, 'a'")]
    [InlineData("x,y\n1,a\n2,b\n", "2 labelled rows")]
    [InlineData("x,y\n1,a\n2,b\nthree,a\n4,b\n", "line 4", "'three'")]
    public void A_file_with_nothing_to_learn_is_refused(string text, params string[] parts) =>
        ToolRun.Of("simulate {} --label y --budget 5", Write(text)).AssertRefused(parts);

    [Fact]
    public void A_run_that_buys_nothing_says_so() =>
        Assert.Contains(
            "bought nothing",
            ToolRun.Of($"{OnClinic} --budget 0.5 --costs constant", Places.Clinic).Succeeded().Error
        );

    [Fact]
    public void A_missing_file_is_named() =>
        ToolRun.Of("simulate {} --label y --budget 5", PathOf("gone.csv")).AssertRefused("gone.csv' does not exist");

    [Fact]
    public void The_model_never_overwrites_the_data()
    {
        string data = Write("x,y\n1,a\n2,b\n3,a\n5,b\n");
        ToolRun.Of("simulate {} --label y --budget 5 --model {}", data, data).AssertRefused("overwrite");
    }

    [Theory]
    [InlineData("yse", 1, "", "'yse' in only 1 row")]
    [InlineData("yse", 2, "--positive yes", "'yse' in only 2 rows")]
    [InlineData("yes.", 40, "", "'yes', 'yes.'")]
    [InlineData("Y", 20, "", "'Y', 'yes'")]
    [InlineData("maybe", 10, "", null)]
    public void A_label_that_looks_misspelt_gets_a_notice(string odd, int rows, string options, string? notice)
    {
        string data = Write(
            "x,y\n"
                + string.Concat(Enumerable.Repeat("1,no\n2,yes\n", 50).Concat(Enumerable.Repeat($"2,{odd}\n", rows)))
        );
        string notices = ToolRun.Of($"simulate {{}} --label y --budget 9 --trials 1 {options}", data).Succeeded().Error;
        Assert.True(notice is null ? notices.Length == 0 : notices.Contains(notice), notices);
    }

    [Theory]
    [InlineData("--budget 2,500", "two budgets")]
    [InlineData("--budget 500", "50 sellers ran out")]
    [InlineData("--budget 20", "gives the label away")]
    [InlineData("--budget 20", "read as codes, such as postal codes")]
    public void A_result_that_could_mislead_gets_a_notice(string options, string notice)
    {
        string data = Write("zip,y\n" + string.Concat(Enumerable.Repeat("02139,no\n94305,yes\n", 50)));
        var run = ToolRun.Of($"simulate {{}} --label y --trials 2 {options}", data).Succeeded();
        Assert.Contains(notice, run.Error);
        Assert.Contains("costs are synthetic", run.Output);
    }
}
