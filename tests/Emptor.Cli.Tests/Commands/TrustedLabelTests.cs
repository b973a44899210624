namespace Emptor.Cli.Tests.Commands;

/// <summary>Trusted answers and the spot check, on the command line.</summary>
public class TrustedLabelTests : Scratch
{
    private const int Count = 300;

    private static string TruthOf(int item) => item % 2 == 0 ? "+ve" : "-ve";

    /// <summary>The model is wrong on every fifth item.</summary>
    private static string GuessOf(int item) => TruthOf(item % 5 == 0 ? item + 1 : item);

    private static string Rows(string heading, Func<int, string> row, int count = Count) =>
        $"{heading}\n{string.Concat(Enumerable.Range(0, count).Select(item => $"{row(item)}\n"))}";

    private string Answers() =>
        Write(Rows("item,worker,label", item => $"=i{item},model,{GuessOf(item)}"), "answers.csv");

    private string Items() =>
        Write(
            Rows("item,size,mine,gold", item =>
                $"=i{item},{item % 7},{(item < 20 ? TruthOf(item) : "")},{TruthOf(item)}"
            ),
            "items.csv"
        );

    /// <summary>Fills in the first so many labels of a spot check.</summary>
    private static string FillIn(string path, int count = Count)
    {
        string[] lines = File.ReadAllLines(path);
        var filled = lines
            .Skip(1)
            .Select(
                (line, row) =>
                {
                    string[] cells = line.Split(',');
                    cells[1] = row < count ? TruthOf(int.Parse(cells[0]["'=i".Length..], null)) : "";
                    return string.Join(',', cells);
                }
            );
        File.WriteAllLines(path, [lines[0], .. filled]);
        return path;
    }

    private static JsonNode OnMachines(string name, string options) =>
        ToolRun
            .Of(
                $"labels simulate {{}} --answers {{}} --answers {{}} --strategy adaptive --trials 2 --json {options}",
                Places.Data($"machines/{name}-items.csv"),
                Places.Data($"machines/{name}-answers.csv"),
                Places.Data($"machines/{name}-expert.csv")
            )
            .Json["results"][0];

    private static JsonNode Infer(string set, string options = "") =>
        ToolRun
            .Of(
                $"labels infer {{}} --answers {{}} --json {options}",
                Places.Data($"{set}-items.csv"),
                Places.Data($"{set}-answers.csv")
            )
            .Json;

    [Slow]
    [Theory]
    [InlineData("framing", "--budget 637 --trusted expert", 0.86)]
    [InlineData("framing", "--budget 637", 0.808)]
    [InlineData("stars", "--budget 152 --trusted expert", 0.78)]
    [InlineData("stars", "--budget 304 --trusted expert", 0.865)]
    [InlineData("politeness", "--budget 511 --trusted expert --ignore text", 0.79)]
    public void Real_models_and_an_expert_reach_their_accuracy(string name, string options, double least)
    {
        var result = OnMachines(name, options);

        Assert.InRange((double)result["accuracy"] + (2 * (double)result["accuracySe"]), least, 1.1);
        Assert.InRange((double)result["maxSpend"], 0, (double)result["budget"]);
        Assert.InRange(
            (double)result["measuredAccuracy"]["high"] - (double)result["measuredAccuracy"]["low"],
            0.05,
            0.25
        );
    }

    [Slow]
    [Fact]
    public void On_real_answers_its_own_guess_is_near_the_truth_on_average()
    {
        JsonNode[] results =
        [
            Infer("crowd/links"),
            Infer("crowd/product"),
            Infer("crowd/weather"),
            Infer("machines/framing"),
            Infer("machines/stars"),
            Infer("machines/politeness", "--ignore text"),
        ];

        Assert.InRange(
            results.Average(json => Math.Abs((double)json["estimatedAccuracy"] - (double)json["accuracy"])),
            0,
            0.07
        );
    }

    [Slow]
    [Fact]
    public void A_hundred_known_labels_put_right_a_real_crowd_that_misleads_the_fit()
    {
        var rows = File.ReadLines(Places.Data("crowd/links-items.csv")).Skip(1).ToList();
        var random = new SeededRandom(seed: 1);
        var known = rows.OrderBy(_ => random.Next()).Take(100).ToDictionary(row => row, row => row.Split(',')[1]);
        string items = Write(
            Rows("item,gold,known", row => $"{rows[row]},{known.GetValueOrDefault(rows[row])}", rows.Count)
        );

        var json = ToolRun
            .Of("labels infer {} --answers {} --known known --json", items, Places.Data("crowd/links-answers.csv"))
            .Json;

        // The majority is right on .861.
        Assert.InRange((double)json["accuracy"], 0.851, 1);
    }

    [Fact]
    public void A_spot_check_goes_out_blank_and_comes_back_as_a_measured_accuracy()
    {
        string check = PathOf("check.csv");
        const string Pool = "{} --answers {} --known mine";
        ToolRun.Of($"labels spot-check {Pool} --count 70 --seed 4 --out {{}}", Items(), Answers(), check).Succeeded();
        Assert.Equal("item,label,size,probability", File.ReadLines(check).First());
        Assert.All(File.ReadLines(check).Skip(1), line => Assert.Matches(@"^'=i\d{2,3},,\d,0\.25$", line));
        ToolRun.Of($"labels infer {Pool} --spot-check {{}}", Items(), Answers(), check).AssertRefused("no label yet");

        var run = ToolRun.Of(
            $"labels infer {Pool} --spot-check {{}} --json",
            Items(),
            Answers(),
            FillIn(check, count: 60)
        );

        var measured = run.Json["measuredAccuracy"];
        Assert.Equal(["estimate", "low", "high", "checked"], measured.AsObject().Select(field => field.Key));
        Assert.Equal(60, (int)measured["checked"]);
        Assert.InRange((double)run.Json["accuracy"], (double)measured["low"], (double)measured["high"]);
        Assert.InRange((double)measured["high"] - (double)measured["low"], 0.1, 0.2);
        Assert.Contains("Left out 10 items of the spot check", run.Error);
        Assert.Contains(
            "95% interval",
            ToolRun.Of($"labels infer {Pool} --spot-check {{}}", Items(), Answers(), check).Output
        );

        // Without the known labels, it has items to stand for that it was not drawn from.
        Assert.Contains(
            "all but about 20 items",
            ToolRun.Of("labels infer --answers {} --spot-check {}", Answers(), check).Error
        );
    }

    [Fact]
    public void Without_a_spot_check_no_accuracy_is_stated()
    {
        string text = ToolRun.Of("labels infer --answers {}", Answers()).Succeeded().Output;

        Assert.Contains("The accuracy is not measured", text);
        Assert.Contains("emptor labels spot-check", text);
        Assert.Null(ToolRun.Of("labels infer --answers {} --json", Answers()).Json["measuredAccuracy"]);
    }

    [Fact]
    public void Drawing_again_loses_no_label_that_was_filled_in()
    {
        string check = PathOf("check.csv");
        ToolRun.Of("labels spot-check --answers {} --out {}", Answers(), check).Succeeded();
        string filled = File.ReadAllText(FillIn(check));

        var again = ToolRun.Of("labels spot-check --answers {} --seed 2 --out {}", Answers(), check).Succeeded();

        Assert.Contains("check.old1.csv", again.Error);
        Assert.Equal(filled, File.ReadAllText(PathOf("check.old1.csv")));
    }

    [Theory]
    [InlineData("item,label\n=i1,+ve", "has no column 'probability'")]
    [InlineData("item,label,probability\n=i1,+ve,0.1\n=i2,both,0.1", "line 3")]
    [InlineData("item,label,probability\n=i1,+ve,0.1\n=i1,-ve,0.1", "another label")]
    [InlineData("item,label,probability\n=i1,+ve,", "probability must be")]
    public void A_bad_spot_check_is_refused(string table, string cause) =>
        ToolRun.Of("labels infer --answers {} --spot-check {}", Answers(), Write(table)).AssertRefused(cause);

    [Fact]
    public void Known_labels_are_used_and_are_no_feature_and_no_task()
    {
        var labels = ToolRun
            .Of("labels infer {} --answers {} --known mine --json", Items(), Answers())
            .Json["labels"]
            .AsArray();
        var run = ToolRun.Of(
            "labels tasks {} --answers {} --known mine --count 300 --out {}",
            Items(),
            Answers(),
            PathOf("t.json")
        );

        Assert.Equal(Enumerable.Range(0, 20).Select(TruthOf), labels.Take(20).Select(label => (string)label["label"]));
        Assert.Contains("Wrote 280 tasks", run.Succeeded().Output);
        Assert.DoesNotContain("ve\"", File.ReadAllText(PathOf("t.json")));
    }

    [Fact]
    public void Items_with_many_answers_still_fill_a_batch_of_tasks()
    {
        string answers = Write(
            Rows("item,worker,label", row => $"=i{row % 10},w{row / 10},{GuessOf(row)}", count: 130)
        );
        string items = Write(Rows("item", item => $"=i{item}", count: 10), "ten.csv");

        var run = ToolRun.Of("labels tasks {} --answers {} --count 4 --out {}", items, answers, PathOf("t.json"));

        Assert.Contains("Wrote 4 tasks", run.Succeeded().Output);
    }

    [Fact]
    public void It_says_whose_price_makes_their_word_count_for_more()
    {
        string cheap = Write("item,worker,label,price\n=i1,crowd,+ve,0.05\n");

        string notices = ToolRun.Of("labels infer --answers {} --answers {}", Answers(), cheap).Succeeded().Error;

        Assert.Contains("The answers of 'model' cost far more", notices);
    }

    [Fact]
    public void A_slip_in_what_is_trusted_is_named()
    {
        ToolRun.Of("labels infer --answers {} --trusted modle", Answers()).AssertRefused("'modle'", "'model'");
        ToolRun.Of("labels infer --answers {} --known mine", Answers()).AssertRefused("table of items");
        ToolRun
            .Of("labels infer {} --answers {} --known size", Items(), Answers())
            .AssertRefused("line 2", "known label");
        ToolRun.Of("labels simulate {} --budget 9 --trusted expert", Items()).AssertRefused("'expert'", "'crowd'");
        Assert.Contains(
            "disagrees on 4 items",
            ToolRun
                .Of("labels infer {} --answers {} --known mine --trusted model", Items(), Answers())
                .Succeeded()
                .Error
        );
    }

    [Fact]
    public void A_feature_that_repeats_a_worker_s_answers_gets_a_warning()
    {
        string items = Write(
            Rows("item,even,flag", item => $"=i{item},{item % 2},{(GuessOf(item) == "+ve" ? "yes" : "no")}")
        );

        string notices = ToolRun.Of("labels infer {} --answers {}", items, Answers()).Succeeded().Error;

        Assert.Contains("The feature 'flag' repeats the answers of 'model'", notices);
        Assert.DoesNotContain("'even'", notices);
    }

    [Theory]
    [InlineData("0.9", "0.6", "", true)]
    [InlineData("90", "60", "NA", true)]
    [InlineData("high", "low", "", false)]
    public void A_confidence_is_used_if_it_is_a_number(string high, string low, string none, bool isUsed)
    {
        string[] stated = [high, low, none];
        string answers = Write(
            Rows("item,worker,label,confidence", item => $"i{item},model,{TruthOf(item)},{stated[item % 3]}")
        );

        var run = ToolRun.Of("labels infer --answers {} --json", answers);

        Assert.Equal(isUsed, (double)run.Json["labels"][0]["confidence"] > (double)run.Json["labels"][4]["confidence"]);
        Assert.Equal(!isUsed, run.Error.Contains("Left out the column 'confidence'", StringComparison.Ordinal));
    }

    [Fact]
    public void A_trusted_source_is_paid_for_the_spot_check_and_the_rivals_use_it_too()
    {
        const string Line =
            "labels simulate {} --ignore size,mine --source model:0.7:0.01,expert:1:1 "
            + "--trusted expert --budget 153 --trials 4 --json";

        var results = ToolRun.Of(Line, Items()).Json["results"].AsArray();

        Assert.All(results, result => Assert.Equal(0.85, (double)result["accuracy"], 0.04));
        Assert.Equal([true, false, false], results.Select(result => result["measuredAccuracy"] is not null));
        Assert.Null(ToolRun.Of($"{Line} --spot-checks 0", Items()).Json["results"][0]["measuredAccuracy"]);
    }
}
