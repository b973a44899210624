namespace Emptor.Cli.Tests.Commands;

public class EstimateTests : Scratch
{
    /// <summary>Forty records, of which the ten that say yes each stand for three sellers.</summary>
    private string Weighted(string header = "w", Func<int, string> more = null) =>
        Write(
            $"answer,age,{header}\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 40)
                        .Select(row =>
                            $"{(row < 10 ? "yes" : "no")},{20 + row},{(row < 10 ? 3 : 1)}{more?.Invoke(row)}\n"
                        )
                )
        );

    [Fact]
    public void Any_table_with_weights_gives_numbers_with_a_notice_that_its_sampling_is_unknown()
    {
        var run = ToolRun.Of("estimate {} --weight w --share answer=YES --mean age --json", Weighted());

        var (share, mean) = (run.Json["statistics"][0], run.Json["statistics"][1]);
        Assert.Equal((0.5, 30), ((double)share["estimate"], (double)share["effectiveSize"]));
        Assert.Equal(34.5, (double)mean["estimate"], 1e-12);
        Assert.Contains("does not say how many sellers were offered the max price", run.Error);
    }

    [Fact]
    public void A_tiny_effective_size_gives_a_guess_and_says_so()
    {
        string records = Write("answer,emptor_weight\nyes,400\n" + string.Concat(Enumerable.Repeat("no,1\n", 100)));

        string output = ToolRun.Of("estimate {} --share answer=yes", records).Succeeded().Output;

        Assert.Matches(@"a guess: 0\.80 +none", output);
        Assert.Contains("It is too early to tell. The effective size is 1,", output);
    }

    [Fact]
    public void Weights_on_another_scale_give_the_same_interval()
    {
        const string Columns = "emptor_weight,emptor_sellers,emptor_offered_max_price,emptor_refused_max_price,scaled";
        string records = Weighted(Columns, row => $",200,20,2,{(row < 10 ? "0.03" : "0.01")}");

        double HighWith(string option) =>
            (double)
                ToolRun.Of($"estimate {{}} --share answer=yes --json {option}", records).Json["statistics"][0]["high"];

        Assert.Equal(HighWith(""), HighWith("--weight scaled"), 1e-12);
    }

    [Fact]
    public void An_answer_that_nobody_gave_has_an_upper_bound()
    {
        string records = Write("rare,emptor_weight\n" + string.Concat(Enumerable.Repeat("no,1\n", 100)));

        var run = ToolRun.Of("estimate {} --share rare=yes --json", records);

        Assert.Equal(0, (double)run.Json["statistics"][0]["estimate"]);
        Assert.Equal(0.037, (double)run.Json["statistics"][0]["high"], 1e-3);
        Assert.Contains("every record has 'no', and none 'yes'", run.Error);
    }

    [Fact]
    public void A_predictor_that_may_hold_codes_gets_a_notice_and_can_be_made_categories()
    {
        string records = Weighted("w,region", row => $",{1 + (row % 3)}");
        const string Regression = "estimate {} --weight w --linear age --predictors region --json";

        Assert.Contains("--categorical", ToolRun.Of(Regression, records).Succeeded().Error);
        Assert.Equal(3, ToolRun.Of($"{Regression} --categorical region", records).Json["statistics"].AsArray().Count);
    }

    [Fact]
    public void A_value_with_a_comma_and_a_probability_for_a_weight_are_explained()
    {
        string records = Weighted("w,emptor_buy_probability,band", row => row < 20 ? ",1,\"1,000-2,000\"" : ",1,less");

        ToolRun.Of("estimate {} --weight w --share band=1,000-2,000", records).AssertRefused(@"\,");
        ToolRun.Of(@"estimate {} --weight w --share band=1\,000-2\,000", records).Succeeded();
        ToolRun.Of("estimate {} --weight emptor_buy_probability --mean age", records).AssertRefused("one over");
    }

    [Fact]
    public void Two_exports_in_one_file_are_refused()
    {
        const string Columns = "emptor_weight,emptor_sellers,emptor_offered_max_price,emptor_refused_max_price";

        ToolRun
            .Of("estimate {} --mean age", Weighted(Columns, row => $",{(row < 20 ? 100 : 200)},20,2"))
            .AssertRefused("joins several exports");
    }

    [Theory]
    [InlineData("--mean age", "no column 'emptor_weight'")]
    [InlineData("--weight w", "Say what to estimate")]
    [InlineData("--weight w --mean answer", "does not hold plain numbers")]
    [InlineData("--weight w --mean height", "no column 'height'")]
    [InlineData("--weight w --share answer=maybe", "no value 'maybe'")]
    [InlineData("--weight w --share answer=", "none empty")]
    [InlineData("--weight w --by answer", "a share or a mean")]
    [InlineData("--weight w --mean age --difference answer=yes", "two of its values")]
    [InlineData("--weight w --linear age", "--predictors")]
    [InlineData("--weight w --logistic answer --predictors age", "an equals sign")]
    public void A_slip_is_named(string options, string fault) =>
        ToolRun.Of($"estimate {{}} {options}", Weighted()).AssertRefused(fault);

    [Theory]
    [InlineData("")]
    [InlineData("-1")]
    [InlineData("heavy")]
    public void A_record_without_a_usable_weight_is_refused_with_its_line(string weight) =>
        ToolRun
            .Of("estimate {} --weight w --mean age", Write($"age,w\n1,2\n3,{weight}\n5,6\n"))
            .AssertRefused("line 3");
}
